#include "judge/student/habits.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge::student {
namespace {

using Ending = system::JobResult::Ending;
using Outcome = Compilation::Outcome;

std::set<std::string> wordingsIn(const Run& run) {
    std::set<std::string> wordings;
    const std::string messages = run.messages();
    for (const std::string_view line : linesOf(messages)) wordings.insert(wordingOf(line));
    return wordings;
}

/// Two wordings of one message differ only in the name of a program or a function.
bool areAlike(std::string_view usual, std::string_view other) {
    const std::vector<std::string_view> first = split(trimmed(usual), ' ');
    const std::vector<std::string_view> second = split(trimmed(other), ' ');
    const auto atStart = std::ranges::mismatch(first, second).in1 - first.begin();
    const auto atEnd =
        std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend()).first - first.rbegin();
    return 2 * static_cast<std::size_t>(atStart + atEnd) >= first.size();
}

bool halts(std::string_view quads) {
    return contains(quads, "halt") || contains(quads, "HALT");
}

/// The last instructions, without their labels, comments and offsets.
std::string endOf(std::string_view assembly) {
    const std::vector<std::string_view> lines = linesOf(assembly);
    std::string end;
    int wanted = 3;
    for (auto line = lines.rbegin(); line != lines.rend() && wanted > 0; ++line) {
        std::string_view code = line->substr(0, line->find('#'));
        code = trimmed(code.substr(code.find(':') + 1));
        if (code.empty()) continue;
        // The number of a system call is all that tells printing from exiting.
        end += contains(code, "a7") || contains(code, "$v0") ? std::string(code) : wordingOf(code);
        --wanted;
    }
    return end;
}

/// `sign` is text, or `status:N`.
bool shows(const Run& run, const std::string& sign) {
    if (sign.starts_with("status:"))
        return run.hasExited() && sign == fmt::format("status:{}", run.job.status);
    return !sign.empty() && contains(run.messages(), sign);
}

std::string_view firstErrorLine(const Run& run) {
    // The Java machine may speak before the compiler does.
    for (const std::string_view line : linesOf(run.job.errors))
        if (!line.starts_with("Picked up ")) return line;
    return {};
}

/// A run that made nothing, and did not succeed.
Outcome kindOfFailure(const Run& run) {
    if (run.waitedForInput())
        return firstComplaint(run.job.output).empty() ? Outcome::Hung : Outcome::Refused;
    return run.hasDied() && !(run.traceback && run.traceback->isDeliberate) ? Outcome::Crashed
                                                                            : Outcome::Refused;
}

std::string placeOfDeath(const Run& run) {
    if (run.traceback) return run.traceback->place;
    return run.hasExited() ? "" : system::describeSignal(run.job.status);
}

std::string accountOfEnding(const Run& run, const CompilerSetup& setup) {
    switch (run.job.ending) {
    case Ending::OutOfTime:
        return fmt::format("It was still running after {} second{}.", setup.seconds,
                           setup.seconds == 1 ? "" : "s");
    case Ending::TooMuchOutput: return "It printed or wrote megabytes, and was stopped.";
    case Ending::TooMuchMemory:
        return fmt::format(
            "It took more than {} MiB of memory, or started hundreds of processes, and was stopped.",
            setup.memoryBytes >> 20);
    case Ending::Signalled: return fmt::format("It was ended by {}.", system::describeSignal(run.job.status));
    case Ending::Exited: break;
    }
    if (run.waitedForInput()) return "It waited for something to be typed, but a compiler gets no input.";
    if (run.traceback) return "It stopped with an exception.";
    return fmt::format("It ended with status {}.", run.job.status);
}

} // namespace

Habits::Habits(const Launcher& launcher)
    : setup_(&launcher.setup()), maySayOk_(launcher.language().id.starts_with("latte")) {}

