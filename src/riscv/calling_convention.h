// Where the standard calling convention puts arguments: the first eight integers in a0 to a7, the first
// eight reals in fa0 to fa7, further reals in integer registers while those last, and the rest on the stack.
// RV32 departs from it in one point: a ninth real goes on the stack, never into a pair of integer registers.
#pragma once

#include "riscv/machine.h"

namespace floorc::riscv {

struct ArgumentPlace {
    /// None for an argument on the stack.
    Reg reg{};
    /// From the caller's sp.
    std::int64_t offset = 0;
};

class ArgumentPlacer {
public:
    explicit ArgumentPlacer(bool isWide) : isWide_(isWide) {}

    ArgumentPlace next(tac::Type type) {
        const bool isReal = type == tac::Type::F64;
        if (isReal && reals_ < inRegisters) return {.reg = Reg(reg::fa0.index() + reals_++)};
        if ((isWide_ || !isReal) && integers_ < inRegisters)
            return {.reg = Reg(reg::a0.index() + integers_++)};
        const int size = isReal || isWide_ ? 8 : 4;
        stackBytes_ = roundUp(stackBytes_, size) + size;
        return {.offset = stackBytes_ - size};
    }

    std::int64_t stackBytes() const { return stackBytes_; }

private:
    static constexpr std::uint32_t inRegisters = 8;
    bool isWide_;
    std::uint32_t integers_ = 0;
    std::uint32_t reals_ = 0;
    std::int64_t stackBytes_ = 0;
};

constexpr Reg resultRegister(tac::Type type) {
    return type == tac::Type::F64 ? reg::fa0 : reg::a0;
}

} // namespace floorc::riscv
