// Rewrites a function with the locations that allocation chose, and inserts the spill code. A spilled value
// is stored after its definition. It is loaded before each use, into a register that is idle there, unless it
// is still in one from the last use. Parameters, arguments and phis become moves.
//
//     mul v4, v1, v5                    ld  t1, 0(sp)
//     (v5 is in spill slot 0)     =>    mul a0, t0, t1
//
// A value that is saved around a call is reloaded only when it is next needed, or at the end of the block.
// What to spill was chosen before, by `assignOrSpill` in priority_allocator.cpp or local_allocator.cpp.
// Needs: an allocation. Gives: only physical registers, and no phis. It may split edges.
#include "riscv/passes.h"
#include "riscv/regalloc/mover.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

class Rewriter {
public:
    Rewriter(Function& function, const Allocation& allocation)
        : function_(function), allocation_(allocation), mover_(function), entries_(function.blocks.size()) {}

    void run() {
        const tac::FlowGraph graph = graphOf(function_);
        for (BlockId block : graph.order()) entries_[block].isOnlyOne = graph.predecessors(block).size() == 1;
        for (const auto& [value, reg] : function_.parameters)
            entries_[tac::entryBlock].moves.push_back(
                {allocation_.locate(value, phiPosition(0)), Location::of(reg), function_.isReal(value)});
        for (BlockId block : function_.blocks.ids())
            if (!graph.isReachable(block)) function_.blocks[block] = {};
        for (BlockId block : graph.order()) rewrite(block);
    }

private:
    /// The way into a block. Only if there is just one can it bring anything along.
    struct Entry {
        bool isOnlyOne = false;
        std::vector<Move> moves{};
        Mover::Cache cache{};
    };

    void rewrite(BlockId id) {
        const Code code = std::move(function_.blocks[id].code);
        position_ = readPosition(allocation_.blockStarts[id], 0);
        nextSave_ = std::ranges::lower_bound(allocation_.saves, position_, {}, &CallerSave::call);
        mover_.line = id == tac::entryBlock ? function_.line : code.front().line;
        for (const auto [reg, location] : entries_[id].cache) mover_.remember(reg, location);
        mover_.moveInParallel(entries_[id].moves);
        for (const Instruction& instruction : code) {
            mover_.line = instruction.line;
            if (hasTransfer(instruction.op)) {
                rewriteTransfer(instruction);
            } else if (isTerminator(instruction.op)) {
                for (Reg reg : EachRegister(displaced_))
                    if (waiting_[reg.index()]->until > position_) reload(reg);
                if (instruction.op == Op::Jump) moveOnEdge(function_.blocks[id].copies, position_ + 1);
                rewriteOperands(instruction);
            } else if (instruction.op != Op::Keep) {
                rewriteOperands(instruction);
            }
            position_ += 2;
        }
        displaced_ = 0;
        for (BlockId next : function_.blocks[id].successors)
            if (entries_[next].isOnlyOne) entries_[next].cache = mover_.lastingCache();
        mover_.finish(function_.blocks[id].code);
        if (code.back().op != Op::Jump) rewriteEdges(id);
        function_.blocks[id].copies.clear();
    }

    void rewriteOperands(Instruction instruction) {
        const Location result =
            instruction.rd ? allocation_.locate(instruction.rd, position_ + 1) : Location();
        if (result.isConstant()) return;
        const Location first = locateOperand(instruction.rs1);
        const Location second = locateOperand(instruction.rs2);
        const bool isReal = instruction.rd && function_.isReal(instruction.rd);
        if (result.isRegister()) displaced_ &= ~only(result.reg());
        if (instruction.op == Op::Mv || instruction.op == Op::Fmv)
            return mover_.move({result, first, isReal});

        // The second goes first: in a store it may be a real, and loading one of those can take t6.
        if (second) instruction.rs2 = inRegister(second, function_.isReal(instruction.rs2), {});
        if (first) instruction.rs1 = inRegister(first, function_.isReal(instruction.rs1), instruction.rs2);
        if (result)
            instruction.rd = result.isRegister() ? result.reg() : temporary(isReal, position_ + 1, {});
        mover_.emit(instruction);
        if (result.isSlot()) mover_.move({result, Location::of(instruction.rd), isReal});
    }

    Location locateOperand(Reg operand) {
        if (!isVirtual(operand)) return operand ? Location::of(operand) : Location();
        const Location location = allocation_.locate(operand, position_);
        if (isDisplaced(location)) reload(location.reg());
        return location;
    }

