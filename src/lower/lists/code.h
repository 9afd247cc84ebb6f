// ListCode makes the code for the single steps on a list, such as a push or the check of an index. The usual
// case of each is in line, and the rest is left to the runtime.
#pragma once

#include "lower/module_builder.h"

namespace floorc::lower {

/// A Set, Push or Remove whose arguments have been evaluated.
struct ListChange {
    ast::ListOperation::Method method;
    const ast::Type* type;
    tac::Line line;
    tac::Operand index{};
    /// If it is itself a list, its count goes with it.
    tac::Operand element{};

    /// By how much it makes the list longer.
    int growth() const;
};

/// An element of a list, or of a list inside it, by an index for each level. The indexes are not checked yet.
struct ListElement {
    tac::Operand list;
    const ast::Type* type;
    tac::Operands indexes;
};

class ListCode {
public:
    ListCode(ModuleBuilder& shared, Emitter& out) : shared_(shared), out_(out) {}

    /// Add and remove an owner.
    void retain(tac::Operand list, const ast::Type* type) { addOwners(list, type, 1); }
    void release(tac::Operand list, const ast::Type* type);

    tac::Operand length(tac::Operand list, const ast::Type* type);
    /// Checks an index, which may count from the end, and gives it as counted from the start.
    tac::Operand position(tac::Operand list, const ast::Type* type, tac::Operand index);
    /// Checks the index of a change that will be made once the list has grown by `growth` elements.
    void checkAhead(tac::Operand list, int growth, const ListChange& change);
    tac::Operand load(tac::Operand list, const ast::Type* type, tac::Operand position);
    void store(tac::Operand list, const ast::Type* type, tac::Operand position, tac::Operand value);

    /// These two take one count of a list, and give one of a list that has no other owner.
    tac::Operand unshare(tac::Operand list, const ast::Type* type);
    tac::Operand apply(tac::Operand list, const ListChange& change);

    /// For an element that is a list and is sure to be overwritten before it is read: takes its count away
    /// now, and leaves it empty. Does nothing if an index is out of range, or if another owner could see it.
    void vacate(const ListElement& element);

    /// How the runtime is told the type of a list's elements.
    static tac::Operand shapeOf(const ast::Type* type);

private:
    bool isCrowded() const;
    tac::Operand positionAmong(tac::Operand count, tac::Operand index);
    tac::Operand ownByCall(tac::Operand list, const ast::Type* type, tac::Operand room);
    void addOwners(tac::Operand list, const ast::Type* type, int change);
    tac::Operand field(tac::Operand list, const ast::Type* type, Part part);
    tac::Operand ownUnless(const Exits& slow, tac::Operand list, const ast::Type* type, tac::Operand room);
    tac::Operand makeRoom(tac::Operand list, const ast::Type* type, tac::Operand count, tac::Operand longer);
    tac::Operand push(tac::Operand list, const ListChange& change);
    Exits unless(tac::Condition condition, tac::Operand a, tac::Operand b);

    ModuleBuilder& shared_;
    Emitter& out_;
};

} // namespace floorc::lower
