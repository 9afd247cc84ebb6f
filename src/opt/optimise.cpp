// The table of passes and the order they run in. Because every pass goes through here, each can be timed,
// dumped, verified and disabled by its name with no code of its own.
#include "opt/optimise.h"

#include "base/internal_error.h"
#include "opt/passes/passes.h"
#include "opt/support/loop_nest.h"
#include "opt/support/ssa.h"

#include <algorithm>
#include <chrono>

namespace floorc::opt {
namespace {

enum class Scope : std::uint8_t { Functions, Loops };

/// Runs a pass on each function, giving it what its signature asks for.
template <auto Run, Scope Where = Scope::Functions>
void each(Module& module) {
    constexpr bool needsMemory = std::is_invocable_v<decltype(Run), Function&, const Memory&>;
    std::optional<Aliasing> aliasing;
    for (FunctionId id : module.functions.ids()) {
        Function& function = module.functions[id];
        if (function.isExternal() || (Where == Scope::Loops && !mayHaveLoops(function))) continue;
        if constexpr (needsMemory)
            Run(function, Memory(aliasing ? *aliasing : aliasing.emplace(module), id));
        else if constexpr (std::is_invocable_v<decltype(Run), Function&>)
            Run(function);
        else
            Run(function, module);
    }
}

template <auto Run>
constexpr auto eachLoop = each<Run, Scope::Loops>;

struct Pass {
    std::string_view name;
    /// The lowest level that runs it.
    Level level;
    void (*run)(Module&);
    std::string_view summary;
};

constexpr std::string_view ssaPass = "ssa";

using enum Level;
constexpr Pass table[] = {
    {ssaPass, O1, each<rebuildSsa>, "put functions into SSA form"},
    {"unused", O1, dropUnused, "drop unused functions and globals"},
    {"flow", O1, each<simplifyFlow>, "fold branches, bypass empty blocks and join blocks"},
    {"constants", O1, each<propagateConstants>, "propagate constants through branches and loops"},
    {"values", O1, each<numberValues>, "simplify expressions and reuse equal ones"},
    {"dead-code", O1, each<removeDeadCode>, "remove what no effect depends on"},
    {"tail-recursion", O1, removeTailRecursion, "turn tail and accumulating recursion into loops"},
    {"inline", O1, inlineCalls, "inline small, hot and once-called functions"},
    {"parameters", O1, simplifyParameters, "stop passing constant and unused arguments"},
    {"globals", O1, simplifyGlobals, "turn globals into constants and locals"},
    {"slots", O1, each<promoteSlots>, "turn stack memory into variables"},
    {"loads", O1, each<forwardLoads>, "reuse values already loaded or stored"},
    {"dead-stores", O1, each<removeDeadStores>, "remove stores that nothing reads"},
    {"thread", O1, each<threadJumps>, "skip branches that the way in has settled"},
    {"switches", O1, each<formSwitches>, "turn chains of equality tests into table jumps"},
    {"ranges", O1, each<useRanges>, "remove checks and tests that ranges decide"},
    {"rotate", O1, eachLoop<rotateLoops>, "move a loop's test to its end"},
    {"hoist", O1, eachLoop<hoistInvariants>, "move invariant code out of loops"},
    {"loop-memory", O1, eachLoop<promoteLoopMemory>, "keep globals and fields in variables across loops"},
    {"empty-loops", O1, eachLoop<removeEmptyLoops>, "remove loops that do nothing"},
    {"expand", O1, each<expandOperations>, "spell out addresses and scaling as shifts"},
    {"sink", O1, each<sinkCode>, "compute values only on the paths that need them"},
    {"rebase", O1, eachLoop<rebaseCounters>, "let a counter and its next value share a register"},
    {"inline-recursion", O2, inlineRecursion, "inline small recursive functions into themselves"},
    {"unroll-fully", O2, eachLoop<unrollFully>, "replace short constant loops by copies of their bodies"},
    {"unswitch", O2, eachLoop<unswitchLoops>, "make a loop for each side of an invariant branch"},
    {"version-checks", O2, eachLoop<versionChecks>, "make a loop's checks once, before it"},
    {"idioms", O2, replaceLoopIdioms, "fill and copy arrays by words"},
    {"strength", O2, eachLoop<reduceStrength>, "walk arrays with pointers"},
    {"unroll", O2, eachLoop<unrollLoops>, "make several passes of a loop for each test"},
    {"tails", O2, eachLoop<duplicateTails>, "copy a loop's end into the paths that jump to it"},
};

// clang-format off
constexpr std::string_view pipeline[] = {
    // Shrink each function first, so that inlining judges real sizes.
    "unused", "flow", ssaPass, "values", "slots", "dead-code", "flow",
    // A function that no longer calls itself can be inlined. Inlining then shows which globals and slots have no
    // need of memory, and which arguments are constant.
    "tail-recursion", "inline", "unused", "parameters", "globals", "slots", "constants", "values", "dead-code", "flow",
    "inline-recursion",
    // Ranges are easiest to see while a loop's test still comes before its body.
    "loads", "values", "thread", "switches", "ranges",
    // Only a rotated loop has a place that runs if and only if its body does.
    "rotate", "values", "dead-code", "flow", "hoist",
    // Full unrolling makes indexes constant, so memory is worth another look.
    "unroll-fully", "flow", "values", "slots", "loads", "values", "thread", "dead-stores", "dead-code", "flow",
    // With invariant branches and checks out of the way, more loads are sure to run and can be moved.
    "unswitch", "version-checks", "flow", "hoist", "loop-memory", "values", "ranges", "dead-code", "empty-loops", "flow",
    // These need whole Elements, and each would hide its pattern from the one before.
    "idioms", "strength", "values", "dead-code", "flow", "unroll", "flow", "values",
    // Expansion leaves shifts to share and hoist, and unrolling leaves one pass's loads next to another's.
    "expand", "values", "loads", "hoist", "values", "dead-stores", "dead-code",
    // The rest only arranges the code for the back end.
    "sink", "rebase", "flow", "tails", "flow", "unused",
};
// clang-format on

const Pass* findPass(std::string_view name) {
    const Pass* found = std::ranges::find(table, name, &Pass::name);
    return found == std::end(table) ? nullptr : found;
}

} // namespace

std::vector<PassInfo> passes() {
    std::vector<PassInfo> infos;
    for (const Pass& pass : table) infos.push_back({pass.name, pass.summary, pass.name == ssaPass});
    return infos;
}

void optimise(Module& module, const Options& options) {
    using Clock = std::chrono::steady_clock;
    for (std::string_view name : pipeline) {
        const Pass* pass = findPass(name);
        if (!pass) internalError("the pipeline names a pass that is not in the table");
        if (pass->level > options.level || std::ranges::count(options.disabled, name) != 0) continue;
        const Clock::time_point start = Clock::now();
        pass->run(module);
        const std::chrono::duration<double> taken = Clock::now() - start;
        if (options.afterPass) options.afterPass(name, module, taken.count());
    }
}

bool runPass(Module& module, std::string_view name) {
    const Pass* pass = findPass(name);
    if (pass) pass->run(module);
    return pass != nullptr;
}

} // namespace floorc::opt
