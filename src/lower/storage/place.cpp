// A place that is a variable is read and written directly. Any other takes a load or a store.
#include "lower/storage/place.h"

namespace floorc::lower {

using tac::Op;
using tac::Operand;
using tac::Type;

Operand read(FunctionContext& context, const Place& place) {
    if (place.variable) return place.variable;
    return context.out.load(place.stored, place.address, place.offset, place.region);
}

void write(FunctionContext& context, const Place& place, Operand value) {
    if (place.variable) return context.out.copy(place.variable, value);
    context.out.store(place.stored, place.address, value, place.offset, place.region);
}

Operand addressOf(FunctionContext& context, const Place& place) {
    return place.variable ? Operand::addressOf(place.variable.var())
                          : offsetFrom(context, place.address, place.offset);
}

Operand offsetFrom(FunctionContext& context, Operand address, std::int32_t offset) {
    return offset == 0 ? address : context.out.compute(Op::Add, Type::Ptr, {address, context.word(offset)});
}

} // namespace floorc::lower
