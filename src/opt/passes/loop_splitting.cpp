// Loop splitting, or index-set splitting. A test of a loop's counter against an invariant value changes its
// answer at a point that is known ahead. The loop's range is cut there, and each part runs without the test.
//
//     for i in 0 .. n:                    for i in 0 .. min(k, n): call @f(i)
//         if i < k: call @f(i)      =>    for i in i .. n: call @g(i)
//         else: call @g(i)
//
// Edge guards (analysis/loop_guards.h) give their usual answers on nearly all iterations, so they are taken
// all at once. One copy has none of them, and runs for as long as they are sure to give those answers. The
// original body makes each of the other iterations.
//
//     for i in 0 .. n:                    while i < n:
//         if i > 0: x = a[i - 1]    =>        if i > 0 and i != k:
//         if i != k: y = a[i]                     for i in i .. (k or n): x = a[i - 1]; y = a[i]
//                                             else: one iteration of the original
//
// Distances are unsigned differences of values that are known to be in order, so none can overflow.
// Needs: SSA form, and rotated loops. Keeps: SSA form, by repairing it.
#include "opt/analysis/loop_guards.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"

#include <algorithm>
#include <array>

namespace floorc::opt {
namespace {

/// The largest loops that are cut in two, and that have their edges taken off.
constexpr std::size_t maxCutSize = 100;
constexpr std::size_t maxGuardedSize = 600;
/// A shorter loop would spend more on finding its parts than it saved.
constexpr std::int64_t minTripCount = 12;

/// The value at which a number that moves this way wraps.
Operand extreme(Type type, bool isRising) {
    const std::int64_t most = type == Type::I32 ? INT32_MAX : INT64_MAX;
    return Operand::integer(type, isRising ? most : -most - 1);
}

bool isStrict(Condition condition) {
    return condition != Condition::Le && condition != Condition::Ge;
}

/// Whether `a` moves toward the value at which the test stops holding.
bool isApproaching(const Comparison& test, int slope) {
    const bool asksLess = test.condition == Condition::Lt || test.condition == Condition::Le;
    return test.condition == Condition::Ne || asksLess == (slope > 0);
}

class Splitter {
public:
    Splitter(const LoopView& loop, Definitions& definitions, const ExitTest& exit)
        : loop_(loop), definitions_(definitions), function_(definitions.function()),
          induction_(loop, definitions), exit_(exit), line_(function_.blocks[loop.latch].terminator().line) {}

    /// Makes a loop for the iterations before the guard's answer changes, and one for those after.
    void cut(const Guard& guard) {
        const bool firstAnswer = isApproaching(guard.test, guard.slope);
        const std::vector<BlockId> first = copyBlocks(function_, loop_.blocks);
        LoopFork fork(function_, loop_);
        requireNoWrapping(fork, guard);
        for (BlockId id : loop_.blocks) function_.blocks[id].isRare = true;
        function_.blocks[fork.originalEntry()].isRare = true;

        const BlockId second = fork.copies()[0];
        const BlockId skip = copyBlocks(function_, std::array{fork.copyEntry()})[0];
        function_.blocks[skip].phis.clear();
        function_.blocks[skip].code = {makeJump(line_)};
        at_ = fork.copyEntry();
        const Comparison test = testAt(guard.test.giving(firstAnswer), exit_.counter.start);
        at_ = addGuard(function_, at_, test, skip);
        const Operand room = shortened(roomFrom(exit_.counter.start), test, guard.slope);
        const Operand limit = advanced(exit_.counter.start, room);
        moveEdge(function_, at_, second, first[0]);
        stopAt(first, limit, second);
        foldBranch(function_.blocks[first[loop_.positionOf(guard.block)]], firstAnswer);
        foldBranch(function_.blocks[fork.copyOf(guard.block)], !firstAnswer);
    }

