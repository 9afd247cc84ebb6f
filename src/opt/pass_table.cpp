#include "opt/pass_table.h"

#include "opt/passes/passes.h"
#include "opt/support/ssa.h"

namespace floorc::opt {
namespace {

template <auto Run>
constexpr bool takesMemory = std::is_invocable_v<decltype(Run), Function&, const Memory&>;

/// Gives a pass what its signature asks for.
template <auto Run>
void call(Module& module, FunctionId id, const Aliasing* aliasing) {
    if constexpr (takesMemory<Run>)
        Run(module.functions[id], Memory(*aliasing, id));
    else if constexpr (std::is_invocable_v<decltype(Run), Function&>)
        Run(module.functions[id]);
    else
        Run(module.functions[id], module);
}

template <auto Run>
constexpr Runner onFunctions{nullptr, call<Run>, takesMemory<Run>, false};
template <auto Run, void (*Prepare)(Module&) = nullptr>
constexpr Runner onLoops{Prepare, call<Run>, takesMemory<Run>, true};

using enum Level;
constexpr Pass table[] = {
    {ssaPass, O1, onFunctions<rebuildSsa>, "put functions into SSA form"},
    {"unused", O1, {dropUnused}, "drop unused functions and globals"},
    {"flow", O1, onFunctions<simplifyFlow>, "fold branches, bypass empty blocks and join blocks"},
    {"constants", O1, onFunctions<propagateConstants>, "propagate constants through branches and loops"},
    {"values", O1, onFunctions<numberValues>, "simplify expressions and reuse equal ones"},
    {"dead-code", O1, onFunctions<removeDeadCode>, "remove what no effect depends on"},
    {"tail-recursion", O1, {removeTailRecursion}, "turn tail and accumulating recursion into loops"},
    {"inline", O1, {inlineCalls}, "inline small, hot and once-called functions"},
    {"parameters", O1, {simplifyParameters}, "stop passing constant and unused arguments"},
    {"globals", O1, {simplifyGlobals}, "turn globals into constants and locals"},
    {"slots", O1, onFunctions<promoteSlots>, "turn stack memory into variables"},
    {"loads", O1, onFunctions<forwardLoads>, "reuse values already loaded or stored"},
    {"dead-stores", O1, onFunctions<removeDeadStores>, "remove stores that nothing reads"},
    {"thread", O1, onFunctions<threadJumps>, "skip branches that the way in has settled"},
    {"switches", O1, onFunctions<formSwitches>, "turn chains of equality tests into table jumps"},
    {"ranges", O1, onFunctions<useRanges>, "remove checks and tests that ranges decide"},
    {"rotate", O1, onLoops<rotateLoops>, "move a loop's test to its end"},
    {"hoist", O1, onLoops<hoistInvariants>, "move invariant code out of loops"},
    {"loop-memory", O1, onLoops<promoteLoopMemory>, "keep globals and fields in variables across loops"},
    {"empty-loops", O1, onLoops<removeEmptyLoops>, "remove loops that do nothing"},
    {"expand", O1, onFunctions<expandOperations>, "spell out addresses and scaling as shifts"},
    {"sink", O1, onFunctions<sinkCode>, "compute values only on the paths that need them"},
    {"rebase", O1, onLoops<rebaseCounters>, "let a counter and its next value share a register"},
    {keepPass, O1, {keepBases}, "keep objects alive while addresses derived from them are in use"},
    {"inline-recursion", O2, {inlineRecursion}, "inline small recursive functions into themselves"},
    {"calls", O2, onFunctions<reuseCalls>, "reuse the result of an equal call that changes nothing"},
    {"unroll-fully", O2, onLoops<unrollFully>, "replace short constant loops by copies of their bodies"},
    {"unswitch", O2, onLoops<unswitchLoops>, "make a loop for each side of an invariant branch"},
    {"version-checks", O2, onLoops<versionChecks>, "make a loop's checks once, before it"},
    {"idioms", O2, onLoops<replaceLoopIdioms, declareIdiomRoutines>, "fill and copy arrays by words"},
    {"strength", O2, onLoops<reduceStrength>, "walk arrays with pointers"},
    {"unroll", O2, onLoops<unrollLoops>, "make several passes of a loop for each test"},
    {"carry", O2, onLoops<carryLoads>, "reuse loaded values across joins and from pass to pass"},
    {"tails", O2, onLoops<duplicateTails>, "copy a loop's end into the paths that jump to it"},
};

// clang-format off
constexpr std::string_view order[] = {
    // Shrink each function first, so that inlining judges real sizes.
    "unused", "flow", ssaPass, "values", "slots", "dead-code", "flow", "unused",
    // A function that no longer calls itself can be inlined. Inlining then shows which globals and slots have no
    // need of memory, and which arguments are constant.
    "tail-recursion", "inline", "unused", "parameters", "globals", "slots", "constants", "values", "dead-code", "flow",
    "unused", "inline-recursion",
    // Ranges are easiest to see while a loop's test still comes before its body.
    "loads", "values", "calls", "constants", "thread", "switches", "ranges",
    // Only a rotated loop has a place that runs if and only if its body does.
    "rotate", "values", "dead-code", "flow", "hoist",
    // Full unrolling makes indexes constant, so memory is worth another look.
    "unroll-fully", "flow", "values", "slots", "loads", "values", "thread", "dead-stores", "dead-code", "flow",
    // With invariant branches and checks out of the way, more loads are sure to run and can be moved.
    "unswitch", "version-checks", "flow", "hoist", "loop-memory", "values", "ranges", "dead-code", "empty-loops", "flow",
    // These need whole Elements, and each would hide its pattern from the one before.
    "idioms", "strength", "values", "dead-code", "flow", "unroll", "flow", "values", "carry",
    // Expansion leaves shifts to share and hoist, and unrolling leaves one pass's loads next to another's.
    "expand", "values", "loads", "hoist", "values", "dead-stores", "dead-code",
    // The rest only arranges the code for the back end.
    "sink", "rebase", "flow", "tails", "flow", "unused",
    // Only now is it settled which addresses are in use across which calls.
    keepPass,
};
// clang-format on

} // namespace

std::span<const Pass> passTable() {
    return table;
}

std::span<const std::string_view> pipeline() {
    return order;
}

} // namespace floorc::opt
