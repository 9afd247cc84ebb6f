// Loop unrolling. A small counted loop gets a second loop before it that makes several iterations at a time,
// for as long as that many are left; the original makes the rest. The iterations share one test and one step
// of each counter, and the other steps become offsets in addresses.
//
//     loop: store [p], 0                          fast: store [p], 0
//           p = add p, 4                    =>          store [p + 4], 0
//           branch p < end, loop, done                  p = add p, 8
//                                                       branch p < end - 4, fast, loop
//
// A loop with no count whose variables change places, as in `a = b; b = r`, is doubled with its tests kept.
// The second copy can then use the registers the other way round, instead of moving them.
// Needs: SSA form, and rotated loops. Keeps: SSA form, by repairing it.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"
#include "opt/support/unrolling.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::int64_t maxStep = 1 << 16;

/// An I32 is held sign-extended, so it is a word already, and a word's low half is what 32-bit arithmetic
/// reads.
bool takesCode(const Instruction& instruction) {
    return instruction.op != Op::Convert || instruction.type == Type::F64;
}

std::int64_t copiesFor(const Function& function, const LoopView& loop) {
    std::size_t size = 0;
    for (BlockId id : loop.blocks)
        size += static_cast<std::size_t>(std::ranges::count_if(function.blocks[id].code, takesCode));
    if (function.blocks[loop.header].isRare || function.inRuntime || loop.hasCalls(function)) return 1;
    // Branches keep the copies apart, so all that more of them would save is a share of the loop's test.
    if (loop.blocks.size() > 1) return size <= 16 ? 4 : size <= 40 ? 2 : 1;
    // Arithmetic on reals is slow to give its results, and only another iteration has work for the meantime.
    const std::vector<Instruction>& code = function.blocks[loop.header].code;
    const auto reals = static_cast<std::size_t>(std::ranges::count_if(
        code, [](const Instruction& it) { return isPure(it.op) && it.type == Type::F64; }));
    const std::size_t allowance = 3 * reals >= size ? 2 : 1;
    return size <= 24 * allowance ? 4 : size <= 40 * allowance ? 2 : 1;
}

/// A pointer in a 64-bit address space is far from wrapping, whatever its step.
bool hasRoom(const ExitTest& exit, Type word) {
    return exit.limit.type() == Type::Ptr && word == Type::I64;
}

bool canUnroll(const ExitTest& exit, std::int64_t copies, Type word) {
    const Operand step = exit.counter.step;
    if (exit.tripCount().value_or(2 * copies) < 2 * copies) return false;
    return step.isInteger() ? -maxStep <= step.value() && step.value() <= maxStep : hasRoom(exit, word);
}

void unroll(Definitions& definitions, const LoopView& loop, const ExitTest& exit, std::int64_t copies,
            Type word) {
    Function& function = definitions.function();
    const Counter& counter = exit.counter;
    // While the counter passes the test against this nearer limit, it has `copies` iterations to go.
    Emitter before(definitions, loop.preheader);
    const Operand nearLimit = before.add(exit.limit, before.multiply(counter.step, 1 - copies));

    const Chain chain = chainCopies(function, loop, copies);
    const BlockId shortRun = splitEdge(function, loop.preheader, loop.header);
    const BlockId longRun = copyBlocks(function, {&shortRun, 1})[0];
    moveEdge(function, longRun, loop.header, chain.header);
    function.blocks[loop.preheader].successors = {longRun};
    const BlockId entry =
        addGuard(function, loop.preheader, {exit.condition, counter.start, nearLimit}, shortRun);
    // The step must go the right way, and the nearer limit must not have wrapped.
    if (!counter.step.isInteger() || !hasRoom(exit, word))
        addGuard(function, entry, {exit.countsUp() ? Condition::Lt : Condition::Gt, nearLimit, exit.limit},
                 shortRun);

    // The chain's own last test decides whether the original loop has any iterations left.
    const BlockId rest = splitBlock(function, chain.latch, function.blocks[chain.latch].code.size() - 1);
    const BlockId again = splitEdge(function, rest, chain.lastHeader);
    const BlockId remainder = copyBlocks(function, {&again, 1})[0];
    moveEdge(function, remainder, chain.lastHeader, loop.header);
    moveEdge(function, again, chain.lastHeader, chain.header);
    replaceSuccessor(function.blocks[rest], again, remainder);
    const Line line = function.blocks[rest].terminator().line;
    function.blocks[chain.latch].code.push_back(makeBranch({exit.condition, counter.next, nearLimit}, line));
    function.blocks[chain.latch].successors = {again, rest};
}

bool shiftsVariables(const Definitions& definitions, const LoopView& loop) {
    return std::ranges::any_of(definitions.function().blocks[loop.header].phis, [&](const Phi& phi) {
        const Operand next = phi.valueFrom(loop.latch);
        return definitions.phi(next) && definitions.block(next) == loop.header && next.var() != phi.result;
    });
}

void doubleLoop(Function& function, const LoopView& loop) {
    const std::vector<BlockId> copies = copyBlocks(function, loop.blocks);
    moveEdge(function, loop.latch, loop.header, copies[0]);
    moveEdge(function, copies[loop.positionOf(loop.latch)], copies[0], loop.header);
}

} // namespace

void unrollLoops(Function& function, const Module& module) {
    const LoopNest nest(function);
    Definitions definitions(function);
    bool changed = false;
    for (const LoopView& loop : nest.loops()) {
        const std::int64_t copies = loop.isInnermost ? copiesFor(function, loop) : 1;
        if (copies == 1) continue;
        const std::optional<ExitTest> exit = Induction(loop, definitions).exitTest();
        if (exit && canUnroll(*exit, copies, module.word))
            unroll(definitions, loop, *exit, copies, module.word);
        else if (shiftsVariables(definitions, loop))
            doubleLoop(function, loop);
        else
            continue;
        changed = true;
    }
    if (changed) rebuildSsaAtAnyCost(function);
}

} // namespace floorc::opt
