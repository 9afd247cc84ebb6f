// The words and keywords of a language are read here only to choose a message, once a name is known to be
// wrong.
#include "sema/name_errors.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

void fixEach(diag::Report report, std::span<const Range> uses, std::string_view replacement) {
    for (const Range use : uses) report.fix(use, replacement);
}

/// The text of a name's line on either side of it, without the blanks next to it.
struct Neighbours {
    Range before;
    Range after;
};

Neighbours neighboursOf(const Context& context, Range name) {
    const SourceFile& file = context.program.sources.fileAt(name.begin);
    const Range line = file.rangeOfLine(file.lineAt(name.begin));
    const auto isBlank = [&](Location at) { return file.text({at, at + 1}).find_first_of(" \t") == 0; };
    Neighbours near{{line.begin, name.begin}, {name.end, line.end}};
    while (!near.before.empty() && isBlank(near.before.end - 1)) --near.before.end;
    while (!near.after.empty() && isBlank(near.after.begin)) ++near.after.begin;
    return near;
}

/// People who are new to declarations often give one to a parameter too. The fix takes it out of its list.
void reportDeclaredParameter(Context& context, const Decl& parameter, Identifier name) {
    const std::string_view word = context.traits.words.declaration;
    auto report =
        context.report(Code::UnexpectedWithAdvice, name.range, fmt::format("'{}'", name.text()),
                       fmt::format("it is already declared as a parameter, which needs no '{}'", word));
    const auto [before, after] = neighboursOf(context, name.range);
    if (context.textOf(before).ends_with(','))
        report.fix({before.end - 1, name.range.end}, "");
    else if (context.textOf(after).starts_with(','))
        report.fix({before.end, after.begin + 1}, context.textOf(after).starts_with(", ") ? "" : " ");
    else if (context.textOf(before).ends_with(word))
        report.fix({before.end - static_cast<Location>(word.size()), name.range.end}, "");
    report.note(Code::DeclaredHere, parameter.name.range, name.text());
}

bool isVariableIn(const Decl& decl, Storage storage) {
    return decl.is<Variable>() && decl.to<Variable>().storage == storage;
}

} // namespace

bool reportInitialised(Context& context, Identifier name) {
    const std::string_view word = context.traits.words.declaration;
    const auto [before, after] = neighboursOf(context, name.range);
    if (word.empty() || !context.textOf(before).ends_with(word) || !context.textOf(after).starts_with('='))
        return false;
    context.report(Code::UnexpectedWithAdvice, {after.begin, after.begin + 1}, "'='",
                   "a declaration gives no value; every variable starts as 0");
    return true;
}

void reportRedeclared(Context& context, const Decl& first, const Decl& second) {
    if (second.name.range.begin < first.name.range.begin) return reportRedeclared(context, second, first);
    if (context.isDoubtful(first.name.name) && context.program.soundness != Soundness::Whole) return;
    if (!context.traits.words.declaration.empty() && isVariableIn(first, Storage::Parameter) &&
        isVariableIn(second, Storage::Local))
        return reportDeclaredParameter(context, first, second.name);
    context.report(Code::Redeclared, second.name.range, second.name.text())
        .note(Code::DeclaredHere, first.name.range, first.name.text());
    // Uses of the name may be meant for either.
    if (!first.is<Variable>() || !second.is<Variable>() ||
        first.to<Variable>().type != second.to<Variable>().type)
        context.doubt(first.name.name);
}

void reportUnknownType(Context& context, Identifier name) {
    const std::span<const Range> use(&name.range, 1);
    if (reportHabit(context, name, Code::UnknownTypeWithGuess, use)) return;

    SpellingGuess guess(name.text());
    for (const Class* candidate : context.program.classes) guess.consider(candidate->name.text());
    for (const std::string_view keyword : context.program.keywords) {
        guess.consider(keyword);
        // `staticinteger n;` reads as a declaration, and so does `retrun x;`.
        if (name.text().starts_with(keyword) &&
            std::ranges::count(context.program.keywords, name.text().substr(keyword.size())) > 0)
            return reportJoined(context, name, keyword, use);
    }
    if (guess.best() == "return" || guess.best() == "goto")
        context.report(Code::MisspeltKeyword, name.range, name.text(), guess.best(), guess.explanation())
            .fix(name.range, guess.best());
    else
        reportWithGuess(context, name, guess, Code::UnknownType, Code::UnknownTypeWithGuess, use);
}

void reportNoMember(Context& context, const Class& owner, Identifier name) {
    SpellingGuess guess(name.text());
    for (const Class* step = &owner; step; step = step->base) {
        if (step->baseName && !step->base) return;
        for (const Decl* member : step->members) guess.consider(member->name.text());
    }
    if (guess)
        context
            .report(Code::NoSuchMemberWithGuess, name.range, owner.name.text(), name.text(), guess.best(),
                    guess.explanation())
            .fix(name.range, guess.best());
    else
        context.report(Code::NoSuchMember, name.range, owner.name.text(), name.text());
}

void reportJoined(Context& context, Identifier name, std::string_view keyword, std::span<const Range> uses) {
    const std::string_view rest = name.text().substr(keyword.size());
    fixEach(context.report(Code::MissingSpace, name.range, keyword, rest), uses,
            fmt::format("{} {}", keyword, rest));
}

bool reportHabit(Context& context, Identifier name, Code withGuess, std::span<const Range> uses) {
    const auto habit = std::ranges::find(context.traits.habits, name.text(), &Habit::word);
    if (habit == context.traits.habits.end()) return false;
    if (habit->advice.empty())
        fixEach(context.report(withGuess, name.range, name.text(), habit->replacement, ""), uses,
                habit->replacement);
    else
        context.report(Code::NoSuchFeature, name.range, context.traits.name, name.text(), habit->advice);
    return true;
}

void reportWithGuess(Context& context, Identifier name, const SpellingGuess& guess, Code plain,
                     Code withGuess, std::span<const Range> uses) {
    if (guess)
        fixEach(context.report(withGuess, name.range, name.text(), guess.best(), guess.explanation()), uses,
                guess.best());
    else
        context.report(plain, name.range, name.text());
}

bool splitOffType(Context& context, Decl& decl) {
    const std::string_view word = decl.name.text();
    for (const std::string_view type : typeWords(context.traits.words)) {
        if (type.empty() || word == type || !word.starts_with(type)) continue;
        const std::size_t knownNames = context.program.names.size();
        const Name rest = context.program.names.intern(word.substr(type.size()));
        if (context.program.names.size() > knownNames && type != context.traits.words.noResult) continue;
        reportJoined(context, decl.name, type, {&decl.name.range, 1});
        decl.name.name = rest;
        return true;
    }
    return false;
}

std::array<std::string_view, 6> typeWords(const Words& words) {
    return {words.integer, words.real, words.string, words.boolean, words.character, words.noResult};
}

} // namespace floorc::sema
