// Gives local arrays their room on the stack and their first contents. A small array of known length is part
// of the function's frame. Any other is allocated when its declaration is reached, and block_scopes.h gives
// its room back.
#pragma once

#include "lower/storage/place.h"

namespace floorc::lower {

/// Gives the array room for `length` elements, all zero. Returns the top of the stack from before the array,
/// unless the array is part of the frame.
tac::Operand allocateStackArray(FunctionContext& context, const ast::Variable& variable, tac::Operand length);

/// Copies the string that is the variable's initialiser into its array.
void initialiseArray(FunctionContext& context, const ast::Variable& variable, const Array& array);

} // namespace floorc::lower
