// The result of register allocation: where each virtual register's value is at each point of the function.
#pragma once

#include "riscv/machine.h"
#include "riscv/regalloc/register_map.h"

namespace floorc::riscv {

constexpr Position phiPosition(Position blockStart) {
    return blockStart + 1;
}
constexpr Position readPosition(Position blockStart, std::size_t instruction) {
    return blockStart + 2 + 2 * static_cast<Position>(instruction);
}

/// Where a value is kept: in a physical register, in a spill slot of the frame, or nowhere, if it is a
/// constant that is computed again at each use.
struct Location {
    enum class Kind : std::uint8_t { None, Register, Slot, Constant };
    Kind kind = Kind::None;
    std::uint32_t index = 0;

    static Location of(Reg reg) { return {Kind::Register, reg.index()}; }
    static Location of(ConstantId constant) { return {Kind::Constant, constant.index()}; }
    static Location newSlot(Frame& frame) { return {Kind::Slot, frame.spillCount++}; }

    explicit operator bool() const { return kind != Kind::None; }
    bool isRegister() const { return kind == Kind::Register; }
    bool isSlot() const { return kind == Kind::Slot; }
    bool isConstant() const { return kind == Kind::Constant; }
    Reg reg() const { return Reg(index); }
    bool operator==(const Location&) const = default;
};

/// From a position up to the next part's, a register's value is wherever another's is.
struct Part {
    Position from;
    Reg reg;
};

/// A virtual register has a location, or else it was coalesced with another or split, and has parts.
struct Placement {
    Location location{};
    SmallVector<Part, 1> parts{};
};

/// A value that stays in a register although a call changes that register. It is spilled during the call.
struct CallerSave {
    Position call;
    /// Where the value stops being live, or later if it is live at the end of the block.
    Position until;
    Reg reg;
    Location spillLocation;
    bool isAlreadySpilled;
};

struct Allocation {
    /// Starts with the physical registers and the unplaced constants located.
    explicit Allocation(const Function& function);

    IdVector<Reg, Placement> placements;
    IdVector<BlockId, Position> blockStarts;
    /// In the order of their calls.
    std::vector<CallerSave> saves{};
    /// Left empty by local allocation.
    RegisterMap taken{};

    /// The register without parts that stands for this one at a position.
    Reg partAt(Reg reg, Position position) const;
    Location locate(Reg reg, Position position) const { return placements[partAt(reg, position)].location; }
};

} // namespace floorc::riscv
