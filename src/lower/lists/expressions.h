// Translates the expressions of lists, and decides who owns what (see ownership.h). The value of a list comes
// with a count, which goes on to the variable, parameter or element that gets it. What only looks at a list
// borrows it instead.
#pragma once

#include "lower/lists/ownership.h"
#include "lower/lists/patterns.h"
#include "lower/storage/environment.h"

namespace floorc::lower {

class ExpressionTranslator;

class ListTranslator {
public:
    ListTranslator(FunctionContext& context, Environment& environment, Ownership& ownership,
                   ExpressionTranslator& expressions)
        : context_(context), environment_(environment), ownership_(ownership), expressions_(expressions) {}

    tac::Operand lowerOperation(const ast::ListOperation& operation);
    /// `++`, `==` or `!=`.
    tac::Operand lowerBinary(const ast::Binary& top);
    void print(const ast::Expr& list);
    /// Gives up the count of a list that is no longer wanted.
    void release(tac::Operand list, const ast::Type* type) { code_.release(list, type); }

    /// False, with no code made, if the statement is not one that changes a variable's list in place.
    bool changeInPlace(const ast::Expr& statement);
    /// Comes after the statement at `at`. A row that it took out, and that will be put back, needs no second
    /// owner.
    void vacateTakenRow(List<ast::Stmt*> statements, std::size_t at);

private:
    /// A list that is only looked at, and the count that must be given back afterwards if one had to be
    /// taken.
    struct Borrowed {
        tac::Operand list;
        const ast::Type* type;
        bool isCounted;
    };
    /// For each `get` of an edit: its index as written, and as counted from the start.
    struct Path {
        tac::Operands indexes{};
        tac::Operands positions{};
    };

    Borrowed borrow(const ast::Expr& expr, ast::Effects later);
    void giveBack(const Borrowed& borrowed);
    tac::Operand readList(const ast::ListOperation& operation);
    tac::Operand lowerChanges(const ast::ListOperation& last);
    ListChange prepareChange(const ast::ListOperation& operation, ast::Effects later, ListElement changed);
    Path followPath(const ListEdit& edit, ast::Effects effects);
    tac::Operand positionFor(const ast::ListOperation& get, tac::Operand list, tac::Operand index);

    FunctionContext& context_;
    Emitter& out_ = context_.out;
    ListCode code_{context_.shared, out_};
    Environment& environment_;
    Ownership& ownership_;
    ExpressionTranslator& expressions_;
};

} // namespace floorc::lower
