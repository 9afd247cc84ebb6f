#include "opt/support/edges.h"

#include "tac/flow.h"

#include <algorithm>
#include <iterator>
#include <map>

namespace floorc::opt {
namespace {

BlockId newJumpBlock(Function& function, BlockId like, BlockId target) {
    const Block& model = function.blocks[like];
    return function.blocks.add(
        {.code = {makeJump(model.terminator().line)}, .successors = {target}, .isRare = model.isRare});
}

Operand takeInput(Phi& phi, BlockId from) {
    const Operand value = phi.valueFrom(from);
    std::erase_if(phi.inputs, [&](const PhiInput& input) { return input.from == from; });
    return value;
}

/// Leaves the phis of the edge's target to the caller.
BlockId insertOn(Function& function, Edge edge) {
    const BlockId middle = newJumpBlock(function, edge.from, edge.to);
    function.blocks[middle].isRare |= function.blocks[edge.to].isRare;
    replaceSuccessor(function.blocks[edge.from], edge.to, middle);
    return middle;
}

/// Maps a few blocks to their copies, at a cost that does not depend on the function's size.
class CopyMap {
public:
    CopyMap(std::span<const BlockId> blocks, std::span<const BlockId> copies) {
        for (std::size_t i = 0; i < blocks.size(); ++i) pairs_.emplace_back(blocks[i], copies[i]);
        std::sort(pairs_.begin(), pairs_.end());
    }

