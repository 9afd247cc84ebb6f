// An estimate of register pressure: how many values are live at once. It is kept up during one walk over the
// blocks, in an order that keeps each loop together. A value counts from its definition until the walk has
// passed all its uses. Within a loop, a value from outside counts throughout if the loop uses it. If the loop
// does not, it does not count at all, as the allocator can spill it around the loop.
#pragma once

#include "riscv/block_frequency.h"

#include <array>

namespace floorc::riscv {

/// A number of integer registers, and a number of real ones.
using Pressure = std::array<int, 2>;

class RegisterPressure {
public:
    RegisterPressure(const Function& function, const ControlFlow& flow);

    /// The walk. A block's phis are defined as it is entered, and its edge copies are read as it is left.
    void enter(BlockId block);
    void pass(const Instruction& instruction);
    void leave(BlockId block);

    Pressure now() const;
    /// Whether this many more uses in the current loop would be the end of a value.
    bool diesAfter(Reg reg, int uses) const {
        return isVirtual(reg) && values_[reg].usesLeft == uses && values_[reg].loop == loop_;
    }
    /// 0 for an integer register and 1 for a real one.
    std::size_t kindOf(Reg reg) const { return function_.isReal(reg) ? 1 : 0; }

private:
    struct Value {
        int usesLeft = 0;
        /// Where it is defined. Loops are numbered from 1 here, and 0 is the code outside them.
        std::uint32_t loop = 0;
        /// The last loop that was found to use it from outside.
        std::uint32_t countedIn = 0;
        bool isLive = false;
    };

    std::uint32_t loopOf(BlockId block) const;
    template <class Visit>
    void forEachOperand(const Instruction& instruction, Visit visit) const;
    void findDefinitions();
    void countUse(Reg reg, std::uint32_t loop);
    void define(Reg reg);
    void use(Reg reg);

    const Function& function_;
    const ControlFlow& flow_;
    IdVector<Reg, Value> values_;
    /// For each loop, its own values that are live now and those from outside that it uses.
    std::vector<Pressure> live_;
    std::uint32_t loop_ = 0;
};

} // namespace floorc::riscv
