// Writes the instructions that move values between registers, spill slots and constants. It remembers which
// slot or constant each register still mirrors, so that nothing is loaded or stored twice in a row.
#pragma once

#include "riscv/allocation.h"

#include <array>

namespace floorc::riscv {

struct Move {
    Location to;
    Location from;
    bool isReal = false;
};

class Mover {
public:
    explicit Mover(Function& function) : function_(function) {}

    /// The line that the instructions written from now on belong to.
    tac::Line line = 0;

    void emit(Instruction instruction);
    /// A move to a constant does nothing.
    void move(const Move& move);
    /// As if every source were read before any destination is written. Leaves `moves` empty.
    void moveAtOnce(std::vector<Move>& moves);

    /// A register of the given set that is known to hold what a slot or a constant does, or none.
    Reg mirrorOf(Location location, RegisterSet among) const;
    RegisterSet mirroring() const { return mirroring_; }
    void forget(RegisterSet registers) { mirroring_ &= ~registers; }

    struct Mirror {
        Reg reg;
        Location location;
    };
    using Mirrors = SmallVector<Mirror, 1>;
    /// What still holds in a block that only this one leads to.
    Mirrors lastingMirrors() const;
    void remember(Reg reg, Location location);

    /// Gives what has been written so far to `code`, and starts afresh.
    void finish(Code& code);

private:
    void load(Reg to, Location from);
    void store(Location to, Reg from);
    static std::size_t keyOf(Location location);
    void moveWhenFree(std::vector<Move>& moves, std::size_t first);
    void breakCycle(std::vector<Move>& moves, std::size_t first);

    struct Traffic {
        std::uint32_t readers = 0;
        /// The index of the pending move that writes here, plus one.
        std::size_t writer = 0;
    };

    Function& function_;
    Code code_;
    std::array<Location, physicalCount> mirrored_{};
    RegisterSet mirroring_ = 0;
    std::vector<Traffic> traffic_;
    Location spareSlot_;
};

} // namespace floorc::riscv