Habits::Habits(const Launcher& launcher, const Run& valid, const Run& wrong) : Habits(launcher) {
    const Products& made = valid.products;
    hasAccepted_ = true;
    makesQuads_ = made.quads.has_value();
    makesCode_ = made.hasCode();
    printsProducts_ = made.areOnScreen;
    quadsHalt_ = made.quads && halts(*made.quads);
    if (made.assembly && !valid.hasDied()) endOfAssembly_ = endOf(*made.assembly);

    successStatus_ = valid.hasDied() ? 0 : valid.job.status;
    statusTells_ = wrong.hasExited() && wrong.job.status != successStatus_;
    usesErrorStream_ = !valid.job.errors.empty();
    usualLines_ = wordingsIn(valid);
    const std::set<std::string> wrongLines = wordingsIn(wrong);
    const std::string validText = valid.messages();
    for (const std::string_view line : linesOf(validText))
        if (std::string wording = wordingOf(line);
            soundsLikeSuccess(wording) && !wrongLines.contains(wording))
            successLine_ = std::move(wording);
    const std::string wrongText = wrong.messages();
    if (const std::vector<std::string_view> lines = linesOf(wrongText);
        !lines.empty() && !wrong.products.hasAny())
        if (std::string last = wordingOf(lines.back()); last != " " && !usualLines_.contains(last))
            refusalLine_ = std::move(last);
    refusesInSilence_ = !wrong.products.hasAny() && !isUnusual(wrong);
}

std::string Habits::complaintIn(const Run& run) const {
    // A listing may have the program's own words in it, such as a string that says "error".
    const bool isListing = run.products.areOnScreen && run.products.hasCode();
    const std::string messages = isListing ? run.job.errors : run.messages();
    for (const std::string_view line : linesOf(messages)) {
        const std::string wording = wordingOf(line);
        if (wording == refusalLine_ || (!usualLines_.contains(wording) && !firstComplaint(line).empty()))
            return std::string(line);
    }
    return {};
}

bool Habits::hasFailed(const Run& run) const {
    return run.hasDied() || run.job.status != successStatus_ || !complaintIn(run).empty();
}

bool Habits::hasGivenUp(const Run& run) const {
    const std::string complaint = wordingOf(complaintIn(run));
    return run.hasDied() || run.job.status != successStatus_ || complaint == refusalLine_ ||
           namesAnError(complaint) || lacksSuccessLine(run);
}

bool Habits::lacksSuccessLine(const Run& run) const {
    if (successLine_.empty()) return false;
    return std::ranges::none_of(wordingsIn(run), [&](const std::string& wording) {
        if (usualLines_.contains(wording)) return wording == successLine_;
        return areAlike(successLine_, wording) && soundsLikeSuccess(wording);
    });
}

/// Tables and dumps of tokens also vary with the program, but they have few words in a row.
bool Habits::hasNewSentence(const Run& run) const {
    constexpr int wordsInSentence = 4;
    const std::string messages = run.messages();
    for (const std::string_view line : linesOf(messages)) {
        const std::string wording = wordingOf(line);
        if (usualLines_.contains(wording) || isAboutC(wording)) continue;
        if (usualLines_.empty() || contains(wording, "warning")) return true;
        int inRow = 0;
        for (const std::string_view word : split(line, ' ')) {
            inRow = word.size() > 1 && word.find_first_of("0123456789:=,|[]{}\t-_") == std::string_view::npos
                        ? inRow + 1
                        : 0;
            if (inRow == wordsInSentence && !soundsLikeSuccess(wording) &&
                std::ranges::none_of(usualLines_, [&](auto& usual) { return areAlike(usual, wording); }))
                return true;
        }
    }
    return false;
}

bool Habits::isUnusual(const Run& run) const {
    return hasFailed(run) || lacksSuccessLine(run) || (!usesErrorStream_ && !run.job.errors.empty()) ||
           (!run.products.areOnScreen && hasNewSentence(run));
}

/// What the compiler says in the way that the student or the course has fixed.
std::optional<Outcome> Habits::statedVerdict(const Run& run) const {
    const std::string& yes = setup_->acceptsWith;
    const std::string& no = setup_->refusesWith;
    if (!yes.empty() || !no.empty()) {
        // Of "correct" and "incorrect", or "errors" and "no errors", the longer is the one that was said.
        if (shows(run, no) && !(shows(run, yes) && contains(yes, no))) return Outcome::Refused;
        if (shows(run, yes)) return Outcome::Accepted;
        if (run.hasDied() || run.waitedForInput()) return kindOfFailure(run);
        if (yes.empty()) return Outcome::Accepted;
        return no.empty() ? Outcome::Refused : Outcome::Unsure;
    }
    if (maySayOk_ && firstErrorLine(run) == "OK") return Outcome::Accepted;
    if (maySayOk_ && firstErrorLine(run) == "ERROR") return Outcome::Refused;
    return std::nullopt;
}

