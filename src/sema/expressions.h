// The walk over an expression gives each node its type, from the leaves up. It checks the operands of a node,
// and then asks a rule for the type of the node itself:
//
//     a + b       typeOfBinary, in operators.h
//     a           NameResolver, in names.h
//     f(a)        CallChecker, in calls.h
#pragma once

#include "sema/calls.h"
#include "sema/names.h"

namespace floorc::sema {

class ExpressionChecker {
public:
    ExpressionChecker(Context& context, SymbolTable& symbols, UnknownNames& unknown, CallChecker& calls,
                      const CurrentFunction& current)
        : context_(context), symbols_(symbols), unknown_(unknown), calls_(calls), current_(current),
          names_(context, symbols, unknown, current) {}

    /// Sets the type of the expression, and gives it.
    const ast::Type* check(ast::Expr& expr);
    /// As `check`, where a call without a result is an error.
    const ast::Type* checkValue(ast::Expr& expr);
    /// As `check`, for something that is written to (an l-value).
    const ast::Type* checkPlace(ast::Expr& place, Use use, Range opRange);
    /// For an expression that is a whole statement.
    void checkForEffect(ast::Expr& expr);
    void checkCondition(ast::Expr*& condition);
    void checkInitialiserOf(ast::Variable& variable);

private:
    void checkObjectOf(const ast::NameRef& reference);
    void checkArguments(List<ast::Argument> arguments);
    const ast::Type* checkName(ast::NameRef& reference, Use use);
    const ast::Type* checkIndex(ast::Index& index, Use use);
    const ast::Type* checkUnary(ast::Unary& unary);
    const ast::Type* checkBinary(ast::Binary& top);
    const ast::Type* checkAssign(ast::Assign& assign);
    const ast::Type* checkIncrement(ast::Increment& increment);
    const ast::Type* checkCall(ast::Call& call);
    const ast::Type* checkNew(ast::New& creation);
    const ast::Type* checkNewArray(ast::NewArray& creation);
    const ast::Type* checkSelf(const ast::Expr& self);
    const ast::Type* checkNull(const ast::Null& null);
    const ast::Type* checkListOperation(ast::ListOperation& operation);

    Context& context_;
    SymbolTable& symbols_;
    UnknownNames& unknown_;
    CallChecker& calls_;
    const CurrentFunction& current_;
    NameResolver names_;
};

} // namespace floorc::sema
