// A built-in function has no body in the source. One of a language's library, such as `writeInteger`, becomes
// a call of a routine of the runtime. One that only the runtime's own dialect has, such as a shift, becomes a
// few instructions.
#pragma once

#include "lower/function_context.h"

namespace floorc::lower {

/// The arguments have been evaluated already. Gives the result, if there is one.
tac::Operand lowerBuiltin(FunctionContext& context, ast::Builtin builtin, const tac::Operands& arguments);

} // namespace floorc::lower
