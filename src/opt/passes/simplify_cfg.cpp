// Simplification of the control-flow graph. A branch that can go only one way becomes a jump, an edge to a
// block that only jumps is led past it, and blocks that always run one after the other are joined.
//
//     b0: branch 1 < 2, b1, b3
//     b1: jump b2                   =>    b0: return x
//     b2: return x
//     b3: return y
//
// Needs: plain or SSA form, which may have unreachable blocks. Keeps: that form.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "tac/flow.h"

#include <algorithm>
#include <iterator>

namespace floorc::opt {
namespace {

void foldTerminator(Block& block) {
    const Instruction& last = block.terminator();
    if (last.op == Op::Switch && last.a().isInteger()) {
        const auto index = static_cast<std::size_t>(last.a().value());
        if (index < block.successors.size()) jumpTo(block, block.successors[index]);
    } else if (last.op == Op::Branch) {
        const bool goesOneWay = block.successors[0] == block.successors[1];
        if (const std::optional<bool> answer = goesOneWay ? true : decide(comparisonOf(last)))
            foldBranch(block, *answer);
    }
}

/// Bypasses blocks that hold nothing but a jump, and perhaps phis that only feed the next block's.
class Bypasser {
public:
    explicit Bypasser(Function& function) : function_(function), flow_(function) { findUsedPhis(); }

    bool run() {
        bool changed = false;
        // From the end, so that each edge moves once however many empty blocks are in a row.
        for (auto id = graph_.order().rbegin(); id != graph_.order().rend(); ++id) {
            if (!isEmpty(*id)) continue;
            for (BlockId from : graph_.predecessors(*id)) changed |= bypass(from, *id);
        }
        return changed;
    }

private:
    void findUsedPhis() {
        IdVector<VarId, BlockId> definedIn(function_.variables.size());
        for (BlockId id : graph_.order())
            for (const Phi& phi : function_.blocks[id].phis) definedIn[phi.result] = id;
        needsItsPhis_.resize(graph_.size());
        const auto use = [&](Operand value, BlockId onEdgeFrom) {
            if (value.isVariable() && definedIn[value.var()] && definedIn[value.var()] != onEdgeFrom)
                needsItsPhis_[definedIn[value.var()]] = true;
        };
        for (const Block& block : function_.blocks) {
            for (const Phi& phi : block.phis)
                for (const PhiInput& input : phi.inputs) use(input.value, input.from);
            for (const Instruction& instruction : block.code)
                for (Operand operand : instruction.operands) use(operand, {});
        }
    }

    bool isEmpty(BlockId id) const {
        const Block& block = function_.blocks[id];
        if (id == entryBlock || block.code[0].op != Op::Jump || needsItsPhis_[id]) return false;
        // A loop's header stays, or the loop would merge with one inside it.
        return graph_.position(graph_.predecessors(id).back()) < graph_.position(id);
    }

    /// What a phi after the empty block gets when that block is entered from `from`.
    Operand valueThrough(const Phi& phi, BlockId from, BlockId empty) const {
        const Operand value = phi.valueFrom(empty);
        for (const Phi& inner : function_.blocks[empty].phis)
            if (value == function_.use(inner.result)) return inner.valueFrom(from);
        return value;
    }

    bool bypass(BlockId from, BlockId empty) {
        const BlockId to = function_.blocks[empty].successors[0];
        Block& source = function_.blocks[from];
        // Each bypass searches these lists, which would be quadratic for the arms of a very long `else if`.
        constexpr std::size_t maxEdges = 300;
        if (source.successors.size() > maxEdges ||
            (!function_.blocks[to].phis.empty() && graph_.predecessors(to).size() > maxEdges))
            return false;
        const bool hasEdge = std::count(source.successors.begin(), source.successors.end(), to) != 0;
        for (Phi& phi : function_.blocks[to].phis) {
            const Operand value = valueThrough(phi, from, empty);
            if (!hasEdge)
                phi.inputs.push_back({from, value});
            else if (phi.valueFrom(from) != value)
                return false;
        }
        replaceSuccessor(source, empty, to);
        if (source.successors.size() == 2 && source.successors[0] == source.successors[1]) jumpTo(source, to);
        return true;
    }

    Function& function_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    IdVector<BlockId, bool> needsItsPhis_;
};

/// Takes blocks in reverse postorder, so that a chain is met at its head. Leaves the absorbed ones
/// unreachable.
bool joinChains(Function& function) {
    IdVector<BlockId, std::uint32_t> edgesIn(function.blocks.size());
    for (const Block& block : function.blocks)
        for (BlockId successor : block.successors) ++edgesIn[successor];
    Substitution substitution;
    IdVector<BlockId, BlockId> absorbedBy(function.blocks.size());
    bool changed = false;
    for (BlockId id : function.blocks.ids()) {
        Block& block = function.blocks[id];
        while (block.successors.size() == 1 && edgesIn[block.successors[0]] == 1) {
            absorbedBy[block.successors[0]] = id;
            Block next = std::exchange(function.blocks[block.successors[0]], {});
            for (const Phi& phi : next.phis) substitution.set(phi.result, phi.inputs[0].value);
            block.code.pop_back();
            std::move(next.code.begin(), next.code.end(), std::back_inserter(block.code));
            block.successors = next.successors;
            changed = true;
        }
    }
    if (!changed) return false;
    for (Block& block : function.blocks)
        for (Phi& phi : block.phis)
            for (PhiInput& input : phi.inputs)
                if (absorbedBy[input.from]) input.from = absorbedBy[input.from];
    substitution.apply(function);
    return true;
}

} // namespace

void simplifyFlow(Function& function) {
    for (Block& block : function.blocks) foldTerminator(block);
    dropUnreachable(function);
    if (joinChains(function)) dropUnreachable(function);
    if (!Bypasser(function).run()) return;
    dropUnreachable(function);
    if (joinChains(function)) dropUnreachable(function);
}

} // namespace floorc::opt