    BlockId operator[](BlockId block) const {
        const auto found = std::lower_bound(pairs_.begin(), pairs_.end(), std::pair(block, BlockId(0)));
        return found != pairs_.end() && found->first == block ? found->second : BlockId();
    }

private:
    std::vector<std::pair<BlockId, BlockId>> pairs_;
};

void connectCopy(Function& function, BlockId original, const CopyMap& copyOf) {
    const BlockId copy = copyOf[original];
    for (Phi& phi : function.blocks[copy].phis) {
        for (PhiInput& input : phi.inputs) input.from = copyOf[input.from];
        std::erase_if(phi.inputs, [](const PhiInput& input) { return !input.from; });
    }
    for (BlockId& successor : function.blocks[copy].successors) {
        if (const BlockId inside = copyOf[successor]) {
            successor = inside;
            continue;
        }
        for (Phi& phi : function.blocks[successor].phis)
            if (phi.inputs.back().from != copy) phi.inputs.push_back({copy, phi.valueFrom(original)});
    }
}

void dropStaleInputs(Function& function, const FlowGraph& graph) {
    IdVector<BlockId, BlockId> leadsTo(graph.size());
    for (BlockId id : graph.order()) {
        if (function.blocks[id].phis.empty()) continue;
        for (BlockId from : graph.predecessors(id)) leadsTo[from] = id;
        for (Phi& phi : function.blocks[id].phis) {
            std::erase_if(phi.inputs, [&](const PhiInput& input) { return leadsTo[input.from] != id; });
            for (PhiInput& input : phi.inputs) input.from = BlockId(graph.position(input.from));
        }
    }
}

} // namespace

void jumpTo(Block& block, BlockId target) {
    block.terminator() = makeJump(block.terminator().line);
    block.successors = {target};
}

void foldBranch(Block& block, bool answer) {
    jumpTo(block, block.successors[answer ? 0 : 1]);
}

void replaceSuccessor(Block& block, BlockId old, BlockId replacement) {
    std::replace(block.successors.begin(), block.successors.end(), old, replacement);
}

void renamePredecessor(Block& block, BlockId old, BlockId replacement) {
    for (Phi& phi : block.phis)
        for (PhiInput& input : phi.inputs)
            if (input.from == old) input.from = replacement;
}

BlockId splitEdge(Function& function, BlockId from, BlockId to) {
    const BlockId middle = insertOn(function, {from, to});
    renamePredecessor(function.blocks[to], from, middle);
    return middle;
}

std::vector<BlockId> splitEdges(Function& function, std::span<const Edge> edges) {
    std::vector<BlockId> middles;
    middles.reserve(edges.size());
    std::map<BlockId, std::map<BlockId, BlockId>> byTarget;
    for (const Edge edge : edges)
        byTarget[edge.to][edge.from] = middles.emplace_back(insertOn(function, edge));
    for (const auto& [to, bySource] : byTarget)
        for (Phi& phi : function.blocks[to].phis)
            for (PhiInput& input : phi.inputs)
                if (const auto split = bySource.find(input.from); split != bySource.end())
                    input.from = split->second;
    return middles;
}

void splitEdgesIntoPhis(Function& function, BackEdges backEdges) {
    const Flow flow(function);
    const FlowGraph& graph = flow.graph();
    std::vector<Edge> edges;
    for (BlockId id : graph.order())
        for (BlockId from : graph.predecessors(id))
            if (!function.blocks[id].phis.empty() && graph.successors(from).size() > 1 &&
                (backEdges == BackEdges::Split || graph.position(from) < graph.position(id)))
                edges.push_back({from, id});
    splitEdges(function, edges);
}

BlockId joinEdges(Function& function, std::span<const BlockId> sources, BlockId to) {
    if (sources.size() == 1) return splitEdge(function, sources[0], to);
    const BlockId join = newJumpBlock(function, to, to);
    for (BlockId from : sources) replaceSuccessor(function.blocks[from], to, join);
    const auto staysDirect = [&](const PhiInput& input) {
        const BlockList& successors = function.blocks[input.from].successors;
        return std::find(successors.begin(), successors.end(), join) == successors.end();
    };
    for (Phi& phi : function.blocks[to].phis) {
        const auto moved = std::stable_partition(phi.inputs.begin(), phi.inputs.end(), staysDirect);
        const VarId joined = function.variables.add(function.variables[phi.result]);
        function.blocks[join].phis.push_back({joined, {moved, phi.inputs.end()}});
        phi.inputs.erase(moved, phi.inputs.end());
        phi.inputs.push_back({join, function.use(joined)});
    }
    return join;
}

BlockId splitBlock(Function& function, BlockId block, std::size_t index) {
    const BlockId rest = function.newBlock();
    Block& first = function.blocks[block];
    Block& second = function.blocks[rest];
    const auto cut = first.code.begin() + static_cast<std::ptrdiff_t>(index);
    second.code.assign(std::make_move_iterator(cut), std::make_move_iterator(first.code.end()));
    first.code.erase(cut, first.code.end());
    second.successors = std::exchange(first.successors, {});
    second.isRare = first.isRare;
    for (BlockId successor : second.successors) renamePredecessor(function.blocks[successor], block, rest);
    return rest;
}

std::vector<BlockId> copyBlocks(Function& function, std::span<const BlockId> blocks) {
    std::vector<BlockId> copies;
    copies.reserve(blocks.size());
    for (BlockId block : blocks) copies.push_back(function.blocks.add(function.blocks[block]));
    const CopyMap copyOf(blocks, copies);
    for (BlockId block : blocks) connectCopy(function, block, copyOf);
    return copies;
}

void moveEdge(Function& function, BlockId from, BlockId old, BlockId twin) {
    replaceSuccessor(function.blocks[from], old, twin);
    std::vector<Phi>& phis = function.blocks[old].phis;
    for (std::size_t i = 0; i < phis.size(); ++i)
        function.blocks[twin].phis[i].inputs.push_back({from, takeInput(phis[i], from)});
}

BlockId addGuard(Function& function, BlockId block, const Comparison& test, BlockId otherwise) {
    const BlockId passed = splitEdge(function, block, function.blocks[block].successors[0]);
    Block& guard = function.blocks[block];
    guard.terminator() = makeBranch(test, guard.terminator().line);
    guard.successors = {passed, otherwise};
    return passed;
}

void dropUnreachable(Function& function) {
    const Flow flow(function);
    const FlowGraph& graph = flow.graph();
    dropStaleInputs(function, graph);
    if (graph.order().size() == graph.size() && std::ranges::is_sorted(graph.order())) return;
    IdVector<BlockId, Block> blocks;
    blocks.reserve(graph.order().size());
    for (BlockId id : graph.order()) {
        for (BlockId& successor : function.blocks[id].successors)
            successor = BlockId(graph.position(successor));
        blocks.add(std::move(function.blocks[id]));
    }
    function.blocks = std::move(blocks);
}

} // namespace floorc::opt
