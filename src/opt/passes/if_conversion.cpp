// If-conversion. A branch whose sides only compute a few integers is replaced by the code of both sides, and
// masks that choose between their results (support/masking.h).
//
//          branch x < limit, yes, join              flag = compare x < limit
//     yes: more = add sum, x                  =>    mask = neg flag
//     join: next = phi sum, more                    part = and x, mask
//                                                   next = add sum, part
//
// That runs more instructions, so it is done only where they cost less than the mispredictions that
// analysis/predictability.h expects. By the same measure, the two tests of `a && b` or `a || b` become one.
// Needs: SSA form. Keeps: SSA form. It has simplify-cfg join the blocks that are left.
#include "opt/analysis/predictability.h"
#include "opt/passes/passes.h"
#include "opt/support/algebra.h"
#include "opt/support/edges.h"
#include "opt/support/masking.h"
#include "tac/costs.h"
#include "tac/flow.h"

#include <algorithm>

namespace floorc::opt {
namespace {

/// In instructions, with the terminator.
constexpr std::size_t maxSideSize = 8;
constexpr std::size_t maxPhis = 16;
constexpr std::uint32_t maxWaysIn = 16;
/// Costs are in hundredths of an instruction, since a side runs only some of the time.
constexpr int whole = 100;
constexpr int half = 50;

using EdgeCounts = IdVector<BlockId, std::uint32_t>;

int costOf(const Instruction& it) {
    switch (it.op) {
    case Op::Copy:
    case Op::Convert:
    case Op::Jump: return 0;
    case Op::Compare: {
        const bool needsDifference =
            it.condition <= Condition::Ne && it.type != Type::F64 && !it.b().isInteger(0);
        return needsDifference ? 2 * whole : whole;
    }
    case Op::Mul: return exponentOfTwo(it.b()) ? whole : 2 * whole;
    case Op::Div:
    case Op::Rem: return 4 * whole;
    default: return whole;
    }
}

int costOf(std::span<const Instruction> code) {
    int cost = 0;
    for (const Instruction& it : code) cost += costOf(it);
    return cost;
}

/// What a branch costs beyond its own instruction. Even one that is predicted leaves an issue slot empty when
/// it is taken.
int penaltyOf(Pattern pattern) {
    return half + mispredictionsPerHundred(pattern) * latency::misprediction * issueWidth;
}

bool isCheap(const Instruction& it) {
    if (!isPure(it.op) || !isInteger(it.type)) return false;
    return it.op < Op::Div || it.op > Op::FloorRem || exponentOfTwo(it.b());
}

/// Whether a block's code could as well run at the end of its one predecessor.
bool canRunEarly(const Function& function, const EdgeCounts& edgesIn, BlockId id) {
    const Block& block = function.blocks[id];
    return edgesIn[id] == 1 && block.phis.empty() && !block.isRare && block.code.size() <= maxSideSize &&
           std::all_of(block.code.begin(), block.code.end() - 1, isCheap);
}

/// A branch whose two sides meet again at once.
struct Diamond {
    BlockId head;
    /// The block that each side enters the join from. For a side with no block, that is the head.
    BlockId sides[2];
    BlockId join;
};

std::optional<Diamond> findDiamond(const Function& function, const EdgeCounts& edgesIn, BlockId head) {
    Diamond diamond{head, {head, head}, {}};
    BlockId ends[2];
    for (std::size_t way = 0; way < 2; ++way) {
        ends[way] = function.blocks[head].successors[way];
        const Block& side = function.blocks[ends[way]];
        if (side.terminator().op == Op::Jump && canRunEarly(function, edgesIn, ends[way]))
            diamond.sides[way] = std::exchange(ends[way], side.successors[0]);
    }
    diamond.join = ends[0];
    if (ends[0] != ends[1] || diamond.sides[0] == diamond.sides[1]) return std::nullopt;
    return diamond;
}

/// Two branches in a row that share a target, as `&&` and `||` give.
struct Pair {
    BlockId first;
    BlockId second;
    BlockId shared;
};

std::optional<Pair> findPair(const Function& function, const EdgeCounts& edgesIn, BlockId first) {
    const BlockList& targets = function.blocks[first].successors;
    for (std::size_t way = 0; way < 2; ++way) {
        const Block& second = function.blocks[targets[way]];
        if (second.terminator().op == Op::Branch &&
            std::ranges::count(second.successors, targets[1 - way]) == 1 &&
            canRunEarly(function, edgesIn, targets[way]))
            return Pair{first, targets[way], targets[1 - way]};
    }
    return std::nullopt;
}

bool endsInBranch(const Block& block) {
    return block.terminator().op == Op::Branch && !block.isRare;
}

/// Drops the instructions that none of the values needs.
void keepNeeded(std::vector<Instruction>& code, std::vector<Operand> needed) {
    for (auto it = code.rbegin(); it != code.rend(); ++it) {
        const auto isResult = [&](Operand value) { return value.isVariable() && value.var() == it->result; };
        if (std::ranges::any_of(needed, isResult))
            needed.insert(needed.end(), it->operands.begin(), it->operands.end());
        else
            discard(*it);
    }
    std::erase_if(code, [](const Instruction& it) { return !it.result; });
}

class Converter {
public:
    Converter(Function& function, Type word, EdgeCounts edgesIn)
        : function_(function), word_(word), edgesIn_(std::move(edgesIn)), flow_(function),
          definitions_(function), predictability_(definitions_, loops_) {}

