#include "judge/examiner.h"

#include "judge/fault.h"
#include "judge/shrink/shrink.h"
#include "system/parallel.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>

namespace floorc::judge {
namespace {

using Verdict = TestResult::Verdict;

template <class T>
void addOnce(std::vector<T>& list, const T& item) {
    if (std::ranges::find(list, item) == list.end()) list.push_back(item);
}

void markBlocked(TestResult& result, std::size_t fault) {
    result.verdict = std::max(result.verdict, Verdict::Blocked);
    addOnce(result.blockers, fault);
}

/// Each trial of a compiler that hangs takes the whole of its time limit.
int trialsFor(Symptom symptom) {
    return symptom == Symptom::Hangs || symptom == Symptom::Floods ? 2 : Shrinking().maxTrials;
}

} // namespace

Attempt Examiner::attempt(const Program& program, std::optional<Layer> only) const {
    return runProducts(program, setup_.compiler.compile(program.source), setup_.machines, only);
}

std::optional<Finding> Examiner::assess(const Attempt& attempt, Layer layer) const {
    return judge::assess(attempt, layer, {ledger_.readingsIn(layer), setup_.compiler.isOnlyParser()});
}

void Examiner::examine(std::span<const Rung> rungs) {
    std::vector<TestResult> results(rungs.size());
    std::vector<std::optional<Attempt>> attempts(rungs.size());
    std::atomic<std::size_t> started = 0;
    system::forEachInParallel(rungs.size(), setup_.workers, [&](std::size_t index) {
        const Rung& rung = rungs[index];
        setup_.showProgress(
            fmt::format("{}: {} of {}", report_.stages.back().title, ++started, rungs.size()));
        results[index] = {.name = rung.name, .title = rung.title};
        if (const auto blocker = ledger_.reasonToSkip(featuresOf(rung.program)))
            markBlocked(results[index], *blocker);
        else
            attempts[index] = attempt(rung.program);
    });

    // All the passes are counted before any failure, as each one clears some features of suspicion.
    std::vector<std::vector<Finding>> failures(rungs.size());
    for (std::size_t index = 0; index < rungs.size(); index++)
        if (attempts[index]) failures[index] = recordPasses(*attempts[index], results[index]);
    for (std::size_t index = 0; index < rungs.size(); index++) {
        for (const Finding& finding : failures[index])
            recordFailure(rungs[index], {*attempts[index], finding}, results[index]);
        report_.stages.back().tests.push_back(std::move(results[index]));
    }
}

/// Returns the failures. What is made from wrong quads is wrong through no fault of its own, so is left out.
std::vector<Finding> Examiner::recordPasses(const Attempt& attempt, TestResult& result) {
    addNotes(attempt.compilation.notes);
    for (const Product& product : attempt.products) addNotes(product.execution.notes);

    std::vector<Finding> failures;
    bool hasRunRightly = false;
    for (const Layer layer : allLayers) {
        const std::optional<Finding> finding = assess(attempt, layer);
        if (!finding) continue;
        if (finding->symptom == Symptom::Unsure) {
            addOnce(result.doubts, finding->complaint);
            continue;
        }
        judged_[static_cast<std::size_t>(layer)]++;
        if (finding->isFailure()) {
            failures.push_back(*finding);
            if (layer <= Layer::Quads) break;
        } else {
            ledger_.addPass(*finding, attempt.answers.features());
            hasRunRightly = hasRunRightly || layer != Layer::FrontEnd;
        }
    }
    if (!result.doubts.empty() && !hasRunRightly) result.verdict = Verdict::Unsure;
    return failures;
}

void Examiner::recordFailure(const Rung& rung, const Failure& failure, TestResult& result) {
    if (const auto blocker = ledger_.blockerOf(failure.finding, failure.attempt.answers.features()))
        return markBlocked(result, *blocker);

    using Reach = Ledger::Reach;
    const Reach reach = failure.attempt.answers.isWrong()              ? Reach::Nothing
                        : rung.program.source == setup_.simplestSource ? Reach::Everything
                                                                       : Reach::ItsFeatures;
    const Failure smallest = reach == Reach::ItsFeatures ? shrunk(rung, failure) : failure;
    const generator::Features& features = smallest.attempt.answers.features();
    if (reach == Reach::ItsFeatures)
        if (const auto twin = ledger_.twinOf(smallest.finding, features)) return markBlocked(result, *twin);

    const Readings& readings = ledger_.readingsIn(smallest.finding.layer);
    Fault fault = describeFault(rung, smallest.attempt, smallest.finding, readings.front());
    fault.stage = report_.stages.back().title;
    fault.command = setup_.commandFor(rung, readings);
    result.verdict = Verdict::Failed;
    result.faults.push_back(report_.faults.size());
    report_.faults.push_back(std::move(fault));
    ledger_.addFault(smallest.finding, features, reach);
}

bool Examiner::failsLike(const Attempt& attempt, const Finding& model) const {
    if (model.layer > Layer::Quads)
        if (const auto quads = assess(attempt, Layer::Quads); quads && quads->isFailure()) return false;
    const std::optional<Finding> finding = assess(attempt, model.layer);
    return finding && finding->symptom == model.symptom &&
           (model.symptom != Symptom::Crashes || finding->signature == model.signature);
}

Examiner::Failure Examiner::shrunk(const Rung& rung, const Failure& failure) {
    shrinkings_++;
    const Layer layer = failure.finding.layer;
    // A feature that is new to the program could bring in another bug.
    generator::Features allowed = ledger_.soundIn(layer).value_or(generator::Features());
    allowed.add(failure.attempt.answers.features());

    const auto isAllowed = [&](const Program& program) {
        // Many a cut makes a loop endless, and that is soon plain.
        const Answers answers(program, 2 * failure.attempt.answers.mostSteps() + 1000);
        return allowed.includes(answers.features()) && !answers.firstOpen(ledger_.readingsIn(layer));
    };
    const auto stillFails = [&](const Program& program) {
        setup_.showProgress(
            fmt::format("Shrinking {}: {} lines", rung.name, std::ranges::count(program.source, '\n')));
        return failsLike(attempt(program, layer), failure.finding);
    };
    const Program smallest =
        shrink(rung.program, {isAllowed, stillFails, trialsFor(failure.finding.symptom), setup_.workers});
    if (smallest.source == rung.program.source) return failure;

    // A compiler need not do the same thing twice, and only what has been seen may be reported.
    Attempt last = attempt(smallest, layer);
    const std::optional<Finding> finding = assess(last, layer);
    return finding && failsLike(last, failure.finding) ? Failure{std::move(last), *finding} : failure;
}

void Examiner::addNotes(const std::vector<std::string>& notes) {
    for (const std::string& note : notes) addOnce(report_.notes, note);
}

void Examiner::conclude() {
    for (const Layer layer : allLayers) {
        const std::size_t judged = judged_[static_cast<std::size_t>(layer)];
        if (judged == 0) continue;
        const std::string simulators =
            layer == Layer::Assembly ? fmt::format("{}", fmt::join(setup_.machines.simulators.used(), ", "))
                                     : "";
        report_.judged.push_back(fmt::format("{}: {} of {} right{}{}", nameOf(layer), ledger_.passesIn(layer),
                                             judged, simulators.empty() ? "" : ", in ", simulators));
    }
    for (const Layer layer : allLayers) addNotes(describeSettled(setup_.readings, ledger_.readingsIn(layer)));
}

} // namespace floorc::judge
