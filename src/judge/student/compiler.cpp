// Finds out how a compiler is started, by trying the likely ways in turn on the probes. The first way in
// which it makes something without complaint is kept, and else the way in which it got furthest.
#include "judge/student/compiler.h"

#include "judge/student/habits.h"
#include "system/failure.h"
#include "system/parallel.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge {
namespace {

using namespace student;
using Naming = Way::Naming;
using Site = Way::Site;
using Outcome = Compilation::Outcome;

/// How far a compiler got with a valid program, from the worst to the best.
enum class Progress : std::uint8_t {
    None,     ///< Nothing shows that it read the program.
    Objects,  ///< It refused, crashed or hung, perhaps only because it was started in the wrong way.
    Reads,    ///< It did so, but not as it did for the wrong program.
    Parses,   ///< It told the valid program from the wrong one.
    Stumbles, ///< It made something, but also complained.
    Compiles,
};

struct Trial {
    Way way{};
    Progress progress = Progress::None;
    std::size_t probe = 0;
    Run valid{};
    Run wrong{};
};

bool hasComplained(const Run& run) {
    const bool printsCode = run.products.areOnScreen && run.products.hasCode();
    return run.hasDied() ||
           !firstComplaint(printsCode || run.waitedForInput() ? "" : run.job.errors).empty() ||
           !firstComplaint(printsCode ? run.job.errors : run.job.output).empty();
}

bool wasStopped(const Run& run) {
    return !run.hasExited() && run.job.ending != system::JobResult::Ending::Signalled;
}

Progress progressOf(const Launcher& launcher, const Run& valid, const Run& wrong) {
    constexpr int shellCannotRun = 126;
    constexpr int shellCannotFind = 127;
    const Products& made = valid.products;
    const bool complained = hasComplained(valid);
    if (made.hasAny() && !complained) return Progress::Compiles;
    // Assembly or C that comes with a complaint may be only the start of a file.
    if (made.quads || made.executable) return Progress::Stumbles;
    if (made.hasCode() && !valid.hasDied() && valid.job.status == 0 && !wrong.products.hasCode() &&
        !made.hasPartOfQuads)
        return Progress::Stumbles;

    const bool differs = valid.job.status != wrong.job.status || valid.messages() != wrong.messages();
    if (!differs && !wasStopped(valid) &&
        (showsFailureToStart(valid.messages()) || valid.job.status == shellCannotRun ||
         valid.job.status == shellCannotFind))
        return Progress::None;
    // Without habits, only a verdict in the stated way can accept a program from which nothing was made.
    const bool isStated = Habits(launcher).read(valid).outcome == Outcome::Accepted && !made.hasAny();
    if (isStated) return differs || !complained ? Progress::Parses : Progress::Objects;
    const bool failsAlone = valid.job.status != 0 && !soundsLikeSuccess(wordingOf(valid.messages()));
    if (complained || valid.waitedForInput() || (failsAlone && differs))
        return differs && !wasStopped(valid) ? Progress::Reads : Progress::Objects;
    if (!differs) return Progress::None;
    const Compilation refusal = Habits(launcher, valid, wrong).read(wrong);
    return refusal.outcome != Outcome::Accepted || refusal.alsoComplained ? Progress::Parses : Progress::None;
}

Trial tryWay(const Launcher& launcher, const Way& way, const Probes& probes) {
    std::vector<Run> runs(2 * probes.valid.size());
    system::forEachInParallel(runs.size(), static_cast<int>(runs.size()), [&](std::size_t i) {
        runs[i] = launcher.run(way, (i % 2 == 0 ? probes.valid : probes.wrong).at(i / 2));
    });
    Trial best;
    for (std::size_t probe = 0; probe < probes.valid.size(); ++probe) {
        const Progress progress = progressOf(launcher, runs[2 * probe], runs[2 * probe + 1]);
        if (probe == 0 || progress > best.progress)
            best = {way, progress, probe, std::move(runs[2 * probe]), std::move(runs[2 * probe + 1])};
    }
    return best;
}

/// The likeliest are first. The student's own files run only if no copy of them will do.
std::vector<Way> waysToTry(const Launcher& launcher) {
    std::vector<Site> sites{Site::BesideCopy, Site::InsideCopy};
    // A Python program needs little but the files next to it, which even a part of a large folder has.
    const bool isPython =
        std::ranges::any_of(launcher.setup().command, [](auto& word) { return word.ends_with(".py"); });
    if (!launcher.copies().areWhole() && !isPython) sites.front() = Site::Original;
    if (launcher.setup().copiesFolder) sites = {Site::InsideCopy};

    const languages::Language& language = launcher.language();
    std::vector<std::string_view> extensions(language.extensions.begin(), language.extensions.end());
    // A compiler for Latte♭ is often the start of one for Latte.
    if (language.id == "latte-flat") extensions.emplace_back(".lat");

    std::vector<Way> ways;
    const auto add = [&](std::initializer_list<Naming> namings, Site site) {
        for (const Naming naming : namings) ways.push_back({naming, site, extensions.front()});
    };
    for (const Site site : sites) add({Naming::Bare, Naming::Absolute, Naming::NameOnInput}, site);
    for (std::size_t i = 1; i < extensions.size(); ++i)
        for (const Site site : sites) ways.push_back({Naming::Bare, site, extensions[i]});
    for (const Site site : sites) add({Naming::TextOnInput, Naming::WithoutExtension}, site);
    if (sites.front() == Site::BesideCopy)
        add({Naming::Bare, Naming::Absolute, Naming::NameOnInput}, Site::Original);
    return ways;
}

bool isWorthTrying(const Way& way, const Trial& best) {
    // Each try of a compiler that hangs takes long. One that has printed something may be asking for a name.
    if (wasStopped(best.valid))
        return way.naming == Naming::NameOnInput && way.site == best.way.site &&
               !best.valid.job.output.empty();
    const bool lacksFile = showsFailureToStart(best.valid.messages());
    if (way.site == Site::Original && best.way.site != Site::Original && !lacksFile) return false;
    // Once it reads the source, only another folder can take it further.
    return best.progress < Progress::Reads ||
           (way.naming == best.way.naming && way.extension == best.way.extension);
}

/// The student's own files run only when no copy will do. More tests must not go on writing among them.
void refuseIfWrittenIn(const Snapshot& studentsFolder) {
    for (const system::FolderEntry& file : studentsFolder.writtenFiles())
        if (file.path.ends_with(".int") || file.path.ends_with(".asm"))
            throw system::Failure(
                fmt::format("the compiler wrote '{}' among its own files, and cannot be given a "
                            "whole copy of them. Put it in a small folder of its own, or have it "
                            "write beside the source",
                            file.path));
}

Trial findBestWay(const Launcher& launcher, const Probes& probes) {
    std::optional<Trial> best;
    std::optional<std::string> firstFailure;
    for (const Way& way : waysToTry(launcher)) {
        if (best && !isWorthTrying(way, *best)) continue;
        const Snapshot before =
            way.site == Site::Original ? Snapshot(launcher.copies().original()) : Snapshot();
        try {
            Trial trial = tryWay(launcher, way, probes);
            // Any compiler objects when it is started in a way that it does not expect.
            if (!best || (trial.progress > best->progress && trial.progress > Progress::Objects))
                best = std::move(trial);
        } catch (const system::Failure& failure) {
            if (!firstFailure || way.site == Site::Original) firstFailure = failure.what();
        }
        if (best && best->progress == Progress::Compiles) break;
        if (way.site == Site::Original) refuseIfWrittenIn(before);
    }
    if (!best) throw system::Failure(firstFailure.value_or("there is no way to start the compiler"));
    return std::move(*best);
}

[[noreturn]] void failToStart(const Run& run) {
    const std::string words = shortened(run.messages());
    const std::string said =
        words.empty() ? fmt::format("It printed nothing, and ended with status {}.", run.job.status)
                      : "It said:\n" + words;
    if (!words.empty() && (run.job.status != 0 || showsFailureToStart(words)))
        throw system::Failure("the compiler cannot be started. " + said);
    throw system::Failure(
        "the compiler makes nothing from a valid program, and answers a wrong one in the same "
        "way, so there is nothing to judge. " +
        said);
}

} // namespace

struct StudentCompiler::State {
    State(CompilerSetup setup, const languages::Language& language)
        : launcher(std::move(setup), language), habits(launcher) {}

    Launcher launcher;
    Habits habits;
    Way way;
    std::optional<std::size_t> acceptedProbe;
};

StudentCompiler::StudentCompiler(CompilerSetup setup, const languages::Language& language,
                                 const Probes& probes)
    : state_(std::make_unique<State>(std::move(setup), language)) {
    const Trial best = findBestWay(state_->launcher, probes);
    if (best.progress == Progress::None) failToStart(best.valid);
    state_->way = best.way;
    if (best.progress < Progress::Parses) return;
    state_->habits = Habits(state_->launcher, best.valid, best.wrong);
    state_->acceptedProbe = best.probe;
}

StudentCompiler::~StudentCompiler() = default;

std::optional<std::size_t> StudentCompiler::acceptedProbe() const {
    return state_->acceptedProbe;
}

bool StudentCompiler::isOnlyParser() const {
    return state_->habits.isOnlyParser();
}

Compilation StudentCompiler::compile(std::string_view source) const {
    return state_->habits.read(state_->launcher.run(state_->way, source));
}

} // namespace floorc::judge
