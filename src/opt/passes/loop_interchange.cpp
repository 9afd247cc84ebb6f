// Loop interchange. Where the inner of two loops goes down the columns of a table, each access is in another
// line of the cache. The two loops change places, so that the inner one goes along the rows.
//
//     for x in 0 .. w:                        for y in 0 .. h:
//         for y in 0 .. h:              =>        for x in 0 .. w:
//             a[y * w + x] = x + y                    a[y * w + x] = x + y
//
// The blocks stay where they are, and the two counters move, with their tests. The last iteration is the same
// in both orders, so the code after the loops finds the same values.
// Needs: SSA form, rotated loops and alias analysis. Keeps: SSA form, by repairing it.
#include "opt/analysis/loop_pair.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"

#include <algorithm>

namespace floorc::opt {
namespace {

/// A shorter inner loop would spend what it saved on starting up.
constexpr std::int64_t minTripCount = 8;

bool improvesStrides(const Dependences& dependences) {
    const auto jumps = [](Stride stride) { return stride.scale || std::abs(stride.factor) >= minTripCount; };
    int gain = 0;
    for (const Dependences::Reference& reference : dependences.references())
        if (reference.strides)
            gain += (jumps(reference.strides->inner) ? 1 : 0) - (jumps(reference.strides->outer) ? 1 : 0);
    return gain > 0;
}

/// An integer to which the nest only adds has the same total in any order.
bool isSum(const Phi& outerPhi, const LoopPair& pair, const Definitions& definitions,
           const IdVector<VarId, std::uint32_t>& uses) {
    const Operand next = outerPhi.valueFrom(pair.outer->latch);
    const Instruction* add = definitions.instruction(next, Op::Add);
    if (!add || !isInteger(add->type) || uses[outerPhi.result] != 1) return false;
    std::size_t readers = 0;
    for (BlockId id : pair.outer->blocks)
        forEachOperand(definitions.function().blocks[id],
                       [&](Operand operand) { readers += operand == next ? 1 : 0; });
    return readers == 2 && std::ranges::any_of(add->operands, [&](Operand sum) {
               const Phi* phi = definitions.phi(sum);
               return phi && definitions.block(sum) == pair.inner->header && uses[phi->result] == 1 &&
                      phi->valueFrom(pair.inner->latch) == next &&
                      phi->valueFrom(pair.inner->preheader) == definitions.function().use(outerPhi.result);
           });
}

/// The outer loop does nothing of its own, and nothing but counters and sums goes from one iteration to the
/// next.
bool isPerfectNest(const LoopPair& pair, const Dependences& dependences, const Definitions& definitions) {
    const Function& function = definitions.function();
    const std::vector<Phi>& phis = function.blocks[pair.outer->header].phis;
    const auto isOutside = [&](const Dependences::Reference& it) { return !pair.inner->contains(it.block); };
    if (phis.size() != function.blocks[pair.inner->header].phis.size() ||
        std::ranges::any_of(dependences.references(), isOutside))
        return false;
    const IdVector<VarId, std::uint32_t> uses = countUses(function);
    return std::ranges::all_of(phis, [&](const Phi& phi) {
        return phi.result == pair.outerTest.counter.value.var() || isSum(phi, pair, definitions, uses);
    });
}

/// Makes a loop count as the test says, in place of its own counter.
void setCounter(Function& function, const LoopView& loop, BlockId preheader, const ExitTest& own,
                const ExitTest& test) {
    const Counter& counter = test.counter;
    Block& header = function.blocks[loop.header];
    *std::ranges::find(header.phis, own.counter.value.var(), &Phi::result) = {
        counter.value.var(), {{preheader, counter.start}, {loop.latch, counter.next}}};
    Block& latch = function.blocks[loop.latch];
    const Line line = latch.terminator().line;
    header.code.insert(header.code.begin(), {.op = Op::Add,
                                             .type = counter.value.type(),
                                             .result = counter.next.var(),
                                             .line = line,
                                             .operands = {counter.value, counter.step}});
    latch.terminator() = makeBranch({test.condition, counter.next, test.limit}, line);
    latch.successors = {loop.header, own.exit};
}

/// Leaves a copy of the loop for when a condition fails, and gives the loop's new preheader.
BlockId guardLoop(Function& function, const LoopView& loop, std::span<const Comparison> conditions) {
    const std::vector<BlockId> copies = copyBlocks(function, loop.blocks);
    for (BlockId id : copies) function.blocks[id].isRare = true;
    BlockId preheader = splitEdge(function, loop.preheader, loop.header);
    const BlockId otherwise = copyBlocks(function, {&preheader, 1})[0];
    moveEdge(function, otherwise, loop.header, copies[0]);
    for (const Comparison& condition : conditions)
        if (decide(condition) != true) preheader = addGuard(function, preheader, condition, otherwise);
    return preheader;
}

void interchange(Function& function, const LoopPair& pair, std::span<const Comparison> conditions) {
    const LoopView& outer = *pair.outer;
    const BlockId preheader = guardLoop(function, outer, conditions);
    for (BlockId id : outer.blocks)
        std::erase_if(function.blocks[id].code, [&](const Instruction& it) {
            return it.result == pair.outerTest.counter.next.var() ||
                   it.result == pair.innerTest.counter.next.var();
        });
    // What was computed once for each value of the outer counter now changes in the inner loop.
    std::vector<Instruction>& body = function.blocks[pair.inner->header].code;
    for (auto id = pair.before.rbegin(); id != pair.before.rend(); ++id) {
        std::vector<Instruction>& code = function.blocks[*id].code;
        body.insert(body.begin(), code.begin(), code.end() - 1);
        code.erase(code.begin(), code.end() - 1);
    }
    setCounter(function, outer, preheader, pair.outerTest, pair.innerTest);
    setCounter(function, *pair.inner, pair.inner->preheader, pair.innerTest, pair.outerTest);
}

} // namespace

void interchangeLoops(Function& function, const Memory& memory) {
    const LoopNest nest(function);
    if (nest.loops().size() < 2) return;
    const Definitions definitions(function);
    std::vector<std::pair<LoopPair, std::vector<Comparison>>> plans;
    for (const LoopPair& pair : findLoopPairs(nest, definitions)) {
        const Dependences dependences(nest, pair, definitions, memory);
        if (pair.outerTest.tripCount().value_or(minTripCount) < minTripCount ||
            !improvesStrides(dependences) || !isPerfectNest(pair, dependences, definitions))
            continue;
        if (auto conditions = dependences.conditionsToReorder())
            plans.emplace_back(pair, std::move(*conditions));
    }
    for (const auto& [pair, conditions] : plans) interchange(function, pair, conditions);
    if (!plans.empty()) rebuildSsa(function);
}

} // namespace floorc::opt