    /// Makes a loop for each run of iterations on which all the guards give their usual answers.
    void takeOffEdges(std::span<const Guard> guards) {
        const std::vector<BlockId> inner = copyBlocks(function_, loop_.blocks);
        const BlockId choice = function_.blocks.add({.phis = function_.blocks[loop_.header].phis,
                                                     .code = {makeJump(line_)},
                                                     .successors = {inner[0]}});
        replaceSuccessor(function_.blocks[loop_.preheader], loop_.header, choice);
        replaceSuccessor(function_.blocks[loop_.latch], loop_.header, choice);
        const BlockId atEdge =
            function_.blocks.add({.code = {makeJump(line_)}, .successors = {loop_.header}});
        // The header's variables now get their values in `choice`, and both bodies take them from there.
        for (Phi& phi : function_.blocks[loop_.header].phis)
            phi.inputs = {{atEdge, function_.use(phi.result)}};
        for (Phi& phi : function_.blocks[inner[0]].phis)
            phi.inputs.push_back({choice, function_.use(phi.result)});

        at_ = choice;
        const Operand now = exit_.counter.value;
        const std::vector<Guard> usual = usualTests(guards);
        std::vector<Comparison> tests;
        for (const Guard& guard : usual) {
            tests.push_back(guard.slope == 0 ? guard.test : testAt(guard.test, now));
            at_ = addGuard(function_, at_, tests.back(), atEdge);
        }
        at_ = addGuard(function_, at_, {exit_.condition, now, exit_.limit}, atEdge);
        Operand room = roomFrom(now);
        for (std::size_t i = 0; i < usual.size(); ++i)
            if (canFailLater(usual[i], usual)) room = shortened(room, tests[i], usual[i].slope);
        stopAt(inner, advanced(now, room), choice);
        for (const Guard& guard : guards)
            if (guard.usualAnswer)
                foldBranch(function_.blocks[inner[loop_.positionOf(guard.block)]], *guard.usualAnswer);
    }

private:
    /// What holds away from the edges, each test once.
    static std::vector<Guard> usualTests(std::span<const Guard> guards) {
        std::vector<Guard> usual;
        for (const Guard& guard : guards) {
            if (!guard.usualAnswer) continue;
            const Comparison test = guard.test.giving(*guard.usualAnswer);
            if (std::ranges::none_of(usual, [&](const Guard& it) { return it.test == test; }))
                usual.push_back({guard.block, test, guard.slope});
        }
        return usual;
    }

    /// A value that moves away from its bound can come back to it only by wrapping. The counter stops before
    /// that, and so does a value that has a bound ahead of it.
    bool canFailLater(const Guard& guard, std::span<const Guard> all) const {
        if (guard.slope == 0) return false;
        if (isApproaching(guard.test, guard.slope)) return true;
        const auto stopsIt = [&](const Guard& other) {
            return other.test.a == guard.test.a && other.test.condition != Condition::Ne &&
                   isApproaching(other.test, other.slope);
        };
        return guard.test.a != exit_.counter.value && std::ranges::none_of(all, stopsIt);
    }

    /// Then the guard's answer changes once at most. Otherwise the original loop runs.
    void requireNoWrapping(LoopFork& fork, const Guard& guard) {
        fork.require(exit_.onEntry());
        if (!exit_.isStrict())
            fork.require({exit_.countsUp() ? Condition::Lt : Condition::Gt, exit_.limit,
                          extreme(exit_.limit.type(), exit_.countsUp())});
        if (guard.test.a == exit_.counter.value) return;
        Emitter emit(definitions_, fork.copyEntry());
        const Operand first = induction_.valueAt(guard.test.a, exit_.counter.start, emit);
        const Operand last = induction_.valueAt(guard.test.a, exit_.lastValue(emit), emit);
        fork.require({guard.slope > 0 ? Condition::Le : Condition::Ge, first, last});
    }

    Comparison testAt(const Comparison& test, Operand counter) {
        Emitter emit(definitions_, at_);
        return {test.condition, induction_.valueAt(test.a, counter, emit), test.b};
    }

    /// How far the loop's limit is from this value of its counter.
    Operand roomFrom(Operand counter) {
        Emitter emit(definitions_, at_);
        return exit_.countsUp() ? emit.subtract(exit_.limit, counter) : emit.subtract(counter, exit_.limit);
    }

    /// The limit that is so far from this value of the counter.
    Operand advanced(Operand counter, Operand room) {
        Emitter emit(definitions_, at_);
        return exit_.countsUp() ? emit.add(room, counter) : emit.subtract(counter, room);
    }

    /// As much of the room as can be used while a test, which holds now, goes on holding.
    Operand shortened(Operand room, Comparison test, int slope) {
        const Type type = room.type();
        if (!isApproaching(test, slope))
            test = {slope > 0 ? Condition::Le : Condition::Ge, test.a, extreme(type, slope > 0)};
        Emitter emit(definitions_, at_);
        const Operand distance = slope > 0 ? emit.subtract(test.b, test.a) : emit.subtract(test.a, test.b);
        const bool isOpen = isStrict(test.condition);
        const Operand nearer =
            emit.add(distance, Operand::integer(type, (exit_.isStrict() ? 1 : 0) - (isOpen ? 1 : 0)));
        const BlockId before = at_;
        at_ = splitEdge(function_, before, function_.blocks[before].successors[0]);
        const BlockId sooner = addGuard(
            function_, before, {isOpen ? Condition::BelowEq : Condition::Below, distance, room}, at_);
        const VarId least = function_.newVariable(type);
        definitions_.addPhi(at_, {least, {{before, room}, {sooner, nearer}}});
        return function_.use(least);
    }

