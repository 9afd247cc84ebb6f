#include "judge/session.h"

#include "judge/examiner.h"
#include "judge/fault.h"
#include "judge/generated.h"
#include "system/failure.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge {
namespace {

using generator::Edition;

/// Each round's programs leave out what the rounds before it found to be wrong.
constexpr int programsInRound = 8;
/// Shrinking a generated program is slow, and a student has enough to mend by then.
constexpr int maxGeneratedShrinkings = 3;

constexpr std::string_view wrongProbe = "wrong-syntax";

struct EditionLadder {
    Edition edition;
    Ladder ladder;

    const std::string& simplestSource() const { return ladder.front().rungs.front().program.source; }
};

const Rung* findRung(const Ladder& ladder, std::string_view name) {
    for (const Stage& stage : ladder)
        for (const Rung& rung : stage.rungs)
            if (rung.name == name) return &rung;
    return nullptr;
}

/// Most languages have one edition.
std::vector<EditionLadder> loadEditions(const Plan& plan) {
    std::vector<EditionLadder> editions;
    for (const Edition edition : {Edition::Of2022, Edition::Of2021}) {
        EditionLadder loaded{edition, loadLadder(plan.ladderFolder, *plan.language, edition)};
        if (editions.empty() || loaded.simplestSource() != editions.front().simplestSource())
            editions.push_back(std::move(loaded));
    }
    return editions;
}

Probes probesFrom(const std::vector<EditionLadder>& editions) {
    Probes probes;
    for (const EditionLadder& each : editions) {
        const Rung* wrong = findRung(each.ladder, wrongProbe);
        if (!wrong) throw system::Failure(fmt::format("the ladder has no program called '{}'", wrongProbe));
        probes.valid.push_back(each.simplestSource());
        probes.wrong.push_back(wrong->program.source);
    }
    return probes;
}

Ladder stagesOf(const Plan& plan, Ladder ladder) {
    if (!plan.ownPrograms.empty()) ladder.push_back({"Your programs", plan.ownPrograms});
    return ladder;
}

void checkNames(const Plan& plan, const Ladder& stages) {
    for (const std::string& name : plan.only)
        if (!findRung(stages, name) && generatedNumber(name).value_or(INT32_MAX) > maxGeneratedPrograms)
            throw system::Failure(fmt::format("there is no test called '{}'", name));
}

std::string commandFor(const CompilerSetup& setup, const Plan& plan, const Rung& rung,
                       const Readings& readings) {
    std::vector<std::string> words = plan.repeatWith;
    // A generated program depends on all the tests before it, which settle the readings again.
    for (std::string& option : flagsFor(generatedNumber(rung.name) ? plan.readings : readings))
        words.push_back(std::move(option));
    words.insert(words.end(), {"--only", rung.name, "--"});
    words.insert(words.end(), setup.command.begin(), setup.command.end());
    return asCommandLine(words);
}

bool isWanted(const Plan& plan, std::string_view name) {
    return plan.only.empty() || std::ranges::find(plan.only, name) != plan.only.end();
}

/// How many generated programs must be made to reach all those that are wanted.
int generatedCount(const Plan& plan) {
    int count = plan.only.empty() ? plan.generatedPrograms : 0;
    for (const std::string& name : plan.only) count = std::max(count, generatedNumber(name).value_or(0));
    return count;
}

/// Takes out the tests that were run only for the sake of later ones, and the faults that only they showed.
void keepWanted(const Plan& plan, Report& report) {
    std::vector<Fault> faults;
    std::vector<std::optional<std::size_t>> newPlaces(report.faults.size());
    const auto renumber = [&](std::size_t& place) {
        if (!newPlaces[place]) {
            newPlaces[place] = faults.size();
            faults.push_back(report.faults[place]);
        }
        place = *newPlaces[place];
    };
    for (StageResult& stage : report.stages) {
        std::erase_if(stage.tests, [&](const TestResult& test) { return !isWanted(plan, test.name); });
        for (TestResult& test : stage.tests) {
            std::ranges::for_each(test.faults, renumber);
            std::ranges::for_each(test.blockers, renumber);
        }
    }
    std::erase_if(report.stages, [](const StageResult& stage) { return stage.tests.empty(); });
    report.faults = std::move(faults);
}

void examineGenerated(const Plan& plan, Edition edition, Examiner& examiner, Report& report) {
    const int count = generatedCount(plan);
    const int lastShrinking = examiner.shrinkings() + maxGeneratedShrinkings;
    for (int done = 0; done < count; done += programsInRound) {
        if (examiner.shrinkings() >= lastShrinking) {
            report.notes.push_back(fmt::format(
                "Only {} programs were generated. Mend these faults, and the next run will go further.",
                done));
            return;
        }
        const int last = std::min(done + programsInRound, count);
        examiner.examine(
            generateTests({*plan.language, edition, plan.seed}, examiner.ledger(), done + 1, last));
    }
}

} // namespace

Report judgeCompiler(const CompilerSetup& setup, const Plan& plan, Simulators& simulators,
                     const Watcher& watcher) {
    // The first programs find out how the compiler is started, and which edition of the language it takes.
    const std::vector<EditionLadder> editions = loadEditions(plan);
    checkNames(plan, stagesOf(plan, editions.front().ladder));
    watcher.showProgress("Starting the compiler");
    const StudentCompiler compiler(setup, *plan.language, probesFrom(editions));
    const EditionLadder& chosen = editions[compiler.acceptedProbe().value_or(0)];

    Report report{.language = std::string(plan.language->traits.name),
                  .subject = asCommandLine(setup.command),
                  .seed = plan.seed};
    if (editions.size() > 1 && compiler.acceptedProbe())
        report.notes.push_back(
            fmt::format("The compiler takes the {} edition of the language, so the tests are in it.",
                        chosen.edition == Edition::Of2021 ? 2021 : 2022));
    if (compiler.isOnlyParser())
        report.notes.emplace_back(
            "The compiler makes nothing to run, so it is judged on accepting and refusing.");
    watcher.afterStart(report);

    const auto repeat = [&](const Rung& rung, const Readings& readings) {
        return commandFor(setup, plan, rung, readings);
    };
    Examiner examiner({compiler,
                       {simulators, setup.seconds},
                       plan.readings,
                       plan.workers,
                       chosen.simplestSource(),
                       repeat,
                       watcher.showProgress},
                      report);

    // Generated programs are made of what has passed, so even one of them needs the whole ladder.
    const bool generates = generatedCount(plan) > 0;
    for (Stage& stage : stagesOf(plan, chosen.ladder)) {
        std::erase_if(stage.rungs,
                      [&](const Rung& rung) { return !generates && !isWanted(plan, rung.name); });
        report.stages.push_back({stage.title});
        examiner.examine(stage.rungs);
        if (plan.only.empty()) watcher.afterStage(report.stages.back());
    }
    report.stages.push_back({"Generated programs"});
    examineGenerated(plan, chosen.edition, examiner, report);
    if (plan.only.empty() && !report.stages.back().tests.empty()) watcher.afterStage(report.stages.back());

    examiner.conclude();
    keepWanted(plan, report);
    if (!plan.only.empty()) std::ranges::for_each(report.stages, watcher.afterStage);
    return report;
}

} // namespace floorc::judge
