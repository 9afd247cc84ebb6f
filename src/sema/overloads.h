// Functions that share a name in one scope are overloads, and are kept in a list. Overload resolution picks
// the one that a call means: it must accept the arguments, and be better than every other that does.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// Adds to the list that starts at `first`. A definition takes the place of its prototype.
void addOverload(Context& context, ast::Function*& first, ast::Function& function);
/// The arguments have been checked. Null after an error. A function with no overloads is always chosen, so
/// that each wrong argument can get a message of its own.
ast::Function* chooseOverload(Context& context, ast::Function& first, ast::Identifier name,
                              List<ast::Argument> arguments);
diag::Report reportArgumentCount(Context& context, ast::Identifier name, std::size_t wanted,
                                 std::size_t given);

} // namespace floorc::sema