    /// False if nothing changed.
    bool run() {
        // Pairs go first, as one mask then serves for both tests. Inner branches go before those around them.
        bool changed = false;
        for (auto id = graph_.order().rbegin(); id != graph_.order().rend(); ++id)
            if (endsInBranch(function_.blocks[*id]))
                if (const std::optional<Pair> pair = findPair(function_, edgesIn_, *id))
                    changed |= combine(*pair);
        for (auto id = graph_.order().rbegin(); id != graph_.order().rend(); ++id)
            if (endsInBranch(function_.blocks[*id]))
                if (const auto diamond = findDiamond(function_, edgesIn_, *id)) changed |= convert(*diamond);
        if (changed) dropUnreachable(function_);
        return changed;
    }

private:
    bool isSmallJoin(BlockId id) const {
        return function_.blocks[id].phis.size() <= maxPhis && edgesIn_[id] <= maxWaysIn;
    }

    std::span<const Instruction> bodyOf(BlockId id) const {
        const std::vector<Instruction>& code = function_.blocks[id].code;
        return std::span(code).first(code.size() - 1);
    }

    MaskWriter writerFor(BlockId id) const {
        return {definitions_, word_, function_.blocks[id].terminator().line};
    }
    Comparison testOf(BlockId id) const { return comparisonOf(function_.blocks[id].terminator()); }

    /// A test of reals is a comparison and then a branch.
    int costOfBranch(BlockId id) const { return testOf(id).a.type() == Type::F64 ? 2 * whole : whole; }

    bool combine(const Pair& pair) {
        const auto& [first, second, shared] = pair;
        const auto agrees = [&](const Phi& phi) {
            return phi.valueFrom(pair.first) == phi.valueFrom(pair.second);
        };
        if (!isSmallJoin(shared) || !std::ranges::all_of(function_.blocks[shared].phis, agrees)) return false;
        const bool firstGoesOn = function_.blocks[first].successors[0] == second;
        const bool secondGoesOn = function_.blocks[second].successors[0] != shared;
        const BlockId last = function_.blocks[second].successors[secondGoesOn ? 0 : 1];
        // A loop's own tests are left as the loop passes expect them.
        if (loops_.of(shared) != loops_.of(first) || loops_.of(last) != loops_.of(first) ||
            predictability_.of(first, shared) != Pattern::Random ||
            predictability_.of(second, shared) != Pattern::Random)
            return false;

        MaskWriter writer = writerFor(first);
        const Operand firstFlag = writer.flag(testOf(first), firstGoesOn);
        const Operand both = writer.binary(Op::And, firstFlag, writer.flag(testOf(second), secondGoesOn));
        const int saved = costOfBranch(first) + costOfBranch(second) / 2 + penaltyOf(Pattern::Random);
        if (costOf(writer.code()) + whole + costOf(bodyOf(second)) / 2 > saved) return false;

        for (const Instruction& it : bodyOf(second)) definitions_.append(first, it);
        for (const Instruction& it : writer.code()) definitions_.append(first, it);
        Block& block = function_.blocks[first];
        block.terminator() =
            makeBranch({Condition::Ne, both, Operand::zero(Type::I32)}, block.terminator().line);
        block.successors = {last, shared};
        renamePredecessor(function_.blocks[last], second, first);
        dropEdge(second, shared);
        // Nothing leads to the second test now, so it must not be taken for a branch to convert.
        jumpTo(function_.blocks[second], last);
        return true;
    }

