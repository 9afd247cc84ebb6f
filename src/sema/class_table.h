// Classes have a name space of their own, and each class is a scope for its members. A member that a class
// lacks is looked for in its base.
#pragma once

#include "sema/context.h"

#include <unordered_map>

namespace floorc::sema {

class ClassTable {
public:
    explicit ClassTable(Context& context) : context_(context) {}

    /// Forgets the classes of the last file. Enters those of this one, without members, and finds their
    /// bases.
    void enterClassesOf(const ast::Unit& unit);
    /// The file's classes, each after its base.
    std::span<ast::Class* const> basesFirst() const { return basesFirst_; }
    bool contains(Name name) const { return classes_.contains(name.index()); }
    /// Null, with an error, if there is no such class.
    ast::Class* resolve(ast::Identifier name) const;

    void addField(ast::Variable& field);
    void addMethod(ast::Function& method);
    /// Null if neither the class nor any of its bases has it, or if there is no class.
    ast::Decl* findMember(const ast::Class* owner, Name name) const;

private:
    void breakCycles(std::span<ast::Class* const> classes);
    void findOverridden(ast::Function& method);

    Context& context_;
    /// By the index of the name.
    std::unordered_map<std::uint32_t, ast::Class*> classes_;
    /// Each class's own members, by the index of the name.
    IdVector<ast::ClassId, std::unordered_map<std::uint32_t, ast::Decl*>> members_;
    std::vector<ast::Class*> basesFirst_;
};

} // namespace floorc::sema
