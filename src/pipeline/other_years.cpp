#include "pipeline/other_years.h"

#include "languages/language.h"
#include "syntax/trial.h"

#include <fmt/format.h>

namespace floorc::pipeline {
namespace {

using languages::Language;

/// A file with mistakes of its own is in another language only if it has this many times fewer errors there.
constexpr std::size_t timesFewerErrors = 3;
/// Counting errors means repairing them, which is slow on a long file. A student's program is far shorter.
constexpr std::size_t mostBytesRepaired = 1 << 16;

/// How much of the file is right in a language. It is more than the file's length if all of it is.
Location reachIn(const Language& language, const Sources& sources, const SourceFile& file) {
    return syntax::findFirstError(language.grammar, language.traits, sources, file).value_or(file.end() + 1);
}

std::size_t countSyntaxErrors(const Language& language, const Sources& sources, const SourceFile& file) {
    diag::Engine unheard(sources, {.silencesWarnings = true});
    ast::Program program(sources, language.traits, {});
    languages::parse(language, file, program, unheard);
    return unheard.errorCount();
}

} // namespace

std::string suggestOtherYear(const Result& refused) {
    const Language& given = refused.language;
    if (given.year == 0) return {};
    const Sources& sources = refused.sources;
    const SourceFile& file = *sources.files().front();
    Location furthest = reachIn(given, sources, file);
    if (furthest > file.end()) return {};

    // Of two that fit equally well, the later year is the likelier.
    const Language* best = nullptr;
    for (const Language* other : languages::all()) {
        if (other->year == 0 || other == &given) continue;
        const Location reach = reachIn(*other, sources, file);
        if (reach < furthest || (reach == furthest && (!best || other->year < best->year))) continue;
        best = other;
        furthest = reach;
    }
    if (!best) return {};
    const auto errorsIn = [&](const Language& language) {
        return countSyntaxErrors(language, sources, file);
    };
    const bool fits = furthest > file.end() || (file.end() - file.start() <= mostBytesRepaired &&
                                                refused.diagnostics.errorCount() >= timesFewerErrors &&
                                                errorsIn(*best) * timesFewerErrors <= errorsIn(given));
    if (!fits) return {};
    return fmt::format(
        "'{}' was read as {}, but it looks like {}, the language of {}; if it is, give '-x {}'", file.name(),
        given.traits.name, best->traits.name, best->year, best->id);
}

} // namespace floorc::pipeline
