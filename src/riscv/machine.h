// Machine code before it is text. A function starts in SSA form over virtual registers. Calls, returns and
// the edges between blocks do not contain moves: they list which value must go where, and the moves that are
// still needed are made once registers are allocated.
#pragma once

#include "riscv/registers.h"
#include "tac/flow_graph.h"
#include "tac/routines.h"

#include <bitset>
#include <vector>

namespace floorc::riscv {

using tac::BlockId;
using tac::Condition;
using BlockSet = IdVector<BlockId, bool>;

// clang-format off
enum class Op : std::uint8_t {
    // rd, rs1, rs2
    Add, Addw, Sub, Subw, Mul, Mulw, Mulh, Mulhu, Div, Divw, Rem, Remw, And, Or, Xor, Sll, Sllw, Srl, Srlw,
    Sra, Sraw, Slt, Sltu, Fadd, Fsub, Fmul, Fdiv, Feq, Flt, Fle,
    // rd, rs1, imm
    Addi, Addiw, Andi, Ori, Xori, Slli, Slliw, Srli, Srliw, Srai, Sraiw, Slti, Sltiu,
    // rd, rs1
    Mv, Neg, Negw, Seqz, Snez, SextW, Fmv, Fneg, FcvtW, FcvtL, FmvToInteger, FmvToReal,
    // rd, imm(rs1)
    Lbu, Lw, Ld, Fld,
    // rs2, imm(rs1)
    Sb, Sw, Sd, Fsd,

    Li,    ///< rd = imm
    La,    ///< rd = the symbol's address + imm
    Page,  ///< rd = the address of the zeroed data + imm, a multiple of 4096
    Keep,  ///< No code. It keeps rs1 alive.
    Check, ///< If `rs1 condition rs2`, goes to a stub that calls the routine in `symbol` and never returns.
    Label, ///< Only in flat code.
    Break, ///< Only in flat code, where nothing falls through: what follows goes in a new section.
    Call,  ///< Calls the function in `symbol`, or else the one in t1. imm indexes Function::transfers.

    // Terminators. In flat code, those that go to a block name a label in `symbol`.
    TailCall, ///< Like Call, but the callee returns to this function's caller.
    Stop,     ///< Like Call, but it never returns, so nothing need be saved for it.
    Return,   ///< imm indexes Function::transfers.
    Jump,
    FarJump,  ///< Only in flat code: a jump of over a megabyte, by way of t6.
    Branch,   ///< Goes to successor 0 if `rs1 condition rs2`, else to successor 1.
    Switch,   ///< Goes to the address in rs1. The table in `symbol` lists the successors.
    Unreachable,
};
// clang-format on

constexpr bool isLoad(Op op) {
    return op >= Op::Lbu && op <= Op::Fld;
}
constexpr bool isStore(Op op) {
    return op >= Op::Sb && op <= Op::Fsd;
}
constexpr bool hasTransfer(Op op) {
    return op >= Op::Call && op <= Op::Return;
}
constexpr bool returns(Op op) {
    return op == Op::Return || op == Op::TailCall;
}
constexpr bool isTerminator(Op op) {
    return op >= Op::TailCall;
}

constexpr std::int64_t spillSlotSize = 8;

constexpr bool fitsImmediate(std::int64_t value) {
    return value >= -2048 && value < 2048;
}
/// The part of a number that an immediate can hold. The rest is a multiple of 4096.
constexpr std::int64_t lowPart(std::int64_t value) {
    return ((value & 0xFFF) ^ 0x800) - 0x800;
}
constexpr std::int64_t roundUp(std::int64_t value, std::int64_t multiple) {
    return (value + multiple - 1) / multiple * multiple;
}

/// The part of the frame that an instruction's offset counts from, while the frame's size is unknown.
enum class Area : std::uint8_t { None, Spills, Upper, Incoming };

/// What an instruction's `symbol` indexes. Where the instruction has no place for one, it is a comment.
enum class SymbolKind : std::uint8_t { None, Datum, Function, Routine, Table, Label, Name };

/// How much of a function's frame there is, for a debugger to find the caller's by.
enum class FrameState : std::uint8_t {
    Same, ///< As it was before the instruction.
    Absent,
    Grown, ///< sp has moved down.
    Saved, ///< And the registers are saved.
    Based, ///< And s0 marks the frame, as sp may move on.
};

struct Instruction {
    Op op = Op::Unreachable;
    Condition condition = Condition::Eq;
    Area area = Area::None;
    /// After this instruction.
    FrameState frameState = FrameState::Same;
    bool isInStub = false;
    SymbolKind kind = SymbolKind::None;
    /// For a load or store, an index into Function::accesses.
    std::uint16_t access = 0;
    std::uint32_t symbol = 0;
    Reg rd{};
    Reg rs1{};
    Reg rs2{};
    tac::Line line = 0;
    std::int64_t imm = 0;
};
using Code = std::vector<Instruction>;

constexpr Instruction checkFor(Condition failure, Reg a, Reg b, tac::Routine routine) {
    return {.op = Op::Check,
            .condition = failure,
            .kind = SymbolKind::Routine,
            .symbol = static_cast<std::uint32_t>(routine),
            .rs1 = a,
            .rs2 = b};
}

/// How many machine instructions an instruction that computes a constant stands for, at most.
int lengthOf(const Instruction& instruction);

/// A value and the physical register that it must be in.
struct Argument {
    Reg value;
    Reg reg;
};

/// What a call or a return hands over in registers, and the registers that may have changed afterwards.
struct Transfer {
    SmallVector<Argument, 3> arguments{};
    RegisterSet clobbers = 0;
    /// The callee has not been compiled yet, or is not known. Every cycle of calls has such a call.
    bool mayRecurse = false;
};

/// A phi's input, kept in the block it comes from: on the edge to `to`, `result` takes `value`.
struct EdgeCopy {
    BlockId to;
    Reg result;
    Reg value;
};

struct Block {
    Code code{};
    tac::BlockList successors{};
    std::vector<EdgeCopy> copies{};

