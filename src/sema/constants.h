// Array sizes, static data and some warnings need the values of constant expressions. The tree keeps its
// shape: a node is only marked with its value.
#pragma once

#include "ast/program.h"

namespace floorc::sema {

/// Each marks a well-typed node as constant if its operands are, and it cannot fail.
void fold(ast::Unary& unary, int integerBits);
void fold(ast::Binary& binary, const ast::Program& program);
void fold(ast::Widen& widen);

/// Whether a checked condition can come out as `value`. `x || true` cannot be false, though it is no
/// constant, since `x` still has to be evaluated. A missing condition is true.
bool mayBe(const ast::Expr* condition, bool value);

} // namespace floorc::sema