    Reg inRegister(Location location, bool isReal, Reg occupied) {
        if (location.isRegister()) return location.reg();
        if (const Reg cached = mover_.registerCaching(location, isReal ? realRegisters : ~realRegisters))
            return cached;
        const Reg reg = temporary(isReal, position_, occupied);
        mover_.move({Location::of(reg), location, isReal});
        return reg;
    }

    /// Best is the register that stays idle for longest, as the value may then be found in it again.
    Reg temporary(bool isReal, Position position, Reg occupied) const {
        const RegisterSet usable =
            (isReal ? realRegisters : ~realRegisters) & callerSaved & ~scratchRegisters & ~only(occupied);
        for (const Position span : {32, 8, 1}) {
            if (allocation_.taken.empty()) break;
            const RegisterSet idle =
                usable & ~mover_.caching() &
                ~allocation_.taken.within(position, std::min(position + span, allocation_.taken.size()));
            if (idle) return preferred(idle);
        }
        const Reg scratch = isReal ? reg::ft10 : reg::t6;
        return scratch != occupied ? scratch : isReal ? reg::ft11 : reg::ra;
    }

    bool isDisplaced(Location location) const {
        return location.isRegister() && (displaced_ & only(location.reg()));
    }

    void reload(Reg reg) {
        displaced_ &= ~only(reg);
        mover_.move({Location::of(reg), waiting_[reg.index()]->spillLocation, function_.isReal(reg)});
    }

    void rewriteTransfer(const Instruction& instruction) {
        const Transfer& transfer = function_.transfers[instruction.imm];
        for (const auto& [value, reg] : transfer.arguments) {
            const Location from = allocation_.locate(value, position_);
            moves_.push_back({Location::of(reg),
                              isDisplaced(from) ? waiting_[from.index]->spillLocation : from,
                              function_.isReal(value)});
        }
        for (; nextSave_ != allocation_.saves.end() && nextSave_->call == position_; ++nextSave_) {
            const Reg reg = nextSave_->reg;
            if (!nextSave_->isAlreadySpilled && !(displaced_ & only(reg)))
                mover_.move({nextSave_->spillLocation, Location::of(reg), function_.isReal(reg)});
            displaced_ |= only(reg);
            waiting_[reg.index()] = &*nextSave_;
        }
        mover_.moveInParallel(moves_);
        mover_.emit(instruction);
        mover_.forget(transfer.clobbers);
    }

    void gatherMoves(std::span<const EdgeCopy> copies, Position leaving) {
        for (const EdgeCopy& copy : copies) {
            const Move move{allocation_.locate(copy.result, phiPosition(allocation_.blockStarts[copy.to])),
                            allocation_.locate(copy.value, leaving), function_.isReal(copy.value)};
            if (move.to != move.from && !move.to.isConstant()) moves_.push_back(move);
        }
    }

    void moveOnEdge(std::span<const EdgeCopy> copies, Position leaving) {
        gatherMoves(copies, leaving);
        mover_.moveInParallel(moves_);
    }

    /// The moves for one of several ways out go at the start of their target, or in a block of their own if
    /// the target has other ways in.
    void rewriteEdges(BlockId from) {
        std::vector<EdgeCopy> copies = std::move(function_.blocks[from].copies);
        std::ranges::stable_sort(copies, {}, &EdgeCopy::to);
        for (auto first = copies.begin(); first != copies.end();) {
            const BlockId to = first->to;
            const auto end =
                std::find_if(first, copies.end(), [&](const EdgeCopy& copy) { return copy.to != to; });
            gatherMoves({first, end}, position_ - 1);
            first = end;
            if (moves_.empty()) continue;
            if (entries_[to].isOnlyOne) {
                std::swap(entries_[to].moves, moves_);
                continue;
            }
            mover_.moveInParallel(moves_);
            mover_.emit({.op = Op::Jump});
            mover_.finish(function_.blocks[function_.splitEdge(from, to)].code);
        }
    }

    Function& function_;
    const Allocation& allocation_;
    Mover mover_;
    IdVector<BlockId, Entry> entries_;
    std::vector<Move> moves_;
    Position position_ = 0;
    std::vector<CallerSave>::const_iterator nextSave_;
    /// The registers whose values a call has driven out, and where those are.
    RegisterSet displaced_ = 0;
    std::array<const CallerSave*, physicalCount> waiting_{};
};

} // namespace

void applyAllocation(Function& function, const Allocation& allocation) {
    Rewriter(function, allocation).run();
}

} // namespace floorc::riscv
