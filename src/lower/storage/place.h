// A place is what a textbook calls an l-value: something that can be read and assigned. It is a TAC variable,
// or else memory at an address. So one piece of code for `=` or `++` serves variables, fields and elements
// alike.
#pragma once

#include "lower/function_context.h"

namespace floorc::lower {

struct Place {
    /// If there is none, the rest say where in memory the place is.
    tac::Operand variable{};
    tac::Operand address{};
    std::int32_t offset = 0;
    tac::Type stored = tac::Type::Void;
    tac::RegionId region{};
};

/// An array that is not on the heap is a pair of operands, its address and its length.
struct Array {
    tac::Operand address;
    tac::Operand length;
    tac::RegionId region{};
};

tac::Operand read(FunctionContext& context, const Place& place);
void write(FunctionContext& context, const Place& place, tac::Operand value);
tac::Operand addressOf(FunctionContext& context, const Place& place);
tac::Operand offsetFrom(FunctionContext& context, tac::Operand address, std::int32_t offset);

} // namespace floorc::lower
