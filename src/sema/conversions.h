// A value may stand where another type is wanted if a conversion is implied (a coercion): from an integer to
// a real, from a class to its base, or from null to a reference. Only the first needs a node in the tree.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// Makes a checked expression one of the wanted type, if a conversion is implied. False if none is.
bool convert(Context& context, ast::Expr*& expr, const ast::Type* wanted);
/// `what` names the place where the expression stands, such as "a condition".
void reportWrongType(Context& context, const ast::Expr& expr, const ast::Type* wanted, std::string_view what);

} // namespace floorc::sema
