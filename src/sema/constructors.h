// A constructor first runs a constructor of its base, and then the initialisers of its fields. What the
// source leaves unwritten is added to the tree here, so that later stages see only one form.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// Whether the class has no constructor, though a new object of it needs work.
bool needsImpliedConstructor(const ast::Class& owner);
/// Gives the class a constructor with no parameters and an empty body.
ast::Function& addImpliedConstructor(Context& context, ast::Class& owner);
/// Finds the statement `Base::Base(...);`, or else makes the call that it would have been.
void findBaseCall(Context& context, ast::Function& constructor);
void checkBaseIsConstructed(Context& context, const ast::Function& constructor);

} // namespace floorc::sema
