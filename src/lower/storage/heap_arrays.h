// An array on the heap is reached by reference, and holds its own length before its elements (see
// heap_layout.h). These functions make such an array and look inside it. `type` is always the type of the
// whole array.
#pragma once

#include "lower/storage/place.h"

namespace floorc::lower {

tac::Operand allocateHeapArray(FunctionContext& context, tac::Operand size, const ast::Type* type);
tac::Operand heapArrayLength(FunctionContext& context, tac::Operand array, const ast::Type* type);
/// The index is not checked.
Place heapElement(FunctionContext& context, tac::Operand array, tac::Operand index, const ast::Type* type);

} // namespace floorc::lower