    /// Ends a copy of the loop at a nearer limit. Its own test then decides whether the iterations go on at
    /// `next`, which has the same phis as the header.
    void stopAt(const std::vector<BlockId>& copy, Operand limit, BlockId next) {
        const BlockId latch = copy[loop_.positionOf(loop_.latch)];
        const BlockId rest = splitBlock(function_, latch, function_.blocks[latch].code.size() - 1);
        for (Phi& phi : function_.blocks[copy[0]].phis) phi.inputs.push_back({latch, phi.valueFrom(rest)});
        moveEdge(function_, rest, copy[0], next);
        function_.blocks[latch].code.push_back(
            makeBranch({exit_.condition, exit_.counter.next, limit}, line_));
        function_.blocks[latch].successors = {copy[0], rest};
    }

    const LoopView& loop_;
    Definitions& definitions_;
    Function& function_;
    const Induction induction_;
    const ExitTest exit_;
    const Line line_;
    /// Where the code that works out the nearer limit has got to.
    BlockId at_;
};

/// In a loop with others inside it, one test costs little. It is worth a cut only if it skips the whole body,
/// since the nest is then a plain one for the later passes.
bool skipsBody(const Function& function, const LoopView& loop, const Guard& guard) {
    const auto isEnd = [&](BlockId id) {
        const Block& block = function.blocks[id];
        return id == loop.latch ||
               (block.code.size() == 1 && block.successors.size() == 1 && block.successors[0] == loop.latch);
    };
    return guard.block == loop.header && std::ranges::any_of(function.blocks[guard.block].successors, isEnd);
}

enum class Outcome : std::uint8_t { Unchanged, Finished, MayHaveMore };

Outcome split(const LoopNest& nest, const LoopView& loop, Definitions& definitions, bool mayCut) {
    const Function& function = definitions.function();
    const std::optional<ExitTest> exit = Induction(loop, definitions).exitTest();
    if (!exit || exit->tripCount().value_or(minTripCount) < minTripCount) return Outcome::Unchanged;
    const std::size_t size = instructionCount(function, loop.blocks);
    if (size > (loop.isInnermost ? maxGuardedSize : maxCutSize) || loop.hasCalls(function))
        return Outcome::Unchanged;
    hoistTestedValues(loop, definitions);
    const std::vector<Guard> guards = findGuards(nest, loop, definitions);
    const auto isMovingEdge = [](const Guard& guard) { return guard.slope != 0 && guard.usualAnswer; };
    const bool hasEdges = loop.isInnermost && std::ranges::any_of(guards, isMovingEdge);
    const auto midway = std::ranges::find_if(guards, [&](const Guard& guard) {
        return guard.slope != 0 && !guard.usualAnswer &&
               (loop.isInnermost || skipsBody(function, loop, guard));
    });
    if (mayCut && midway != guards.end() && size <= maxCutSize) {
        Splitter(loop, definitions, *exit).cut(*midway);
        return hasEdges ? Outcome::MayHaveMore : Outcome::Finished;
    }
    if (!hasEdges) return Outcome::Unchanged;
    Splitter(loop, definitions, *exit).takeOffEdges(guards);
    return Outcome::Finished;
}

Outcome runRound(Function& function, bool mayCut) {
    const LoopNest nest(function);
    std::optional<Definitions> definitions;
    IdVector<BlockId, bool> isChanged(function.blocks.size());
    Outcome outcome = Outcome::Unchanged;
    for (const LoopView& loop : nest.loops()) {
        if (loop.blocks.size() == 1 || function.blocks[loop.header].isRare ||
            std::ranges::any_of(loop.blocks, [&](BlockId id) { return isChanged[id]; }))
            continue;
        if (!definitions) definitions.emplace(function);
        const Outcome latest = split(nest, loop, *definitions, mayCut);
        isChanged[loop.header] = latest != Outcome::Unchanged;
        outcome = std::max(outcome, latest);
    }
    if (definitions) sweep(function);
    if (outcome != Outcome::Unchanged) rebuildSsa(function);
    return outcome;
}

} // namespace

void splitLoops(Function& function) {
    if (runRound(function, true) == Outcome::MayHaveMore) runRound(function, false);
}

} // namespace floorc::opt
