#include "riscv/schedule/core.h"

#include "tac/costs.h"

namespace floorc::riscv {

namespace latency = tac::latency;

static_assert(tac::issueWidth == 2, "the model has two pipes");

Timing timingOf(const Instruction& instruction) {
    constexpr int late = 2;
    using enum Op;
    switch (instruction.op) {
    case Mul:
    case Mulw:
    case Mulh:
    case Mulhu: return {.pipe = Pipe::Other, .latency = latency::multiply};
    case Div:
    case Divw:
    case Rem:
    case Remw: return {.pipe = Pipe::Other, .divider = Divider::Integer, .latency = latency::divide};
    case Fadd:
    case Fsub:
    case Fmul: return {.pipe = Pipe::Other, .latency = latency::real};
    case Fdiv: return {.pipe = Pipe::Other, .divider = Divider::Real, .latency = latency::divideReal};
    case Feq:
    case Flt:
    case Fle:
    case Fmv:
    case Fneg:
    case FcvtW:
    case FcvtL: return {.pipe = Pipe::Other, .latency = latency::otherReal};
    case FmvToInteger:
    case FmvToReal: return {.pipe = Pipe::Memory, .latency = latency::otherReal};
    case Fld: return {.pipe = Pipe::Memory, .latency = latency::loadReal};
    case Fsd: return {.pipe = Pipe::Memory};
    case Li:
    case La: return {.latency = lengthOf(instruction) * latency::simple};
    case Keep:
    case Jump: return {.pipe = Pipe::None};
    case Check:
    case Branch: return {.pipe = Pipe::Other, .grace = {late, late}};
    default: break;
    }
    if (isLoad(instruction.op)) return {.pipe = Pipe::Memory, .latency = latency::load};
    if (isStore(instruction.op)) return {.pipe = Pipe::Memory, .grace = {0, late}};
    if (instruction.op >= Call) return {.pipe = Pipe::Other};
    return {.latency = latency::simple, .grace = {late, late}};
}

void Core::issue(const Timing& timing, Issue issue) {
    if (timing.pipe == Pipe::None) return;
    if (issue.start > now_) advanceTo(issue.start);
    ++started_;
    taken_ = timing.pipe;
    if (timing.divider != Divider::None)
        dividerFree_[static_cast<std::size_t>(timing.divider)] = issue.finish;
}

void Core::advanceTo(int cycle) {
    now_ = cycle;
    started_ = 0;
    taken_ = Pipe::None;
}

} // namespace floorc::riscv
