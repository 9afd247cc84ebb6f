// Flattening turns ordered blocks into one list of instructions. A jump to the next block disappears, and an
// offset that is too large for its instruction is computed apart. Each check becomes a branch to a stub that
// reports the error. The stubs come after the function, out of the way of the code that runs.
//
//     check i < n                             bgeu i, n, stub
//     j next                      =>    next: ...
//     next: ...                         stub: (pass i, n and the line)
//                                             jal rt_failIndex
//
// Needs: physical registers, the frame and an order of the blocks. Gives: flat code, with labels for blocks.
#include "riscv/passes.h"
#include "riscv/regalloc/mover.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace floorc::riscv {
namespace {

constexpr std::size_t usualStubLength = 5;

class Flattener {
public:
    Flattener(Function& function, const DataLayout& data)
        : function_(function), data_(data), mover_(function) {
        flat_.labelCount = static_cast<std::uint32_t>(function.blocks.size());
        flat_.tables.resize(function.tableCount);
    }

    FlatCode run(const std::vector<BlockId>& order) {
        std::size_t length = 0;
        for (BlockId id : order) {
            const Code& code = function_.blocks[id].code;
            length +=
                code.size() + 1 + usualStubLength * std::ranges::count(code, Op::Check, &Instruction::op);
        }
        flat_.code.reserve(length + length / 16);
        for (std::size_t i = 0; i < order.size(); ++i) {
            const Block& block = function_.blocks[order[i]];
            emitAt({.op = Op::Label}, order[i].index());
            for (const Instruction& instruction : block.code) {
                if (flat_.code.size() - sectionStart_ > sectionLength) addBreak(instruction.line);
                if (isTerminator(instruction.op))
                    addTerminator(block, i + 1 < order.size() ? order[i + 1] : BlockId());
                else
                    add(instruction);
            }
        }
        addStubs();
        return std::move(flat_);
    }

private:
    void emit(const Instruction& instruction) { flat_.code.push_back(instruction); }

    void emitAt(Instruction instruction, std::uint32_t label) {
        instruction.kind = SymbolKind::Label;
        instruction.symbol = label;
        emit(instruction);
    }

    /// Each section of a huge function has its own stubs, so that they are within a plain jump's reach.
    void addBreak(tac::Line line) {
        const std::uint32_t after = flat_.labelCount++;
        emitAt({.op = Op::Jump, .line = line}, after);
        addStubs();
        emit({.op = Op::Break});
        sectionStart_ = flat_.code.size();
        emitAt({.op = Op::Label}, after);
    }

    void add(const Instruction& instruction) {
        const bool hasOffset =
            instruction.op == Op::Addi || isLoad(instruction.op) || isStore(instruction.op);
        if (instruction.op == Op::Check)
            addCheck(instruction);
        else if (hasOffset && !fitsImmediate(instruction.imm))
            addFar(instruction);
        else
            emit(instruction);
    }

    /// The base is sp, s0 or gp. The offset is built in the result's register where that can be done.
    void addFar(Instruction instruction) {
        Reg temporary = instruction.rs2 == reg::t6 ? reg::ra : reg::t6;
        if (instruction.rd && instruction.rd != reg::sp && instruction.op != Op::Fld)
            temporary = instruction.rd;
        const std::int64_t low = instruction.op == Op::Addi ? 0 : lowPart(instruction.imm);
        emit({.op = Op::Li, .rd = temporary, .line = instruction.line, .imm = instruction.imm - low});
        if (instruction.op == Op::Addi) {
            instruction.op = Op::Add;
            instruction.rs2 = temporary;
        } else {
            emit({.op = Op::Add,
                  .rd = temporary,
                  .rs1 = instruction.rs1,
                  .rs2 = temporary,
                  .line = instruction.line});
            instruction.rs1 = temporary;
        }
        instruction.imm = low;
        emit(instruction);
    }

    void addTerminator(const Block& block, BlockId next) {
        Instruction last = block.terminator();
        BlockId jumpTarget;
        if (last.op == Op::Jump) {
            jumpTarget = block.successors[0];
        } else if (last.op == Op::Branch) {
            const bool isInverted =
                block.successors[0] == next || (block.successors[1] != next && block.takenShare < 0.5F);
            if (isInverted) last.condition = tac::negated(last.condition);
            emitAt(last, block.successors[isInverted ? 1 : 0].index());
            jumpTarget = block.successors[isInverted ? 0 : 1];
        } else if (last.op != Op::Unreachable) {
            emit(last);
        }
        if (jumpTarget && jumpTarget != next) emitAt({.op = Op::Jump, .line = last.line}, jumpTarget.index());
        if (last.op == Op::Switch && flat_.tables[last.symbol].empty())
            for (BlockId target : block.successors) flat_.tables[last.symbol].push_back(target.index());
    }

    /// The operands that a check's routine is given before the line.
    static std::vector<Reg> reportedBy(const Instruction& check) {
        const auto routine = static_cast<tac::Routine>(check.symbol);
        if (routine == tac::Routine::FailIndex) return {check.rs1, check.rs2};
        if (routine == tac::Routine::FailSize) return {check.rs1};
        return {};
    }

    void addCheck(Instruction check) {
        const bool hasLine = static_cast<tac::Routine>(check.symbol) != tac::Routine::FailStack;
        const auto [stub, isNew] =
            stubs_.try_emplace({hasLine ? check.line : 0, check.symbol, reportedBy(check)}, flat_.labelCount);
        if (isNew) ++flat_.labelCount;
        check.op = Op::Branch;
        emitAt(check, stub->second);
    }

    Instruction passLine(tac::Line line, Reg argument) const {
        if (const DatumId place = data_.placeOf(line))
            return {.op = Op::La, .kind = SymbolKind::Datum, .symbol = place.index(), .rd = argument};
        return {.op = Op::Li, .rd = argument, .imm = line};
    }

    void addStubs() {
        std::vector<Move> moves;
        Code code;
        for (const auto& [stub, label] : stubs_) {
            const auto& [line, routine, reported] = stub;
            mover_.line = line;
            std::uint32_t argument = reg::a0.index();
            for (Reg operand : reported)
                moves.push_back({Location::of(Reg(argument++)), Location::of(operand)});
            mover_.moveInParallel(moves);
            if (static_cast<tac::Routine>(routine) != tac::Routine::FailStack)
                mover_.emit(passLine(line, Reg(argument)));
            mover_.emit({.op = Op::Stop, .kind = SymbolKind::Routine, .symbol = routine});
            mover_.finish(code);
            emitAt({.op = Op::Label}, label);
            for (Instruction instruction : code) {
                instruction.isInStub = true;
                emit(instruction);
            }
        }
        stubs_.clear();
    }

    Function& function_;
    const DataLayout& data_;
    Mover mover_;
    FlatCode flat_;
    /// The label for each line, routine and operands that have a check but no stub yet.
    std::map<std::tuple<tac::Line, std::uint32_t, std::vector<Reg>>, std::uint32_t> stubs_;
    std::size_t sectionStart_ = 0;
};

} // namespace

FlatCode flatten(Function& function, const std::vector<BlockId>& order, const DataLayout& data) {
    return Flattener(function, data).run(order);
}

} // namespace floorc::riscv
