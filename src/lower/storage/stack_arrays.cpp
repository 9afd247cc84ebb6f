// A short array is filled by one store for each element, and a longer one by a routine of the runtime.
#include "lower/storage/stack_arrays.h"

#include "lower/lower.h"

namespace floorc::lower {

using tac::Op;
using tac::Operand;
using tac::Type;

namespace {

/// A larger array is allocated when it is reached, which keeps frames small and gives the room back early.
constexpr std::int64_t largestSlot = 1024;
/// Up to this many elements are cleared one by one, which lets the optimiser see them as variables.
constexpr std::int64_t mostClearedInLine = 8;

void clear(FunctionContext& context, Operand address, Operand length, Type element) {
    Emitter& out = context.out;
    const int size = context.shared.module.sizeOf(element);
    if (length.isInteger() && length.value() <= mostClearedInLine) {
        for (int index = 0; index < length.value(); ++index)
            out.store(element, address, Operand::zero(tac::valueType(element)), index * size);
        return;
    }
    Operand bytes = out.convert(context.shared.module.word, length);
    if (size > 1)
        bytes = bytes.isInteger() ? context.word(bytes.value() * size)
                                  : out.compute(Op::Mul, bytes.type(), {bytes, context.word(size)});
    if (!context.program.traits.isRuntime) {
        context.callRoutine(tac::Routine::FillBytes, {address, bytes, int32(0)});
        return;
    }
    // The runtime cannot call its routines as externals, so it clears its few arrays with a loop.
    const Operand left = out.snapshot(bytes);
    const tac::BlockId top = out.startBlock();
    const Outcome more = out.branch(tac::Condition::Gt, left, context.word(0));
    out.startBlock(more.whenTrue);
    out.copy(left, out.compute(Op::Sub, left.type(), {left, context.word(size)}));
    out.store(element, out.compute(Op::Add, Type::Ptr, {address, left}),
              Operand::zero(tac::valueType(element)));
    out.jumpTo(top);
    out.startBlock(more.whenFalse);
}

} // namespace

Operand allocateStackArray(FunctionContext& context, const ast::Variable& variable, Operand length) {
    Emitter& out = context.out;
    const Type element = context.shared.storedType(variable.type->element);
    const std::string name(variable.name.text());
    const bool isKnown = variable.length >= 0;
    context.setLine(variable.range.begin);
    if (!isKnown && !context.program.traits.isRuntime) out.emit(Op::CheckSize, Type::I32, {length});

    StorageLocation& location = context.shared.locations[variable.id];
    location.length = length;
    // Where a goto can skip the declaration, the array may turn out to be empty.
    if (!isKnown || context.hasLabels()) {
        location.length = context.newNamed(Type::I32, name + lengthSuffix);
        out.copy(location.length, length);
    }
    Operand mark;
    if (const std::int64_t size = context.program.sizeOf(variable); isKnown && size <= largestSlot) {
        location.value = Operand::slot(
            context.function.slots.add({std::max<std::int64_t>(size, 1), context.function.names.add(name)}));
    } else {
        mark = out.compute(Op::StackSave, Type::Ptr, {});
        location.value = context.newNamed(Type::Ptr, name);
        tac::Instruction& allocation = out.emit(Op::StackAllocate, Type::Ptr, {length});
        allocation.offset = context.shared.module.sizeOf(element);
        allocation.result = location.value.var();
    }
    clear(context, location.value, length, element);
    return mark;
}

void initialiseArray(FunctionContext& context, const ast::Variable& variable, const Array& array) {
    Emitter& out = context.out;
    const ast::String* text = variable.initialiser->as<ast::String>();
    const auto count = static_cast<std::int64_t>(text->bytes.size());
    // This guards memory against the program's own declaration, so --no-checks keeps it.
    if (variable.length < 0) out.emit(Op::CheckIndex, Type::I32, {int32(count), array.length});
    if (count >= mostClearedInLine && !context.program.traits.isRuntime) {
        context.callRoutine(tac::Routine::CopyBytes,
                            {array.address, context.shared.addString(text->bytes), context.word(count + 1)});
    } else {
        for (int index = 0; index <= count; ++index)
            out.store(Type::I8, array.address,
                      int32(index < count ? static_cast<unsigned char>(text->bytes[index]) : 0), index,
                      array.region);
    }
}

} // namespace floorc::lower
