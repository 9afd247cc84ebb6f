// What instructions cost on a real core. Selection, the loop passes and the scheduler all take their numbers
// from here. They are those of the SiFive U74, an in-order core that starts two instructions in each cycle.
// Other small cores are much like it, and one that reorders instructions for itself loses nothing by them.
#pragma once

#include "tac/instruction.h"

namespace floorc::tac {

constexpr int issueWidth = 2;

/// The cycles from an instruction's start until another can use its result.
namespace latency {
constexpr int simple = 1;
constexpr int load = 3;
constexpr int loadReal = 2;
constexpr int multiply = 3;
/// The divider takes about a cycle for each bit of the quotient, and does one division at a time.
constexpr int divide = 20;
/// Addition, subtraction and multiplication.
constexpr int real = 7;
/// Comparisons, conversions and moves.
constexpr int otherReal = 3;
constexpr int divideReal = 56;
/// What is lost when a branch does not go the way that the core guessed.
constexpr int misprediction = 6;
} // namespace latency

constexpr int latencyOf(Op op, Type type) {
    const bool isReal = type == Type::F64;
    switch (op) {
    case Op::Add:
    case Op::Sub: return isReal ? latency::real : latency::simple;
    case Op::Mul:
    case Op::MulHigh:
    case Op::MulHighUnsigned: return isReal ? latency::real : latency::multiply;
    case Op::Div:
    case Op::Rem:
    case Op::FloorDiv:
    case Op::FloorRem: return isReal ? latency::divideReal : latency::divide;
    case Op::Load: return isReal ? latency::loadReal : latency::load;
    default: return isReal ? latency::otherReal : latency::simple;
    }
}

} // namespace floorc::tac
