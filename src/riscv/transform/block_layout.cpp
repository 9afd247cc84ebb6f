// Block layout orders the blocks so that as few jumps as possible run. Blocks are joined into chains that
// fall through, heaviest edge first (Pettis and Hansen, 1990). An edge's weight is the jumps that falling
// through it saves, which by itself puts a loop's test at the bottom. A frequent jump that remains is
// replaced by a copy of the code that it leads to, if that is short.
//
//     test: bge i, n, done                    bge i, n, done
//     body: ...                   =>    body: ...
//           j test                            blt i, n, body
//     done:                             done:
//
// Needs: physical registers, the frame and block frequencies. Gives: the order. It changes the flow graph.
#include "riscv/passes.h"

#include <algorithm>
#include <queue>

namespace floorc::riscv {
namespace {

constexpr std::size_t alwaysCopied = 3;
constexpr std::size_t longestCopied = 24;
/// How many instructions may be copied to save one jump in each call of the function.
constexpr float copiedPerJump = 32;
/// In a whole function. Only a huge one meets this, where more copies would mostly keep the assembler busy.
constexpr std::size_t mostCopied = 10000;
/// A chain with more instructions left than this may put what it skipped out of a branch's reach.
constexpr std::size_t longChain = 400;

bool isOnlyJump(const Block& block) {
    return block.code.size() == 1 && block.terminator().op == Op::Jump;
}

/// Makes every edge go straight to where it ends up.
void skipEmptyBlocks(Function& function) {
    IdVector<BlockId, BlockId> destinations(function.blocks.size());
    std::vector<BlockId> path;
    for (BlockId start : function.blocks.ids()) {
        BlockId last = start;
        for (; !destinations[last] && isOnlyJump(function.blocks[last]);
             last = function.blocks[last].successors[0]) {
            destinations[last] = last; // If the path comes back here, it is an empty loop.
            path.push_back(last);
        }
        if (!destinations[last]) destinations[last] = last;
        for (BlockId block : path) destinations[block] = destinations[last];
        path.clear();
    }
    for (Block& block : function.blocks) {
        for (BlockId& next : block.successors) next = destinations[next];
        if (block.successors.size() == 2 && block.terminator().op == Op::Branch &&
            block.successors[0] == block.successors[1]) {
            block.terminator() = {.op = Op::Jump, .line = block.terminator().line};
            block.successors.truncate(1);
        }
    }
}

class Chains {
public:
    explicit Chains(Function& function)
        : function_(function), graph_(graphOf(function)), next_(graph_.size()), previous_(graph_.size()),
          otherEnd_(graph_.size()) {
        for (BlockId block : graph_.order()) otherEnd_[block] = block;
        for (const Edge& edge : edgesByWeight()) {
            if (next_[edge.from] || previous_[edge.to] || otherEnd_[edge.from] == edge.to) continue;
            const BlockId head = otherEnd_[edge.from];
            const BlockId tail = otherEnd_[edge.to];
            next_[edge.from] = edge.to;
            previous_[edge.to] = edge.from;
            otherEnd_[head] = tail;
            otherEnd_[tail] = head;
        }
    }

    /// The hottest jumps first, until the function has grown by half. False if nothing changed.
    bool replaceJumps() {
        std::vector<BlockId> jumping;
        std::size_t budget = 2 * longestCopied;
        for (BlockId id : graph_.order()) {
            budget += block(id).code.size() / 2;
            if (endsInJump(id)) jumping.push_back(id);
        }
        budget = std::min(budget, mostCopied);
        std::ranges::stable_sort(jumping, std::greater(), [&](BlockId id) { return block(id).frequency; });
        bool changed = false;
        for (BlockId id : jumping) changed |= replaceJump(id, budget);
        return changed;
    }

    /// Chains follow the source's order, with the cold ones last.
    std::vector<BlockId> order() const {
        std::priority_queue<Start, std::vector<Start>, std::greater<>> starts;
        for (BlockId id : graph_.order())
            if (!previous_[id]) starts.push(startAt(id));
        std::vector<BlockId> order;
        while (!starts.empty()) {
            Start rest = starts.top();
            starts.pop();
            for (BlockId id = rest.block; id; id = next_[id]) {
                order.push_back(id);
                rest.length -= block(id).code.size();
                if (rest.length > longChain && !starts.empty() &&
                    isBetterPlacedFirst(starts.top().block, id)) {
                    starts.push({rest.isCold, block(next_[id]).rank, next_[id], rest.length});
                    break;
                }
            }
        }
        return order;
    }

private:
    struct Edge {
        float weight;
        float preference;
        BlockId from;
        BlockId to;
    };
    struct Start {
        bool isCold;
        std::uint32_t rank;
        BlockId block;
        std::size_t length;
        bool operator>(const Start& other) const {
            return std::tie(isCold, rank, block) > std::tie(other.isCold, other.rank, other.block);
        }
    };