    /// How often it is thought to run for each call of the function, and how much of that goes on to
    /// successor 0 if it ends in a Branch.
    float frequency = 1;
    float takenShare = 0.5F;
    /// The optimiser marked it as rare, or every path from it ends the program.
    bool isCold = false;
    /// Its place in an order that follows the source and keeps each loop together.
    std::uint32_t rank = 0;

    Instruction& terminator() { return code.back(); }
    const Instruction& terminator() const { return code.back(); }
    float frequencyTo(BlockId successor) const;
};

using ConstantId = Id<struct ConstantTag>;

struct VirtualRegister {
    bool isReal = false;
    /// Set if it always holds this one of Function::constants, so that it never needs a place in memory.
    ConstantId constant{};
    /// A constant that no instruction defines: it is computed wherever it is moved to.
    bool isUnplaced = false;
    /// A 64-bit value that 32-bit instructions read as it is, so its upper half need not be their sign.
    bool isTruncated = false;
};

/// What is known of the memory that a load or store uses.
struct Access {
    /// As the optimiser's alias analysis numbers them. Accesses with none in common never overlap.
    std::bitset<256> locations = ~std::bitset<256>();
    /// The address is a fixed one within a global or the frame, so no check or branch guards it.
    bool isAlwaysValid = false;

    bool operator==(const Access&) const = default;
};

struct FramePlace {
    Area area = Area::None;
    std::int64_t offset = 0;
};

/// transform/frame.cpp has the picture.
struct Frame {
    std::int64_t lowerSize = 0;
    std::int64_t upperSize = 0;
    std::uint32_t spillCount = 0;
    /// sp, or s0 in a function that moves sp as it runs.
    Reg base = reg::sp;
    /// Addresses within the frame may be in registers or in memory.
    bool isAddressed = false;

    // Once it is laid out. Offsets are from the base.
    std::int64_t size = 0;
    std::int64_t spillsStart = 0;
    std::vector<std::pair<Reg, std::int64_t>> saves{};
    std::int64_t startOf(Area area) const;

    // Only in a function with symbols.
    IdVector<tac::VarId, FramePlace> variables{};
    IdVector<tac::SlotId, FramePlace> slots{};
};

struct Function {
    /// The target's registers have 64 bits.
    bool isWide = true;
    bool isOptimised = false;
    /// Where fewer bytes and fewer cycles conflict, the bytes count.
    bool favoursSize = false;

    tac::Line line = 0;
    IdVector<BlockId, Block> blocks{};
    IdVector<Reg, VirtualRegister> registers{physicalCount, {}};
    /// Each is an instruction with no rd, which reads only registers that never change.
    IdVector<ConstantId, Instruction> constants{};
    /// The values that arrive in registers.
    std::vector<Argument> parameters{};
    std::vector<Transfer> transfers{};
    /// The first is for an access of which nothing is known.
    std::vector<Access> accesses{Access()};
    std::uint32_t tableCount = 0;
    Frame frame{};

    Reg newRegister(bool real) { return registers.add({.isReal = real}); }
    bool isReal(Reg reg) const { return isPhysical(reg) ? only(reg) & realRegisters : registers[reg].isReal; }
    bool isUnplaced(Reg reg) const { return reg && registers[reg].isUnplaced; }
    /// The registers of a value's kind that allocation may hand out.
    RegisterSet allocatable(Reg value) const;

    /// The instruction that loads or stores a whole register.
    Op loadOp(bool real) const { return real ? Op::Fld : isWide ? Op::Ld : Op::Lw; }
    Op storeOp(bool real) const { return real ? Op::Fsd : isWide ? Op::Sd : Op::Sw; }

    bool mayReturn() const;
    /// Puts a new block, holding only a jump, on the edges from one block to another.
    BlockId splitEdge(BlockId from, BlockId to);
};

tac::FlowGraph graphOf(const Function& function);

/// In instructions. The GNU assembler sizes a section's branches in rounds that each settle only a hundred or
/// so, which takes minutes for a large program. So code is cut into sections of about this length.
constexpr std::size_t sectionLength = 10000;

/// A function as a plain list of instructions and labels.
struct FlatCode {
    Code code{};
    /// The labels in each jump table.
    std::vector<std::vector<std::uint32_t>> tables{};
    std::uint32_t labelCount = 0;
    /// At least as many as it will take.
    std::int64_t bytes = 0;
    Frame frame{};
};

} // namespace floorc::riscv
