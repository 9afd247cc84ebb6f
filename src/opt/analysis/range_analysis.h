// The range of each integer at each point of a function: abstract interpretation over intervals (Cousot and
// Cousot, 1977). A walk down the dominator tree narrows ranges by the branches, checks and array accesses
// passed. What back edges bring is guessed, and the guess widened until a walk confirms it.
#pragma once

#include "opt/analysis/definitions.h"
#include "opt/analysis/range.h"
#include "opt/support/lists.h"
#include "tac/dominators.h"

#include <functional>

namespace floorc::opt {

class RangeAnalysis {
public:
    RangeAnalysis(const Definitions& definitions, const FlowGraph& graph, const Dominators& dominators);

    /// The last walk. `visit` sees each instruction just before it runs, and may ask what holds there.
    void walk(const std::function<void(BlockId, Instruction&)>& visit);

    Range rangeOf(Operand value) const;
    std::optional<bool> decide(const Comparison& test) const;

    /// After the walk: whether the arithmetic that defines a variable can overflow.
    bool mayWrap(VarId variable) const {
        return !variables_.contains(variable) || variables_[variable].mayWrap;
    }

private:
    /// What is known of a variable at the walk's position.
    struct Known {
        Range range{};
        /// A variable that it is less than.
        VarId lessThan{};
    };
    struct State {
        Known known{};
        bool mayWrap = true;
        // For a phi: what forward edges and back edges brought in this walk, and the guess for back edges.
        Range forward{};
        Range backward{};
        Range guess{};
    };
    struct Feed {
        BlockId to;
        VarId phi;
        Operand value;
    };

    std::optional<bool> decideSums(const Comparison& test) const;
    bool widenGuesses(int round);
    void walkBlock(BlockId id, const std::function<void(BlockId, Instruction&)>& visit);
    void define(const Instruction& instruction);
    VarId upperBound(const Instruction& instruction) const;
    void learnFrom(const Instruction& instruction);
    void learnOnEdge(BlockId from, BlockId to);
    void learn(const Comparison& fact);
    void narrow(Operand value, Range range, VarId lessThan = {});
    void undoTo(std::size_t mark);

    const Definitions& definitions_;
    Function& function_;
    const FlowGraph& graph_;
    const Dominators& dominators_;
    IdVector<VarId, State> variables_;
    Lists<BlockId, Feed> feeds_;
    std::vector<VarId> loopPhis_;
    std::vector<std::pair<VarId, Known>> undo_;
};

} // namespace floorc::opt
