// A model of an in-order core, for the scheduler to try orders on. The core starts two instructions in each
// cycle, in the order written. One of its two pipes does the loads and stores, and the other the branches,
// multiplications, divisions and real arithmetic. Simple arithmetic can go down either.
//
// Each pipe has a second adder two stages on. So simple arithmetic, a branch and the data of a store can
// start two cycles before an integer that they read is ready. A result from that adder is two cycles late in
// turn.
#pragma once

#include "riscv/machine.h"

#include <algorithm>
#include <array>

namespace floorc::riscv {

/// None is for what makes no code.
enum class Pipe : std::uint8_t { None, Either, Memory, Other };
enum class Divider : std::uint8_t { None, Integer, Real };

struct Timing {
    Pipe pipe = Pipe::Either;
    Divider divider = Divider::None;
    int latency = 0;
    /// For rs1 and rs2, how many cycles after its start the instruction can read them.
    std::array<int, 2> grace{};
};

Timing timingOf(const Instruction& instruction);

/// When an instruction would start, and when its result would be ready.
struct Issue {
    int start;
    int finish;
};

class Core {
public:
    int now() const { return now_; }

    /// For an instruction that comes next, and whose operands are ready in these cycles.
    Issue plan(const Timing& timing, int first, int second) const {
        if (timing.pipe == Pipe::None) return {now_, now_};
        const bool isFull = started_ == 2 || (timing.pipe != Pipe::Either && timing.pipe == taken_);
        const int start =
            std::max({now_ + (isFull ? 1 : 0), first - timing.grace[0], second - timing.grace[1],
                      dividerFree_[static_cast<std::size_t>(timing.divider)]});
        const bool isLate = timing.pipe == Pipe::Either && std::max(first, second) > start;
        return {start, start + timing.latency + (isLate ? timing.grace[0] : 0)};
    }

    void issue(const Timing& timing, Issue issue);
    /// Nothing more starts in the cycle of a branch that is taken.
    void takeBranch() { advanceTo(now_ + 1); }

private:
    void advanceTo(int cycle);

    int now_ = 0;
    /// How many instructions have started in this cycle, and the pipe that the last of them needed.
    int started_ = 0;
    Pipe taken_ = Pipe::None;
    std::array<int, 3> dividerFree_{};
};

} // namespace floorc::riscv