Outcome Habits::verdictOfParser(const Run& run) const {
    if (run.hasDied() || run.job.status != successStatus_) return kindOfFailure(run);
    if (statusTells_ && !run.waitedForInput()) return Outcome::Accepted;
    if (!successLine_.empty()) return lacksSuccessLine(run) ? kindOfFailure(run) : Outcome::Accepted;
    if (hasFailed(run)) return kindOfFailure(run);
    return isUnusual(run) ? Outcome::Unsure : Outcome::Accepted;
}

Outcome Habits::verdictByProducts(const Run& run) const {
    const Products& made = run.products;
    if (made.quads || (made.hasCode() && (!makesQuads_ || !isUnusual(run)))) return Outcome::Accepted;
    if (hasFailed(run) || refusesInSilence_ || lacksSuccessLine(run)) return kindOfFailure(run);
    // A listing that cannot be read is never held against the compiler.
    return isUnusual(run) && hasAccepted_ ? Outcome::Refused : Outcome::Unsure;
}

/// Many compilers write as they parse, and so leave the start of a file when they stop.
void Habits::dropUnfinished(Run& run) const {
    Products& made = run.products;
    if (made.areOnScreen && hasAccepted_ && !printsProducts_) made.quads.reset();
    if (!hasFailed(run)) return;
    if (made.quads && quadsHalt_ && !halts(*made.quads)) made.quads.reset();
    if (!hasGivenUp(run) && makesQuads_) return;
    if (made.assembly && (endOfAssembly_.empty() || endOf(*made.assembly) != endOfAssembly_))
        made.assembly.reset();
    if (made.c &&
        (std::ranges::count(*made.c, '{') != std::ranges::count(*made.c, '}') || !contains(*made.c, "}")))
        made.c.reset();
}

void Habits::describeAcceptance(const Run& run, Compilation& compilation) const {
    const Products& made = run.products;
    const bool isStated = statedVerdict(run).has_value();
    compilation.alsoComplained = !isStated && isUnusual(run);
    const bool lacksCode = makesCode_ && !made.hasCode();
    const std::string ending = accountOfEnding(run, *setup_);
    if (run.hasDied()) {
        compilation.crashPlace = placeOfDeath(run);
        compilation.account = (made.quads ? "It wrote whole quads, but did not finish. " : "") + ending;
    } else if (lacksCode && isStated && !made.quads) {
        compilation.crashPlace = "after accepting";
        compilation.account = "It accepted the program, but made nothing to run. " + ending;
    } else if (!endOfAssembly_.empty() && !made.assembly && hasFailed(run)) {
        compilation.crashPlace = "after the quads:" + wordingOf(complaintIn(run));
        compilation.account = "It wrote whole quads, but then gave an error and did not finish the assembly.";
    } else {
        compilation.account = "It accepted the program.";
    }
}

Compilation Habits::read(Run run) const {
    Compilation compilation{.account = accountOfEnding(run, *setup_),
                            .messages = shortened(run.messages()),
                            .notes = run.products.notes};
    if (run.job.leftChildren)
        compilation.notes.emplace_back("The compiler left processes running, which were ended.");
    if (!run.hasExited() && run.job.ending != Ending::Signalled) {
        compilation.outcome = run.job.ending == Ending::OutOfTime ? Outcome::Hung : Outcome::Flooded;
        return compilation;
    }

    const std::optional<Outcome> stated = statedVerdict(run);
    if (stated != Outcome::Accepted || run.hasDied()) dropUnfinished(run);
    compilation.outcome = stated ? *stated : isOnlyParser() ? verdictOfParser(run) : verdictByProducts(run);
    if (compilation.outcome == Outcome::Accepted) {
        describeAcceptance(run, compilation);
        compilation.quads = std::move(run.products.quads);
        compilation.assembly = std::move(run.products.assembly);
        compilation.c = std::move(run.products.c);
        compilation.executable = std::move(run.products.executable);
        if (compilation.executable) compilation.folder = std::move(run.folder);
    } else if (compilation.outcome == Outcome::Crashed) {
        compilation.crashPlace = placeOfDeath(run);
    } else if (compilation.outcome == Outcome::Refused) {
        compilation.account = stated || isOnlyParser() || hasFailed(run)
                                  ? "It refused the program."
                                  : "It made nothing whole from the program.";
    } else if (compilation.outcome == Outcome::Unsure) {
        compilation.account =
            stated || isOnlyParser()
                ? "What it said is neither its way of accepting a program nor of refusing one."
                : "It gave no error, but wrote nothing that could be read as whole quads or code.";
    }
    return compilation;
}

} // namespace floorc::judge::student
