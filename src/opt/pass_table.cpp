#include "opt/pass_table.h"

#include "base/internal_error.h"
#include "opt/passes/passes.h"

#include <algorithm>

namespace floorc::opt {
namespace {

template <auto Run>
constexpr bool takesBoth = std::is_invocable_v<decltype(Run), Function&, const Memory&, const Tidier&>;
template <auto Run>
constexpr bool takesMemory = takesBoth<Run> || std::is_invocable_v<decltype(Run), Function&, const Memory&>;

/// Gives a pass on functions what its signature asks for.
template <auto Run>
void callOnFunction(Module& module, FunctionId id, const Context& context) {
    if constexpr (takesBoth<Run>)
        Run(module.functions[id], Memory(*context.aliases, id), Tidier(module, id, context.options));
    else if constexpr (takesMemory<Run>)
        Run(module.functions[id], Memory(*context.aliases, id));
    else if constexpr (std::is_invocable_v<decltype(Run), Function&, const Tidier&>)
        Run(module.functions[id], Tidier(module, id, context.options));
    else if constexpr (std::is_invocable_v<decltype(Run), Function&, const Module&>)
        Run(module.functions[id], module);
    else
        Run(module.functions[id]);
}

/// The same for a pass on the whole module.
template <auto Run>
void callOnModule(Module& module, const Options& options) {
    if constexpr (std::is_invocable_v<decltype(Run), Module&, const Options&>)
        Run(module, options);
    else
        Run(module);
}

template <auto Run>
constexpr Runner onModule{callOnModule<Run>};
template <auto Run>
constexpr Runner onFunctions{nullptr, callOnFunction<Run>, takesMemory<Run>, false};
template <auto Run, void (*Prepare)(Module&, const Options&) = nullptr>
constexpr Runner onLoops{Prepare, callOnFunction<Run>, takesMemory<Run>, true};

using enum Level;
constexpr Pass table[] = {
    {ssaPass, Os, onFunctions<constructSsa>, "put functions into SSA form"},
    {"global-dce", Os, onModule<dropUnused>, "drop unused functions and globals", "unused"},
    {"simplify-cfg", Os, onFunctions<simplifyFlow>, "fold branches, bypass empty blocks and join blocks",
     "flow"},
    {"sccp", Os, onFunctions<propagateConstants>, "propagate constants through branches and loops",
     "constants"},
    {"gvn", Os, onFunctions<numberValues>, "simplify expressions and reuse equal ones", "values"},
    {"dce", Os, onFunctions<removeDeadCode>, "remove what no effect depends on", "dead-code"},
    {"tail-recursion", Os, onModule<removeTailRecursion>, "turn tail and accumulating recursion into loops"},
    {"inline", Os, onModule<inlineCalls>, "inline small, hot and once-called functions"},
    {"ipcp", Os, onModule<simplifyParameters>, "stop passing constant and unused arguments", "parameters"},
    {"promote-globals", Os, onModule<simplifyGlobals>, "turn globals into constants and locals", "globals"},
    {"mem2reg", Os, onFunctions<promoteSlots>, "turn stack memory into variables", "slots"},
    {"load-elimination", Os, onFunctions<forwardLoads>, "reuse values already loaded or stored", "loads"},
    {"dse", Os, onFunctions<removeDeadStores>, "remove stores that nothing reads", "dead-stores"},
    {"jump-threading", Os, onFunctions<threadJumps>, "skip branches that the way in has settled", "thread"},
    {"jump-tables", Os, onFunctions<formSwitches>, "turn chains of equality tests into table jumps",
     "switches"},
    {"vrp", Os, onFunctions<useRanges>, "remove checks and tests that ranges decide", "ranges"},
    {"loop-rotation", O1, onLoops<rotateLoops>, "move a loop's test to its end", "rotate"},
    {"licm", Os, onLoops<hoistInvariants>, "move invariant code out of loops", "hoist"},
    {"register-promotion", Os, onLoops<promoteLoopMemory>,
     "keep globals and fields in variables across loops", "loop-memory"},
    {"loop-deletion", Os, onLoops<removeEmptyLoops>, "remove loops that do nothing", "empty-loops"},
    {"expand", Os, onFunctions<expandOperations>, "spell out addresses and scaling as shifts"},
    {"sink", Os, onFunctions<sinkCode>, "compute values only on the paths that need them"},
    {"rebase", Os, onLoops<rebaseCounters>, "let a counter and its next value share a register"},
    {keepPass, Os, onModule<keepBases>, "keep objects alive while addresses derived from them are in use"},
    {"inline-recursion", O2, onModule<inlineRecursion>, "inline small recursive functions into themselves"},
    {"call-pre", O2, onFunctions<reuseCalls>, "reuse the result of an equal call that changes nothing",
     "calls"},
    {"unroll-fully", O2, onLoops<unrollFully>, "replace short constant loops by copies of their bodies"},
    {"unswitch", O2, onLoops<unswitchLoops>, "make a loop for each side of an invariant branch"},
    {"loop-versioning", O2, onLoops<versionChecks>, "make a loop's checks once, before it", "version-checks"},
    {"loop-idioms", O2, onLoops<replaceLoopIdioms, callOnModule<declareIdiomRoutines>>,
     "fill and copy arrays by words", "idioms"},
    {"strength-reduction", O2, onLoops<reduceStrength>, "walk arrays with pointers", "strength"},
    {"unroll", O2, onLoops<unrollLoops>, "make several iterations of a loop for each test"},
    {"load-pre", O2, onLoops<carryLoads>, "reuse loaded values across joins and iterations", "carry"},
    {"tail-duplication", O2, onLoops<duplicateTails>, "copy a loop's end into the paths that jump to it",
     "tails"},
    {"specialise", O2, onModule<specialiseFunctions>,
     "copy a function for the constants that it is called with"},
    {"constant-arrays", O2, onModule<moveConstantArrays>, "turn local tables of constants into globals"},
    {"counted-loops", O2, onLoops<makeLoopsCounted>, "test a counter with < in place of !="},
    {"shift-counters", O2, onLoops<shiftCounters>, "count with the sum that a loop's test compares"},
    {"reciprocals", O1, onFunctions<divideByConstants>,
     "divide by constants with shifts and multiplications"},
    {"invariant-division", O2, onLoops<divideByInvariants>,
     "divide by a loop's invariant with its reciprocal"},
    {"final-values", O2, onLoops<replaceFinalValues>,
     "compute what a loop leaves in a variable by a formula"},
    {"dead-fills", Os, onFunctions<removeDeadFills>, "do not clear an array that is then filled"},
    {"loop-splitting", O2, onLoops<splitLoops>, "cut a loop's range where a test on its counter changes"},
    {"if-conversion", O2, onFunctions<convertBranches>, "replace small unpredictable branches by arithmetic"},
    {"loop-interchange", O2, onLoops<interchangeLoops>,
     "exchange two loops so that the inner one walks along memory"},
    {"unroll-and-jam", O2, onLoops<unrollAndJam>,
     "make several iterations of an outer loop in one inner loop"},
    {"reassociate", O2, onLoops<reassociate>, "regroup sums and products so that they wait less"},
};

// clang-format off
constexpr std::string_view order[] = {
    // Shrink each function first, so that inlining judges real sizes.
    "global-dce", "simplify-cfg", ssaPass, "gvn", "mem2reg", "dce", "simplify-cfg", "global-dce",
    // A function that no longer calls itself can be inlined. Inlining then shows which globals and slots have no
    // need of memory, and which arguments are constant.
    "constant-arrays", "tail-recursion", "inline", "global-dce", "specialise", "ipcp", "promote-globals", "mem2reg",
    "sccp", "gvn", "dce", "simplify-cfg", "global-dce", "inline-recursion",
    // Ranges are easiest to see while a loop's test still comes before its body.
    "load-elimination", "gvn", "call-pre", "sccp", "jump-threading", "jump-tables", "vrp",
    // Only a rotated loop has a place that runs if and only if its body does.
    "loop-rotation", "gvn", "dce", "simplify-cfg", "licm", "counted-loops", "shift-counters", "final-values",
    // Full unrolling makes indexes constant, so memory is worth another look.
    "unroll-fully", "simplify-cfg", "gvn", "mem2reg", "load-elimination", "gvn", "jump-threading", "dse",
    "dce", "simplify-cfg",
    // With invariant branches and checks out of the way, more loads are sure to run and can be moved.
    "dead-fills", "unswitch", "loop-interchange", "loop-splitting", "loop-versioning", "licm",
    "register-promotion", "gvn", "vrp", "dce", "final-values", "loop-deletion", "simplify-cfg",
    // A body with no branches can be jammed, unrolled and scheduled as one block.
    "if-conversion", "unroll-and-jam", "reciprocals", "invariant-division",
    // These need whole Elements, and each would hide its pattern from the one before.
    "loop-idioms", "strength-reduction", "gvn", "dce", "unroll",
    // Unrolling leaves one iteration's loads next to another's.
    "simplify-cfg", "gvn", "load-pre", "load-elimination",
    // Expansion leaves shifts to share and hoist.
    "expand", "reassociate", "licm", "gvn", "dse", "dce",
    // The rest only arranges the code for the back end.
    "sink", "rebase", "simplify-cfg", "tail-duplication", "global-dce",
    // Only now is it settled which addresses are in use across which calls.
    keepPass,
};
// clang-format on

} // namespace

std::span<const Pass> passTable() {
    return table;
}

std::span<const std::string_view> passOrder() {
    return order;
}

const Pass& passCalled(std::string_view name) {
    for (const Pass& pass : table)
        if (name == pass.name || name == pass.alias) return pass;
    internalError("there is no pass called '" + std::string(name) + "'");
}

bool isEnabled(const Pass& pass, const Options& options) {
    const auto namesIt = [&](std::string_view name) { return name == pass.name || name == pass.alias; };
    return pass.level <= options.level && std::ranges::none_of(options.disabled, namesIt);
}

} // namespace floorc::opt
