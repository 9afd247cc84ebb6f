// These are the typing rules of literals and operators: `a + b` gets its type in typeOfBinary. The operands
// have been checked already. Each rule reports what is wrong, and then gives the error type.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// The least integer can be written only with a minus before it, which `isNegated` says is there.
const ast::Type* typeOfLiteral(Context& context, const ast::Literal& literal, bool isNegated);
const ast::Type* typeOfUnary(Context& context, const ast::Unary& unary);
/// Also converts one operand to the type of the other, as `1 + 2.0` needs.
const ast::Type* typeOfBinary(Context& context, ast::Operator op, Range opRange, ast::Expr*& left,
                              ast::Expr*& right);
const ast::Type* typeOfAssignment(Context& context, ast::Assign& assign);
const ast::Type* typeOfIncrement(Context& context, const ast::Increment& increment);
const ast::Type* typeOfElement(Context& context, ast::Index& index);

} // namespace floorc::sema
