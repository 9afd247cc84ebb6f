// The engine keeps the first messages of the source, in order, and drops those that only echo another.
#include "diag/engine.h"

#include "diag/catalogue.h"

#include <algorithm>

namespace floorc::diag {
namespace {

const Entry& entryOf(Code code) {
    return catalogue()[static_cast<std::size_t>(code)];
}

Location beginOf(const Diagnostic& diagnostic) {
    return diagnostic.range.begin;
}

} // namespace

Report& Report::fix(Range range, std::string_view replacement) {
    if (diagnostic_) diagnostic_->fixes.push_back({range, std::string(replacement)});
    return *this;
}

Report& Report::addNote(Code code, Range range, fmt::format_args arguments) {
    if (diagnostic_)
        diagnostic_->notes.push_back(
            {code, Severity::Note, range, fmt::vformat(entryOf(code).text, arguments)});
    return *this;
}

Report Engine::add(Code code, Range range, fmt::format_args arguments) {
    const Entry& entry = entryOf(code);
    const bool isPedantic = entry.level == Entry::Level::Tolerated && options_.isPedantic;
    const bool isWarning = entry.level != Entry::Level::Error && !isPedantic;
    errorCount_ += entry.level == Entry::Level::Error;
    if (isMuted(range.begin)) return Report(nullptr);

    Diagnostic diagnostic{.code = code, .range = range};
    if (isPedantic) diagnostic.option = "--pedantic";
    if (isWarning) {
        if (options_.silencesWarnings || std::ranges::count(options_.disabledWarnings, entry.warningName) > 0)
            return Report(nullptr);
        if (!options_.warningsAreErrors) diagnostic.severity = Severity::Warning;
        diagnostic.option =
            fmt::format("{}-W{}", options_.warningsAreErrors ? "-Werror, " : "", entry.warningName);
    }
    Diagnostic* kept = keep(std::move(diagnostic), isWarning);
    if (kept) kept->text = fmt::vformat(entry.text, arguments);
    return Report(kept);
}

Diagnostic* Engine::keep(Diagnostic diagnostic, bool isWarning) {
    std::vector<Diagnostic>& list = isWarning ? warnings_ : errors_;
    const Location location = beginOf(diagnostic);
    const std::size_t index = std::ranges::upper_bound(list, location, {}, beginOf) - list.begin();
    // A second error at one place is the first one again, in other words.
    if (!isWarning && index > 0 && beginOf(list[index - 1]) == location) return nullptr;
    if (list.size() == (isWarning ? maxWarnings : maxErrors)) {
        (isWarning ? hasMoreWarnings_ : hasMoreErrors_) = true;
        if (index == list.size()) return nullptr;
        list.pop_back();
    }
    return &*list.insert(list.begin() + static_cast<std::ptrdiff_t>(index), std::move(diagnostic));
}

void Engine::mute(Range range) {
    if (wantsErrorAt(range.begin) || wantsErrorAt(range.end)) muted_.push_back(range);
}

bool Engine::isMuted(Location location) const {
    return std::ranges::any_of(muted_, [&](Range range) { return range.contains(location); });
}

bool Engine::wantsErrorAt(Location location) const {
    return !isFullAt(location) && !isMuted(location);
}

void Engine::merge(Engine&& other) {
    for (Diagnostic& error : other.errors_)
        if (!isMuted(beginOf(error))) keep(std::move(error), false);
    for (Diagnostic& warning : other.warnings_) keep(std::move(warning), true);
    muted_.insert(muted_.end(), other.muted_.begin(), other.muted_.end());
    errorCount_ += other.errorCount_;
    hasMoreErrors_ |= other.hasMoreErrors_;
    hasMoreWarnings_ |= other.hasMoreWarnings_;
}

} // namespace floorc::diag
