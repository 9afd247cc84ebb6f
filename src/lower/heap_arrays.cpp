// Arrays that live on the heap and are reached by reference.
#include "lower/function_builder.h"
#include "lower/heap_layout.h"

namespace floorc::lower {

using tac::Op;
using tac::Operand;
using tac::Type;

Operand FunctionBuilder::lowerNewArray(const ast::NewArray& creation) {
    const Operand size = value(*creation.size);
    setLine(creation.range.begin);
    if (!size.isInteger() || size.value() < 0) out_.emit(Op::CheckSize, Type::I32, {size});
    const ast::Type* element = creation.type->element;
    return callRoutine(tac::Routine::AllocateArray,
                       {size, int32(program_.sizeOf(element)), int32(element->isInHeap())});
}

Operand FunctionBuilder::checkedArray(const Expr& array, ast::Effects later) {
    const Operand address = heldValue(array, later);
    setLine(array.range.end - 1);
    if (hasChecks()) out_.emit(Op::CheckNull, Type::Ptr, {address});
    return address;
}

Operand FunctionBuilder::lengthOf(Operand array, const ast::Type* type) {
    return out_.load(Type::I32, array, layout::length, shared_.regionOf(type, Part::Length));
}

Place FunctionBuilder::heapElement(Operand array, Operand index, const ast::Type* type) {
    return {.address = out_.compute(Op::Element, Type::Ptr, {array, index}, program_.sizeOf(type->element)),
            .offset = layout::arrayElements,
            .stored = shared_.storedType(type->element),
            .region = shared_.regionOf(type, Part::Elements)};
}

void FunctionBuilder::lowerForEach(const ast::ForEach& loop) {
    const Operand array = checkedArray(*loop.array, ast::Effects::Assigns);
    const Operand length = lengthOf(array, loop.array->type);
    const Operand index = snapshot(Operand::zero(Type::I32));
    const tac::BlockId top = out_.startBlock();
    const Outcome more = out_.branch(tac::Condition::Lt, index, length);
    out_.startBlock(more.whenTrue);
    const Operand element = read(heapElement(array, index, loop.array->type));
    out_.copy(newVariable(*loop.variable), element);
    const std::size_t symbolsBefore = function_.symbols.size();
    describe(*loop.variable, shared_.homes[loop.variable->id]);
    lowerScoped(*loop.body);
    endDescribedScope(loop, symbolsBefore);
    setLine(loop.range.begin);
    out_.copy(index, out_.compute(Op::Add, Type::I32, {index, int32(1)}));
    out_.jumpTo(top);
    out_.startBlock(more.whenFalse);
}

} // namespace floorc::lower
