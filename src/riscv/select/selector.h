// The state of instruction selection, which select.cpp explains. That file has the walk, values and control
// flow. arithmetic.cpp has the pure operations, memory.cpp addresses and the stack, and calls.cpp parameters
// and calls.
#pragma once

#include "opt/analysis/alias_analysis.h"
#include "riscv/passes.h"
#include "riscv/select/variable_uses.h"

#include <map>
#include <tuple>

namespace floorc::riscv {

class Selector {
public:
    Selector(const Program& program, tac::FunctionId id);
    Function run();

private:
    /// base + displacement. The symbol says what is there, for a comment.
    struct Address {
        Reg base{};
        Area area = Area::None;
        SymbolKind kind = SymbolKind::None;
        std::uint32_t symbol = 0;
        std::int64_t displacement = 0;
        std::uint16_t access = 0;

        /// An instruction with this address as its rs1 and imm.
        Instruction usedBy(Op op) const {
            return {.op = op,
                    .area = area,
                    .kind = kind,
                    .access = access,
                    .symbol = symbol,
                    .rs1 = base,
                    .imm = displacement};
        }
    };
    struct PhiInput {
        BlockId from;
        BlockId to;
        Reg result;
        tac::Operand value;
    };

    // select.cpp
    void gatherPhis();
    void selectBlock(BlockId id);
    void select(const tac::Instruction& instruction);
    void selectBranch(const tac::Instruction& instruction);
    void selectSwitch(const tac::Instruction& instruction);
    void selectCheck(const tac::Instruction& instruction);
    Reg value(const tac::Operand& operand);
    Reg integer(std::int64_t number);
    Reg constant(const Instruction& recipe, bool isReal = false);
    void define(tac::VarId variable, Reg reg);
    void emit(Instruction instruction);
    Reg readable(Reg reg);
    Reg compute(Instruction instruction, bool isReal);
    Reg compute(Op op, Reg a, Reg b = {});
    Reg computeWith(Op op, Reg a, std::int64_t immediate);

    // arithmetic.cpp
    Reg selectInteger(const tac::Instruction& instruction);
    Reg selectFlooredDivision(const tac::Instruction& instruction);
    Reg roundedUp(Reg remainder, Reg divisor, bool isHalf);
    Reg signOf(Reg number);
    Reg selectReal(const tac::Instruction& instruction);
    Reg selectConvert(const tac::Instruction& instruction);
    Reg compareIntegers(Condition condition, tac::Operand a, tac::Operand b);
    Reg lessThan(const tac::Operand& a, const tac::Operand& b, bool isSigned);
    Reg compareReals(Condition condition, const tac::Operand& a, const tac::Operand& b);
    Reg orderReals(Op op, Reg a, Reg b);
    Reg add(Reg a, std::int64_t number);
    Reg multiply(Reg a, std::int64_t factor);

    // memory.cpp
    void placeFrameObjects();
    Address placeInFrame(std::int64_t size, std::int64_t alignment, tac::NameId name);
    Reg fixedAddress(const tac::Operand& operand);
    Address addressOf(const tac::Operand& operand, std::int64_t lowest, std::int64_t highest);
    Address addressOfGlobal(const tac::Operand& operand, std::int64_t lowest, std::int64_t highest);
    Address accessedBy(const tac::Instruction& instruction);
    std::uint16_t describeAccess(const tac::Instruction& instruction);
    void selectAddressSum(const tac::Instruction& instruction);
    Reg load(tac::Type type, const Address& address);
    void store(tac::Type type, const Address& address, Reg stored);
    Reg selectStackAllocate(const tac::Instruction& instruction);

    // calls.cpp
    void measureCalls();
    void receiveParameters();
    void selectCall(const tac::Instruction& instruction, bool isLast);
    void selectReturn(const tac::Instruction& instruction);
    void emitTransfer(Instruction instruction, Transfer transfer);

    const Program& program_;
    const tac::Function& source_;
    const bool isOptimised_;
    const tac::FlowGraph graph_;
    const IdVector<tac::VarId, VariableUse> uses_;
    std::optional<opt::Memory> memory_;
    Function function_;

    /// For a variable in the frame, where it is. For the others, their value.
    IdVector<tac::VarId, Address> variables_;
    IdVector<tac::SlotId, Address> slots_;
    std::int64_t outgoingSize_ = 0;
    /// In the order that their blocks are selected in.
    std::vector<PhiInput> phiInputs_;
    std::size_t nextPhiInput_ = 0;
    std::map<std::tuple<std::int64_t, Op, Reg, Area, SymbolKind, std::uint32_t>, Reg> constants_;

    Block* block_ = nullptr;
    Code code_;
    tac::Line line_ = 0;
};

} // namespace floorc::riscv
