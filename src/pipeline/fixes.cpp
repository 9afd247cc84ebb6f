// All the fixes are tried together first. If that leaves a new error, the likeliest causes are left out one
// by one.
#include "pipeline/fixes.h"

#include "diag/catalogue.h"
#include "sema/check.h"

#include <algorithm>

namespace floorc::pipeline {
namespace {

using diag::Diagnostic;
using diag::Fix;

/// The trials after the first may read this many bytes in all, which bounds the time spent on a huge file.
constexpr std::size_t mostBytesRead = 1 << 20;

/// Some messages, by their indexes.
using Choice = std::vector<std::size_t>;

/// In source order.
std::vector<Fix> fixesOf(const Choice& choice, const diag::Engine& diagnostics) {
    std::vector<Fix> fixes;
    for (const std::size_t index : choice)
        std::ranges::copy(diagnostics.messages()[index].fixes, std::back_inserter(fixes));
    std::ranges::stable_sort(fixes, {}, [](const Fix& fix) { return fix.range.begin; });
    return fixes;
}

Sources withFixes(const Sources& sources, std::span<const Fix> fixes) {
    Sources mended;
    for (const auto& file : sources.files()) {
        std::string text;
        Location done = file->start();
        for (; !fixes.empty() && fixes.front().range.begin <= file->end(); fixes = fixes.subspan(1)) {
            text.append(file->text({done, fixes.front().range.begin})).append(fixes.front().replacement);
            done = fixes.front().range.end;
        }
        mended.add(file->name(), text.append(file->text({done, file->end()})));
    }
    return mended;
}

/// Where a place in the mended source was before the fixes.
Location beforeFixes(Location location, std::span<const Fix> fixes) {
    for (const Fix& fix : fixes) {
        if (location < fix.range.begin) break;
        if (location < fix.range.begin + fix.replacement.size()) return fix.range.begin;
        location =
            location - static_cast<Location>(fix.replacement.size()) + (fix.range.end - fix.range.begin);
    }
    return location;
}

/// The places of the errors that the chosen fixes are not expected to mend. A syntax error straight after a
/// fix is not among them, since it shows that the fix did not put the parser back on its way.
std::vector<Location> independentErrors(const Choice& choice, const diag::Engine& diagnostics) {
    const std::vector<Diagnostic>& messages = diagnostics.messages();
    const auto isChosen = [&](std::size_t index) { return std::ranges::count(choice, index) > 0; };
    const auto lineOf = [&](std::size_t index) {
        return diagnostics.sources().lineAt(messages[index].range.begin);
    };
    std::vector<Location> places;
    for (std::size_t index = 0; index < messages.size(); ++index) {
        if (messages[index].severity != diag::Severity::Error || isChosen(index)) continue;
        const bool followsFix = index > 0 && isChosen(index - 1) && lineOf(index) <= lineOf(index - 1) + 1;
        if (!followsFix || messages[index].code != diag::Code::Expected)
            places.push_back(messages[index].range.begin);
    }
    return places;
}

/// Makes the chosen messages' fixes, and gives the places of the errors that no other message accounts for.
std::vector<Location> newErrors(const Choice& choice, const languages::Language& language,
                                const ast::Program& program, const diag::Engine& diagnostics) {
    const std::vector<Fix> fixes = fixesOf(choice, diagnostics);
    const auto overlap = std::ranges::adjacent_find(
        fixes, [](const Fix& a, const Fix& b) { return a.range.end > b.range.begin; });
    if (overlap != fixes.end()) return {overlap->range.begin};

    const Sources sources = withFixes(program.sources, fixes);
    diag::Engine found(sources, {.silencesWarnings = true, .isPedantic = diagnostics.options().isPedantic});
    ast::Program mended(sources, program.traits, program.settings);
    for (const auto& file : sources.files()) languages::parse(language, *file, mended, found);
    sema::check(mended, found);

    const std::vector<Location> unfixed = independentErrors(choice, diagnostics);
    std::vector<Location> places;
    for (const Diagnostic& error : found.messages()) {
        const Location place = beforeFixes(error.range.begin, fixes);
        if (!diagnostics.isFullAt(place) && std::ranges::count(unfixed, place) == 0) places.push_back(place);
    }
    return places;
}

/// If the fixes do not work together, each is left out in turn, and stays out if that helps.
Choice workingFixes(Choice choice, const languages::Language& language, const ast::Program& program,
                    const diag::Engine& diagnostics) {
    std::vector<Location> errors = newErrors(choice, language, program, diagnostics);
    if (errors.empty()) return choice;

    // The fix nearest to a new error is the likeliest to have caused it.
    Choice suspects = choice;
    std::ranges::stable_sort(suspects, {}, [&](std::size_t index) {
        return std::abs(std::int64_t{diagnostics.messages()[index].range.begin} - errors.front());
    });
    const std::size_t bytes = program.sources.files().back()->end() + 1;
    suspects.resize(std::min(suspects.size(), mostBytesRead / bytes));
    for (const std::size_t suspect : suspects) {
        Choice others = choice;
        std::erase(others, suspect);
        if (others.empty()) break;
        std::vector<Location> remaining = newErrors(others, language, program, diagnostics);
        if (remaining.empty()) return others;
        if (remaining.size() >= errors.size()) continue;
        choice = std::move(others);
        errors = std::move(remaining);
    }
    return {};
}

} // namespace

void withdrawFailingFixes(const languages::Language& language, const ast::Program& program,
                          diag::Engine& diagnostics) {
    Choice offered;
    for (std::size_t index = 0; index < diagnostics.messages().size(); ++index)
        if (!diagnostics.messages()[index].fixes.empty()) offered.push_back(index);
    if (offered.empty()) return;
    const Choice working = workingFixes(offered, language, program, diagnostics);
    for (const std::size_t index : offered)
        if (std::ranges::count(working, index) == 0) diagnostics.withdrawFixes(index);
}

} // namespace floorc::pipeline
