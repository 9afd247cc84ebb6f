// Jump threading. The way into a small block may settle the branch at its end, as when a boolean is set and
// then tested. That edge gets a copy of the block without the branch.
//
//     b1: jump b3                             b1: jump yes
//     b2: jump b3                       =>    b2: jump no
//     b3: found = phi b1: 1, b2: 0
//         branch found != 0, yes, no
//
// Needs: SSA form. Keeps: SSA form, by repairing it. It has simplify-cfg tidy up between its rounds.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"
#include "tac/flow.h"

namespace floorc::opt {
namespace {

constexpr std::size_t maxBlockSize = 8;
constexpr int maxRounds = 3;

/// The answer of the branch that ends `id`, when the block is entered from `from`.
std::optional<bool> answerFrom(const Function& function, const Definitions& definitions, BlockId from,
                               BlockId id) {
    Comparison test = comparisonOf(function.blocks[id].terminator());
    for (Operand* operand : {&test.a, &test.b}) {
        if (definitions.block(*operand) != id) continue;
        const Phi* phi = definitions.phi(*operand);
        if (!phi) return std::nullopt;
        *operand = phi->valueFrom(from);
    }
    if (const std::optional<bool> answer = decide(test)) return answer;

    const std::optional<bool> earlierAnswer = answerOnEdge(function.blocks[from], id);
    if (!earlierAnswer) return std::nullopt;
    Comparison earlier = comparisonOf(function.blocks[from].terminator());
    if (earlier.a != test.a) earlier = earlier.mirrored();
    if (earlier.a != test.a || earlier.b != test.b) return std::nullopt;
    return Outcomes(earlier.condition, test.a.type(), *earlierAnswer).decide(test.condition);
}

/// The edges from `sources` into `block` all give its branch this answer.
struct Thread {
    BlockId block;
    bool answer;
    std::vector<BlockId> sources{};
};

std::vector<Thread> findThreads(Function& function) {
    const Flow flow(function);
    const FlowGraph& graph = flow.graph();
    const Definitions definitions(function);
    std::vector<Thread> threads;
    IdVector<BlockId, bool> isCopied(graph.size());
    for (BlockId id : graph.order()) {
        const Block& block = function.blocks[id];
        const std::span<const BlockId> predecessors = graph.predecessors(id);
        if (block.terminator().op != Op::Branch || block.code.size() > maxBlockSize ||
            predecessors.size() < 2)
            continue;
        // Threading a loop's header would give the loop a second entry.
        if (graph.position(predecessors.back()) >= graph.position(id)) continue;
        Thread ways[] = {{id, false}, {id, true}};
        for (BlockId from : predecessors)
            if (const std::optional<bool> answer =
                    isCopied[from] ? std::nullopt : answerFrom(function, definitions, from, id))
                ways[*answer ? 1 : 0].sources.push_back(from);
        for (Thread& way : ways) {
            if (way.sources.empty()) continue;
            isCopied[id] = true;
            threads.push_back(std::move(way));
        }
    }
    return threads;
}

} // namespace

void threadJumps(Function& function, const Tidier& tidier) {
    for (int round = 0; round < maxRounds; ++round) {
        const std::vector<Thread> threads = findThreads(function);
        if (threads.empty()) return;
        for (const Thread& thread : threads) {
            const BlockId copy = copyBlocks(function, {&thread.block, 1})[0];
            for (BlockId from : thread.sources) moveEdge(function, from, thread.block, copy);
            foldBranch(function.blocks[copy], thread.answer);
        }
        rebuildSsa(function);
        tidier.run("simplify-cfg");
    }
}

} // namespace floorc::opt
