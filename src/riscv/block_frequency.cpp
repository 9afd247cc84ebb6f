#include "riscv/block_frequency.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

constexpr float iterationsOfALoop = 8;
constexpr float coldShare = 0.001F;
constexpr float equalShare = 0.3F;
constexpr float switchShare = 0.95F;
// Bounds that keep long chains of branches and deep nests of loops within a float's range.
constexpr float rarest = 1e-6F;
constexpr float commonest = 1e15F;

class Estimator {
public:
    Estimator(Function& function, ControlFlow& flow)
        : function_(function), flow_(flow), exits_(flow.loops.size()) {}

    void run() {
        findColdBlocks();
        for (BlockId block : flow_.loops.order())
            for (BlockId next : flow_.graph.successors(block))
                if (const LoopId left = loopLeft(block, next); left && !isCold(next)) ++exits_[left];
        std::uint32_t rank = 0;
        for (BlockId block : flow_.loops.order()) {
            function_.blocks[block].rank = rank++;
            estimate(block);
        }
    }

private:
    bool isCold(BlockId block) const { return function_.blocks[block].isCold; }

    void findColdBlocks() {
        for (auto id = flow_.graph.order().rbegin(); id != flow_.graph.order().rend(); ++id) {
            Block& block = function_.blocks[*id];
            block.isCold |= !returns(block.terminator().op) &&
                            std::ranges::all_of(block.successors, [&](BlockId next) { return isCold(next); });
        }
    }

    /// The outermost loop that an edge leaves.
    LoopId loopLeft(BlockId from, BlockId to) const {
        LoopId left;
        for (LoopId loop = flow_.loops.of(from); loop && !flow_.loops.contains(loop, to);
             loop = flow_.loops[loop].parent)
            left = loop;
        return left;
    }

    void estimate(BlockId id) {
        Block& block = function_.blocks[id];
        float frequency = id == tac::entryBlock ? 1 : 0;
        for (BlockId from : flow_.graph.predecessors(id))
            if (flow_.graph.position(from) < flow_.graph.position(id))
                frequency += function_.blocks[from].frequencyTo(id);
        frequency = std::clamp(frequency, rarest, commonest);
        if (const LoopId loop = flow_.loops.of(id); loop && flow_.loops[loop].header == id) {
            flow_.entries[loop] = frequency;
            frequency *= iterationsOfALoop;
        }
        block.frequency = frequency;
        if (block.terminator().op == Op::Branch) block.takenShare = takenShare(id);
    }

    float takenShare(BlockId id) const {
        const Block& block = function_.blocks[id];
        const BlockId taken = block.successors[0];
        const BlockId other = block.successors[1];
        if (isCold(taken) != isCold(other)) return isCold(taken) ? coldShare : 1 - coldShare;
        const auto exitShare = [&](LoopId loop) {
            return std::min(0.5F, flow_.entries[loop] / static_cast<float>(exits_[loop]) / block.frequency);
        };
        if (const LoopId loop = loopLeft(id, taken)) return exitShare(loop);
        if (const LoopId loop = loopLeft(id, other)) return 1 - exitShare(loop);
        if (endsInSwitch(taken) != endsInSwitch(other))
            return endsInSwitch(taken) ? switchShare : 1 - switchShare;
        // Two numbers are seldom equal. A test against zero may be of a boolean, which says nothing.
        const Instruction& branch = block.terminator();
        float share = 0.5F;
        if (branch.rs2 != reg::zero && branch.condition == Condition::Eq) share = equalShare;
        if (branch.rs2 != reg::zero && branch.condition == Condition::Ne) share = 1 - equalShare;
        // Many tests that lead to one place are a row of ways out, which would be pointless if the first few
        // took nearly everything.
        const auto ways = [&](BlockId to) { return static_cast<float>(flow_.graph.predecessors(to).size()); };
        if (ways(other) == 1) return std::min(share, 2 / ways(taken));
        return ways(taken) == 1 ? std::max(share, 1 - 2 / ways(other)) : share;
    }

    bool endsInSwitch(BlockId block) const { return function_.blocks[block].terminator().op == Op::Switch; }

    Function& function_;
    ControlFlow& flow_;
    IdVector<LoopId, int> exits_;
};

} // namespace

ControlFlow::ControlFlow(const Function& function)
    : graph(graphOf(function)), dominators(graph), loops(graph, dominators), entries(loops.size()) {}

void estimateFrequencies(Function& function, ControlFlow& flow) {
    Estimator(function, flow).run();
}

} // namespace floorc::riscv