    bool convert(const Diamond& diamond) {
        const auto& [head, sides, join] = diamond;
        if (!isSmallJoin(join)) return false;
        MaskWriter writer = writerFor(head);
        std::vector<Operand> chosen;
        for (const Phi& phi : function_.blocks[join].phis) {
            const Operand yes = phi.valueFrom(sides[0]);
            const Operand no = phi.valueFrom(sides[1]);
            if (yes != no && !isInteger(yes.type())) return false;
            chosen.push_back(writer.choose(testOf(head), yes, no));
        }
        std::vector<Instruction> code;
        for (BlockId side : sides)
            if (side != head) std::ranges::copy(bodyOf(side), std::back_inserter(code));
        std::ranges::copy(writer.code(), std::back_inserter(code));
        keepNeeded(code, chosen);
        if (costOf(code) > costWithBranch(diamond) + penaltyOf(predictability_.of(head, join))) return false;

        for (Instruction& it : code) definitions_.append(head, std::move(it));
        for (BlockId side : sides) dropEdge(side, join);
        for (std::size_t i = 0; i < chosen.size(); ++i)
            function_.blocks[join].phis[i].inputs.push_back({head, chosen[i]});
        jumpTo(function_.blocks[head], join);
        if (++edgesIn_[join] == 1) absorb(head, join);
        return true;
    }

    /// The instructions that run on average, if each side is taken half of the time.
    int costWithBranch(const Diamond& diamond) const {
        int cost = costOfBranch(diamond.head);
        int busySides = 0;
        for (BlockId side : diamond.sides)
            if (side != diamond.head && !bodyOf(side).empty()) {
                cost += costOf(bodyOf(side)) / 2;
                ++busySides;
            }
        // One side must jump over the other.
        if (busySides == 2) cost += half;
        for (const Phi& phi : function_.blocks[diamond.join].phis) {
            const Operand yes = phi.valueFrom(diamond.sides[0]);
            const Operand no = phi.valueFrom(diamond.sides[1]);
            const auto isMadeOnSide = [&](Operand value, BlockId side) {
                return side != diamond.head && definitions_.block(value) == side;
            };
            // A value that no side computes must be moved into place, and so must each constant.
            if (yes == no || isMadeOnSide(yes, diamond.sides[0]) || isMadeOnSide(no, diamond.sides[1]))
                continue;
            cost += yes.isInteger() && no.isInteger() ? whole + half : half;
        }
        return cost;
    }

    void dropEdge(BlockId from, BlockId to) {
        for (Phi& phi : function_.blocks[to].phis)
            std::erase_if(phi.inputs, [&](const PhiInput& input) { return input.from == from; });
        --edgesIn_[to];
    }

    /// Joins a small block to its one predecessor, so that the two can be a side of a branch around them.
    void absorb(BlockId head, BlockId join) {
        const Block& block = function_.blocks[join];
        if (block.terminator().op != Op::Jump || block.code.size() > maxSideSize ||
            !isSmallJoin(block.successors[0]))
            return;
        for (const Phi& phi : block.phis)
            definitions_.append(head, makeCopy(phi.result, phi.inputs[0].value, block.terminator().line));
        for (const Instruction& it : bodyOf(join)) definitions_.append(head, it);
        function_.blocks[head].successors = block.successors;
        renamePredecessor(function_.blocks[block.successors[0]], join, head);
    }

    Function& function_;
    const Type word_;
    EdgeCounts edgesIn_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    const Loops& loops_ = flow_.loops();
    Definitions definitions_;
    const Predictability predictability_;
};

} // namespace

void convertBranches(Function& function, const Tidier& tidier) {
    if (function.blocks.size() < 3) return;
    EdgeCounts edgesIn(function.blocks.size());
    for (const Block& block : function.blocks)
        for (BlockId successor : block.successors) ++edgesIn[successor];
    for (BlockId id : function.blocks.ids())
        if (endsInBranch(function.blocks[id]) &&
            (findDiamond(function, edgesIn, id) || findPair(function, edgesIn, id))) {
            if (Converter(function, tidier.module().word, std::move(edgesIn)).run())
                tidier.run("simplify-cfg");
            return;
        }
}

} // namespace floorc::opt
