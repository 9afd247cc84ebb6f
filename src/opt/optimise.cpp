// Runs the pipeline. It falls into stages: a pass on the whole module, or a run of passes on functions.
#include "opt/optimise.h"

#include "base/internal_error.h"
#include "opt/pass_table.h"
#include "opt/support/aliasing.h"
#include "opt/support/loop_nest.h"
#include "opt/support/ssa.h"

#include <algorithm>
#include <chrono>

namespace floorc::opt {
namespace {

using Clock = std::chrono::steady_clock;
using Stage = std::span<const Pass* const>;

/// In instructions. A function this large was written by a program, and is only tidied.
constexpr std::size_t hugeFunction = 100'000;

const Pass* findPass(std::string_view name) {
    const auto found = std::ranges::find(passTable(), name, &Pass::name);
    return found == passTable().end() ? nullptr : &*found;
}

class StageRunner {
public:
    StageRunner(Module& module, Stage stage, const Options& options)
        : module_(module), stage_(stage), options_(options) {}

    void run() {
        start_ = Clock::now();
        for (const Pass* pass : stage_)
            if (pass->runner.onModule) pass->runner.onModule(module_);
        if (std::ranges::any_of(stage_, [](const Pass* pass) { return pass->runner.needsAliasing; }))
            aliasing_.emplace(module_);
        for (const Function& function : module_.functions)
            isHuge_.add(instructionCount(function) > hugeFunction);
        if (options_.afterPass)
            runPassByPass();
        else
            runFunctionByFunction();
    }

private:
    /// Both orders give the same code. This one keeps each function in the processor's cache.
    void runFunctionByFunction() {
        for (FunctionId id : module_.functions.ids())
            for (std::size_t step = 0; step < stage_.size(); ++step) runStep(step, id);
    }

    void runPassByPass() {
        for (std::size_t step = 0; step < stage_.size(); ++step) {
            for (FunctionId id : module_.functions.ids()) runStep(step, id);
            const std::chrono::duration<double> taken = Clock::now() - start_;
            options_.afterPass(stage_[step]->name, module_, taken.count());
            start_ = Clock::now();
        }
    }

    void runStep(std::size_t step, FunctionId id) {
        const Pass* pass = stage_[step];
        const Function& function = module_.functions[id];
        if (!pass->runner.onFunction || function.isExternal()) return;
        if (pass->runner.needsLoops && (isHuge_[id] || isTangled(function) || !mayHaveLoops(function)))
            return;
        if (isHuge_[id] && std::ranges::count(stage_.subspan(step), pass) > 1) return;
        const std::size_t slotsBefore = function.slots.size();
        pass->runner.onFunction(module_, id, aliasing_ ? &*aliasing_ : nullptr);
        // Repairing SSA form may have moved variables to slots that the analysis has not seen.
        if (aliasing_ && function.slots.size() > slotsBefore) aliasing_.emplace(module_);
    }

    Module& module_;
    Stage stage_;
    const Options& options_;
    std::optional<Aliasing> aliasing_;
    IdVector<FunctionId, bool> isHuge_;
    Clock::time_point start_;
};

} // namespace

std::vector<PassInfo> passes() {
    std::vector<PassInfo> infos;
    for (const Pass& pass : passTable())
        infos.push_back({pass.name, pass.summary, pass.name == ssaPass || pass.name == keepPass});
    return infos;
}

void optimise(Module& module, const Options& options) {
    std::vector<const Pass*> chosen;
    for (std::string_view name : pipeline()) {
        const Pass* pass = findPass(name);
        if (!pass) internalError("the pipeline names a pass that is not in the table");
        if (pass->level <= options.level && std::ranges::count(options.disabled, name) == 0)
            chosen.push_back(pass);
    }
    const auto isOnModule = [](const Pass* pass) { return !pass->runner.onFunction; };
    for (auto first = chosen.begin(); first != chosen.end();) {
        const auto last = isOnModule(*first) ? first + 1 : std::find_if(first, chosen.end(), isOnModule);
        StageRunner(module, {first, last}, options).run();
        first = last;
    }
}

void convertToSsa(Module& module) {
    for (Function& function : module.functions)
        if (!function.isExternal()) rebuildSsa(function);
}

bool runPass(Module& module, std::string_view name) {
    const Pass* pass = findPass(name);
    if (pass) StageRunner(module, {&pass, 1}, {}).run();
    return pass != nullptr;
}

} // namespace floorc::opt
