// Shrinking is delta debugging, guided by the tree. A pass lists the cuts of one kind (see cuts.h) and tries
// them: first in long runs, then in runs of half that length, and at last one by one. The passes that can
// save most come first, and all are repeated until none helps.
#include "judge/shrink/shrink.h"

#include "judge/shrink/search.h"

#include <algorithm>

namespace floorc::judge {
namespace {

using namespace shrinker;

enum class Method : std::uint8_t {
    AllFirst,    ///< All the cuts together, since they seldom matter, and then by halves.
    HalvesFirst, ///< By halves from the start, since some cut is sure to matter.
    OneByOne,    ///< The cuts overlap, so they cannot be combined.
};

struct Pass {
    Cuts (*cutsOf)(const Draft&);
    Method method;
};

/// These save lines.
constexpr Pass coarsePasses[] = {
    {mainStatementCuts, Method::HalvesFirst},
    {readCuts, Method::AllFirst},
    {inputCuts, Method::OneByOne},
    {statementCuts, Method::HalvesFirst},
    {isolatingCuts, Method::OneByOne},
    {bodyCuts, Method::OneByOne},
    {callCuts, Method::AllFirst},
    {inliningCuts, Method::OneByOne},
    {armCuts, Method::OneByOne},
    {calculationCuts, Method::HalvesFirst},
    {parameterCuts, Method::AllFirst},
    {variableCuts, Method::AllFirst},
    {declarationCuts, Method::AllFirst},
};

/// These make lines shorter.
constexpr Pass finePasses[] = {
    {operandCuts, Method::OneByOne},
    {constantCuts, Method::OneByOne},
    {commentCuts, Method::AllFirst},
};

/// Goes from the end of the text to its start, since what comes later depends on what comes earlier.
void tryRuns(Search& search, const Pass& pass, std::size_t length, Sweep sweep) {
    std::size_t untried = SIZE_MAX;
    while (!search.isSpent()) {
        const Cuts cuts = pass.cutsOf(search.best());
        std::vector<Attempt> runs;
        for (std::size_t end = std::min(untried, cuts.size()); end > 0; end -= runs.back().size())
            runs.push_back(Attempt(cuts).first(end).last(std::min(length, end)));
        const std::optional<std::size_t> taken = search.takeFirst(runs, sweep);
        if (!taken) return;
        untried = static_cast<std::size_t>(runs[*taken].data() - cuts.data());
    }
}

/// Goes from the start of the text to its end, so that a whole is tried before its parts.
void tryOneByOne(Search& search, const Pass& pass, Sweep sweep) {
    std::size_t tried = 0;
    while (!search.isSpent()) {
        const Cuts cuts = pass.cutsOf(search.best());
        std::vector<Attempt> attempts;
        for (std::size_t index = tried; index < cuts.size(); ++index) attempts.emplace_back(&cuts[index], 1);
        const std::optional<std::size_t> taken = search.takeFirst(attempts, sweep);
        if (!taken) return;
        tried += *taken;
    }
}

void runPass(Search& search, const Pass& pass, Sweep sweep) {
    if (pass.method == Method::OneByOne) {
        tryOneByOne(search, pass, sweep);
        return;
    }
    std::size_t length = pass.cutsOf(search.best()).size();
    if (pass.method == Method::AllFirst || length == 1) tryRuns(search, pass, length, sweep);
    while (length > 1) {
        length = (std::min(length, pass.cutsOf(search.best()).size()) + 1) / 2;
        if (length > 0) tryRuns(search, pass, length, sweep);
    }
}

/// Whether any of them helped.
bool runPasses(Search& search, std::span<const Pass> passes, Sweep sweep) {
    const Size before = search.best().size();
    for (const Pass& pass : passes) runPass(search, pass, sweep);
    return search.best().size() < before;
}

void runUntilStuck(Search& search, Sweep sweep) {
    for (bool hasHelped = true; hasHelped && !search.isSpent();) {
        hasHelped = runPasses(search, coarsePasses, sweep);
        hasHelped = runPasses(search, finePasses, sweep) || hasHelped;
    }
}

} // namespace

Program shrink(const Program& program, const Shrinking& shrinking) {
    std::unique_ptr<Draft> draft = Draft::of(program);
    if (!draft) return program;
    Search search(std::move(draft), shrinking);
    runPass(search, {commentCuts, Method::AllFirst}, Sweep::Nothing);

    // Sweeping saves many trials, but the fault may lie in something unused. So the search uses the widest
    // sweep that the program survives, and ends without any.
    for (const Sweep sweep : {Sweep::StoresAndDeclarations, Sweep::Declarations}) {
        if (!search.trySweep(sweep)) continue;
        runUntilStuck(search, sweep);
        break;
    }
    runUntilStuck(search, Sweep::Nothing);
    return search.best().program();
}

} // namespace floorc::judge
