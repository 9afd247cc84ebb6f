// Runs the passes in the order that pass_table.cpp gives. They fall into groups: a pass on the whole module,
// or a run of passes on functions.
#include "opt/optimise.h"

#include "opt/analysis/alias_analysis.h"
#include "opt/analysis/loop_nest.h"
#include "opt/pass_table.h"
#include "opt/support/ssa_builder.h"

#include <algorithm>
#include <chrono>

namespace floorc::opt {
namespace {

using Clock = std::chrono::steady_clock;
using Group = std::span<const Pass* const>;

/// In instructions. A function this large was written by a program, and is only tidied.
constexpr std::size_t hugeFunction = 100'000;

class GroupRunner {
public:
    GroupRunner(Module& module, Group group, const Options& options)
        : module_(module), group_(group), options_(options) {}

    void run() {
        start_ = Clock::now();
        for (const Pass* pass : group_)
            if (pass->runner.onModule) pass->runner.onModule(module_, options_);
        if (std::ranges::any_of(group_, [](const Pass* pass) { return pass->runner.needsAliasAnalysis; }))
            aliases_.emplace(module_);
        for (const Function& function : module_.functions) sizes_.add(instructionCount(function));
        if (options_.afterPass)
            runPassByPass();
        else
            runFunctionByFunction();
    }

private:
    enum class Analysis : bool { Valid, Stale };

    /// Both orders give the same code. This one keeps each function in the processor's cache.
    void runFunctionByFunction() {
        IdVector<FunctionId, std::size_t> nextSteps(module_.functions.size());
        const auto goOn = [&](FunctionId id) {
            while (nextSteps[id] < group_.size())
                if (runStep(nextSteps[id]++, id) == Analysis::Stale) return;
        };
        // The largest go first, so that no worker is left with one of them at the end.
        std::vector<FunctionId> queue;
        for (FunctionId id : sizes_.ids()) queue.push_back(id);
        std::ranges::stable_sort(queue, std::greater(), [&](FunctionId id) { return sizes_[id]; });
        // A pass on one function reads nothing of the others that a pass may change.
        options_.workers.forEach(queue.size(), [&](std::size_t index) { goOn(queue[index]); });
        for (FunctionId id : queue)
            while (nextSteps[id] < group_.size()) {
                aliases_.emplace(module_);
                goOn(id);
            }
    }

    void runPassByPass() {
        for (std::size_t step = 0; step < group_.size(); ++step) {
            for (FunctionId id : module_.functions.ids())
                if (runStep(step, id) == Analysis::Stale) aliases_.emplace(module_);
            const std::chrono::duration<double> taken = Clock::now() - start_;
            options_.afterPass(group_[step]->name, module_, taken.count());
            start_ = Clock::now();
        }
    }

    Analysis runStep(std::size_t step, FunctionId id) {
        const Pass* pass = group_[step];
        const Function& function = module_.functions[id];
        const bool isHuge = sizes_[id] > hugeFunction;
        if (!pass->runner.onFunction || function.isExternal()) return Analysis::Valid;
        if (pass->runner.needsLoops && (isHuge || isTangled(function) || !mayHaveLoops(function)))
            return Analysis::Valid;
        if (isHuge && std::ranges::count(group_.subspan(step), pass) > 1) return Analysis::Valid;
        const std::size_t slotsBefore = function.slots.size();
        pass->runner.onFunction(module_, id, {options_, aliases_ ? &*aliases_ : nullptr});
        // Repairing SSA form may have moved variables to slots that the analysis has not seen.
        return aliases_ && function.slots.size() > slotsBefore ? Analysis::Stale : Analysis::Valid;
    }

    Module& module_;
    Group group_;
    const Options& options_;
    std::optional<AliasAnalysis> aliases_;
    /// In instructions, before the group's first pass.
    IdVector<FunctionId, std::size_t> sizes_;
    Clock::time_point start_;
};

} // namespace

std::vector<PassInfo> passes() {
    std::vector<PassInfo> infos;
    for (const Pass& pass : passTable())
        infos.push_back({pass.name, pass.alias, pass.summary, pass.name == ssaPass || pass.name == keepPass});
    return infos;
}

void optimise(Module& module, const Options& options) {
    std::vector<const Pass*> chosen;
    for (std::string_view name : passOrder())
        if (const Pass& pass = passCalled(name); isEnabled(pass, options)) chosen.push_back(&pass);
    const auto isOnModule = [](const Pass* pass) { return !pass->runner.onFunction; };
    for (auto first = chosen.begin(); first != chosen.end();) {
        const auto last = isOnModule(*first) ? first + 1 : std::find_if(first, chosen.end(), isOnModule);
        GroupRunner(module, {first, last}, options).run();
        first = last;
    }
}

void convertToSsa(Module& module) {
    for (Function& function : module.functions)
        if (!function.isExternal()) rebuildSsa(function);
}

void runPass(Module& module, std::string_view name) {
    const Pass* const pass = &passCalled(name);
    GroupRunner(module, {&pass, 1}, {}).run();
}

} // namespace floorc::opt
