// The runtime allocates an array. Its length and its elements are separate regions, so the optimiser knows
// that a store cannot change the length.
#include "lower/storage/heap_arrays.h"

#include "lower/heap_layout.h"

namespace floorc::lower {

using tac::Op;
using tac::Operand;
using tac::Type;

Operand allocateHeapArray(FunctionContext& context, Operand size, const ast::Type* type) {
    if (!size.isInteger() || size.value() < 0) context.out.emit(Op::CheckSize, Type::I32, {size});
    const ast::Type* element = type->element;
    return context.callRoutine(tac::Routine::AllocateArray,
                               {size, int32(context.program.sizeOf(element)), int32(element->isInHeap())});
}

Operand heapArrayLength(FunctionContext& context, Operand array, const ast::Type* type) {
    return context.out.load(Type::I32, array, layout::length, context.shared.regionOf(type, Part::Length));
}

Place heapElement(FunctionContext& context, Operand array, Operand index, const ast::Type* type) {
    return {.address = context.out.compute(Op::Element, Type::Ptr, {array, index},
                                           context.program.sizeOf(type->element)),
            .offset = layout::arrayElements,
            .stored = context.shared.storedType(type->element),
            .region = context.shared.regionOf(type, Part::Elements)};
}

} // namespace floorc::lower
