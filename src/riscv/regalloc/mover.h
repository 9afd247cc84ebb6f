// Writes the instructions that move values between registers, spill slots and constants, and puts parallel
// moves in an order that is safe. A register that was loaded from a slot, or stored to one, caches that slot
// until either changes, and likewise for a constant. So nothing is loaded or stored twice in a row.
#pragma once

#include "riscv/regalloc/allocation.h"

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
    void moveInParallel(std::vector<Move>& moves);

    /// A register of the given set that is known to hold what a slot or a constant does, or none.
    Reg registerCaching(Location location, RegisterSet among) const;
    RegisterSet caching() const { return caching_; }
    void forget(RegisterSet registers) { caching_ &= ~registers; }

    struct CachedValue {
        Reg reg;
        Location location;
    };
    using Cache = SmallVector<CachedValue, 1>;
    /// What still holds in a block that only this one leads to.
    Cache lastingCache() const;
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
    std::array<Location, physicalCount> cached_{};
    RegisterSet caching_ = 0;
    std::vector<Traffic> traffic_;
    Location spareSlot_;
};

} // namespace floorc::riscv
