#include "tac/flow.h"

#include <optional>

namespace floorc::tac {

struct FlowFacts {
    explicit FlowFacts(const Function& function) : graph(function) {
        edges.reserve(3 * function.blocks.size());
        for (const Block& block : function.blocks) {
            for (BlockId successor : block.successors) edges.push_back(successor);
            edges.emplace_back();
        }
    }

    bool describe(const Function& function) const {
        if (function.blocks.size() != graph.size()) return false;
        const BlockId* edge = edges.data();
        for (const Block& block : function.blocks) {
            for (BlockId successor : block.successors)
                if (*edge++ != successor) return false;
            if (*edge++) return false;
        }
        return true;
    }

    /// Each block's successors, with no block after each list to end it.
    std::vector<BlockId> edges{};
    FlowGraph graph;
    std::optional<Dominators> dominators{};
    std::optional<Loops> loops{};
};

Flow::Flow(const Function& function) {
    std::shared_ptr<FlowFacts>& kept = function.keptFlow.facts;
    if (!kept || !kept->describe(function)) kept = std::make_shared<FlowFacts>(function);
    facts_ = kept;
}

const FlowGraph& Flow::graph() const {
    return facts_->graph;
}

const Dominators& Flow::dominators() const {
    return facts_->dominators ? *facts_->dominators : facts_->dominators.emplace(graph());
}

const Loops& Flow::loops() const {
    return facts_->loops ? *facts_->loops : facts_->loops.emplace(graph(), dominators());
}

} // namespace floorc::tac
