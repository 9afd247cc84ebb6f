// Translates expressions. There are three ways to do that: for a value (an r-value), for a place (an
// l-value), and as a condition. A condition becomes jumping code, whose true list and false list are
// backpatched later (see emitter.h).
//
// The value of a variable is that variable itself, not a copy, so that the code reads like the source.
// Whoever keeps such a value while something else is evaluated must hold it. `later` always says what may
// happen before a result is used.
#pragma once

#include "lower/lists/expressions.h"
#include "lower/storage/environment.h"
#include "lower/translate/calls.h"

namespace floorc::lower {

class ExpressionTranslator {
public:
    ExpressionTranslator(FunctionContext& context, Environment& environment, Ownership& ownership)
        : context_(context), environment_(environment), ownership_(ownership),
          calls_(context, ownership, *this), lists_(context, environment, ownership, *this) {}

    tac::Operand value(const ast::Expr& expr);
    tac::Operand heldValue(const ast::Expr& expr, ast::Effects later) {
        return environment_.hold(value(expr), later);
    }
    /// For an expression whose value is not wanted.
    void evaluate(const ast::Expr& expr);
    Outcome test(const ast::Expr& condition);

    Place placeOf(const ast::Expr& expr, ast::Effects later);
    Array arrayOf(const ast::Expr& expr, ast::Effects later);
    /// The address of an array on the heap, which is not null.
    tac::Operand checkedArray(const ast::Expr& array, ast::Effects later);
    /// The object that a member is taken from, which is not null.
    tac::Operand objectOf(const ast::NameRef& member, ast::Effects later);

    /// Holds a computed or read integer to the language's own range, where that is asked for.
    tac::Operand limited(tac::Operand value);
    ListTranslator& lists() { return lists_; }

private:
    tac::Operand lowerUnary(const ast::Unary& unary);
    tac::Operand lowerBinary(const ast::Binary& top);
    tac::Operand operate(ast::Operator op, tac::Operand left, tac::Operand right, const ast::Expr& rightExpr);
    tac::Operand lowerAssign(const ast::Assign& assign);
    tac::Operand lowerIncrement(const ast::Increment& increment, bool needsValue);
    tac::Operand lowerNewArray(const ast::NewArray& creation);
    tac::Operand truthOf(const ast::Expr& condition);
    Outcome testShortCircuit(const ast::Binary& top);
    Place elementOf(const ast::Index& index, ast::Effects later);

    FunctionContext& context_;
    Emitter& out_ = context_.out;
    Environment& environment_;
    Ownership& ownership_;
    CallTranslator calls_;
    ListTranslator lists_;
};

} // namespace floorc::lower