    Block& block(BlockId id) const { return function_.blocks[id]; }
    bool endsInJump(BlockId id) const { return block(id).terminator().op == Op::Jump && !next_[id]; }

    std::vector<Edge> edgesByWeight() const {
        std::vector<Edge> edges;
        for (BlockId from : graph_.order()) {
            const Block& source = block(from);
            if (source.terminator().op == Op::Switch) continue;
            // A branch that falls through to neither side needs a jump on only its rarer one.
            float weight = source.frequency;
            for (BlockId to : source.successors) weight = std::min(weight, source.frequencyTo(to));
            for (BlockId to : source.successors) {
                if (source.successors.size() > 1 && block(to).isCold && !source.isCold) continue;
                // Of a branch's two sides, best is one that no other block could fall into.
                const float preference = source.frequencyTo(to) / source.frequency +
                                         (graph_.predecessors(to).size() == 1 ? 2.0F : 0) +
                                         (block(to).rank >= source.rank ? 1.0F : 0);
                edges.push_back({weight, preference, from, to});
            }
        }
        std::ranges::stable_sort(edges, std::greater(),
                                 [](const Edge& edge) { return std::pair(edge.weight, edge.preference); });
        return edges;
    }

    /// Copies the target, and what that falls into, as far as a block that would not just go on.
    bool replaceJump(BlockId id, std::size_t& budget) {
        Block& jumper = block(id);
        tac::BlockList path;
        std::size_t length = 0;
        for (BlockId step = jumper.successors[0]; step;) {
            if (step == id || (length += block(step).code.size()) > std::min(longestCopied, budget))
                return false;
            path.push_back(step);
            step = block(step).terminator().op == Op::Jump && next_[step] ? block(step).successors[0]
                                                                          : BlockId();
        }
        const Block& last = block(path.back());
        const float share =
            last.terminator().op == Op::Branch ? std::max(last.takenShare, 1 - last.takenShare) : 1;
        if (static_cast<float>(length) > jumper.frequency * share * copiedPerJump &&
            (length > alwaysCopied || !last.successors.empty()))
            return false;
        for (BlockId step : path) {
            jumper.code.pop_back();
            jumper.code.insert(jumper.code.end(), block(step).code.begin(), block(step).code.end());
            block(step).frequency =
                std::max(block(step).frequency - jumper.frequency, block(step).frequency / 16);
        }
        jumper.successors = last.successors;
        jumper.takenShare = last.takenShare;
        budget -= length;
        return true;
    }

    Start startAt(BlockId head) const {
        Start start{head != tac::entryBlock && block(head).isCold, UINT32_MAX, head, 0};
        for (BlockId id = head; id; id = next_[id]) {
            start.rank = std::min(start.rank, block(id).rank);
            start.length += block(id).code.size();
        }
        return start;
    }

    /// Whether a chain that was skipped runs at least as often as the edge after `current`, and so is
    /// better kept near, at the price of a jump on that edge.
    bool isBetterPlacedFirst(BlockId skipped, BlockId current) const {
        return block(skipped).rank < block(next_[current]).rank && !block(skipped).isCold &&
               block(skipped).frequency >= block(current).frequencyTo(next_[current]);
    }

    Function& function_;
    tac::FlowGraph graph_;
    IdVector<BlockId, BlockId> next_;
    IdVector<BlockId, BlockId> previous_;
    /// For a block at either end of a chain, the block at the other.
    IdVector<BlockId, BlockId> otherEnd_;
};

} // namespace

std::vector<BlockId> layOutBlocks(Function& function) {
    skipEmptyBlocks(function);
    Chains chains(function);
    return !function.favoursSize && chains.replaceJumps() ? Chains(function).order() : chains.order();
}

std::vector<BlockId> sourceOrder(const Function& function) {
    std::vector<BlockId> order;
    for (BlockId block : function.blocks.ids())
        if (!function.blocks[block].code.empty()) order.push_back(block);
    return order;
}

} // namespace floorc::riscv
