// Jump tables. These languages write a `switch` as a chain of tests of one value. Where the constants are
// many and near each other, the chain becomes one test of the range and a jump through a table.
//
//     b0: branch x == 0, zero, b1             b0: branch x <u 12, table, other
//     b1: branch x == 1, one, b2        =>    table: switch x, zero, one, ..., last
//         ...
//     b11: branch x == 11, last, other
//
// Needs: SSA form. Keeps: SSA form.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "tac/flow_graph.h"

#include <algorithm>

namespace floorc::opt {
namespace {

/// A table jump waits for a load, and a small core guesses only that it goes where it went last time. That
/// costs about as much as walking half-way down a chain this long, whose branches the core can learn.
constexpr std::size_t minCases = 12;
constexpr std::int64_t maxEntriesPerCase = 8;

struct Case {
    BlockId test;
    std::int64_t value;
    BlockId equal;
    BlockId unequal;
};

std::optional<Case> asCase(const Function& function, BlockId id) {
    const Block& block = function.blocks[id];
    const Instruction& last = block.terminator();
    if (last.op != Op::Branch || last.condition > Condition::Ne || !isInteger(last.type) ||
        !last.b().isInteger() ||
        last.b() != Operand::integer(last.type, static_cast<std::int32_t>(last.b().value())) ||
        block.successors[0] == block.successors[1])
        return std::nullopt;
    const std::size_t equal = last.condition == Condition::Eq ? 0 : 1;
    return Case{id, last.b().value(), block.successors[equal], block.successors[1 - equal]};
}

std::vector<Case> findChain(const Function& function, const FlowGraph& graph, BlockId head) {
    std::vector<Case> cases;
    for (std::optional<Case> next = asCase(function, head); next; next = asCase(function, next->unequal)) {
        const Block& block = function.blocks[next->test];
        if (!cases.empty() &&
            (block.code.size() > 1 || !block.phis.empty() || graph.predecessors(next->test).size() > 1 ||
             block.terminator().a() != function.blocks[head].terminator().a()))
            break;
        cases.push_back(*next);
    }
    return cases;
}

void replaceChain(Definitions& definitions, const std::vector<Case>& cases) {
    const auto [least, most] = std::ranges::minmax(cases, {}, &Case::value);
    // A few unused entries cost less than a subtraction.
    const std::int64_t first = least.value > 0 && least.value < maxEntriesPerCase ? 0 : least.value;
    const std::int64_t entries = most.value - first + 1;
    if (entries > maxEntriesPerCase * std::ssize(cases)) return;

    // Each way out gets a block of its own, so that the phis beyond need no change.
    Function& function = definitions.function();
    const BlockId otherwise = splitEdge(function, cases.back().test, cases.back().unequal);
    BlockList table;
    for (std::int64_t i = 0; i < entries; ++i) table.push_back(otherwise);
    // Backward, so that the first of two cases with one value wins.
    std::vector<Edge> edges;
    for (auto it = cases.rbegin(); it != cases.rend(); ++it) edges.push_back({it->test, it->equal});
    auto next = cases.rbegin();
    for (BlockId way : splitEdges(function, edges))
        table[static_cast<std::size_t>(next++->value - first)] = way;

    const BlockId head = cases[0].test;
    const Instruction test = function.blocks[head].terminator();
    const Operand index = Emitter(definitions, head).subtract(test.a(), Operand::integer(test.type, first));
    const BlockId dispatch = function.blocks.add(
        {.code = {{.op = Op::Switch, .type = test.type, .line = test.line, .operands = {index}}},
         .successors = table});
    function.blocks[head].terminator() =
        makeBranch({Condition::Below, index, Operand::integer(test.type, entries)}, test.line);
    function.blocks[head].successors = {dispatch, otherwise};
}

} // namespace

void formSwitches(Function& function) {
    if (function.blocks.size() < minCases) return;
    const FlowGraph graph(function);
    Definitions definitions(function);
    IdVector<BlockId, bool> isInChain(graph.size());
    std::vector<std::vector<Case>> chains;
    for (BlockId head : graph.order()) {
        if (isInChain[head]) continue;
        std::vector<Case> cases = findChain(function, graph, head);
        for (const Case& it : cases) isInChain[it.test] = true;
        if (cases.size() >= minCases) chains.push_back(std::move(cases));
    }
    for (const std::vector<Case>& cases : chains) replaceChain(definitions, cases);
    if (!chains.empty()) dropUnreachable(function);
}

} // namespace floorc::opt
