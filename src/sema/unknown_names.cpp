// What to say about a name that nothing in scope declares, and what may have been meant by it.
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

/// A name that is wrong more often than this in one function gets no fix.
constexpr std::size_t mostUsesFixed = 100;

const Function* scopeOf(const Decl& decl) {
    return decl.is<Variable>() ? decl.to<Variable>().function : decl.to<Function>().parent;
}

/// No function stands for the file, which encloses them all.
bool encloses(const Function* outer, const Function* inner) {
    while (inner && inner != outer) inner = inner->parent;
    return inner == outer;
}

/// Whether the guess differs from what was written only in case, accents or alphabet.
bool isSure(const SpellingGuess& guess) {
    return guess && guess.slip() != Slip::Typo;
}

std::array<std::string_view, 6> typeWords(const Words& words) {
    return {words.integer, words.real, words.string, words.boolean, words.character, words.noResult};
}

void fixEach(diag::Report report, std::span<const Range> uses, std::string_view replacement) {
    for (const Range use : uses) report.fix(use, replacement);
}

} // namespace

void Checker::noteUnknown(Identifier name) {
    if (isDoubtful(name.name)) return;
    const auto [known, isNew] = body_.unknownNames.try_emplace(name.name.index());
    if (const std::optional<std::size_t> entry = known->second) {
        std::vector<Range>& uses = unknownNames_[*entry].uses;
        if (uses.size() < mostUsesFixed)
            uses.insert(std::ranges::upper_bound(uses, name.range.begin, {}, &Range::begin), name.range);
    }
    if (!isNew || unknownNames_.size() > diag::Engine::maxErrors ||
        !diagnostics_.wantsErrorAt(name.range.begin))
        return;
    if (classes_.contains(name.name.index())) {
        report(Code::ClassAsValue, name.range, name.text());
        return;
    }
    // The guesses are made now, while the names that are in scope still are.
    const Position position = positionOf(name);
    known->second = unknownNames_.size();
    unknownNames_.push_back({name,
                             body_.function,
                             guessMeaning(name, position),
                             position,
                             findJoinedKeyword(name.text(), position),
                             {name.range}});
}

Checker::Position Checker::positionOf(Identifier name) const {
    const auto starts = [&](const Expr* expr) { return expr && expr->range.begin == name.range.begin; };
    // A keyword may come before the name in a statement that is a call.
    const Call* call = body_.statement ? body_.statement->as<Call>() : nullptr;
    return {.isCalled = starts(body_.callee),
            .startsStatement = starts(body_.statement) || (call && starts(call->callee)),
            .startsUnmarkedArgument = starts(body_.unmarkedArgument)};
}

SpellingGuess Checker::guessMeaning(Identifier name, Position position) const {
    SpellingGuess guess(name.text());
    const auto consider = [&](const Decl* decl) {
        if (!position.isCalled || decl->is<Function>()) guess.consider(decl->name.text());
    };
    for (auto binding = scopes_.bindings().rbegin(); binding != scopes_.bindings().rend(); ++binding)
        consider(binding->decl);
    for (const Class* owner = class_; owner; owner = owner->base)
        for (const Decl* member : owner->members) consider(member);
    for (const std::string_view keyword : program_.keywords)
        if (SpellingGuess near(name.text()); near.consider(keyword) && (isSure(near) || keyword.size() > 3))
            guess.consider(keyword);
    return guess;
}

/// `f(inx)` and `returnx;` have no syntax error, so it is here that they are found to lack a space.
std::string_view Checker::findJoinedKeyword(std::string_view word, Position position) const {
    std::string_view longest;
    for (const std::string_view keyword : program_.keywords) {
        if (!word.starts_with(keyword) || keyword.size() <= longest.size()) continue;
        const std::string_view rest = word.substr(keyword.size());
        const bool isMark = std::ranges::count(traits_.words.argumentMarks, keyword) > 0;
        const bool fits = isMark ? position.startsUnmarkedArgument
                                 : position.startsStatement && (keyword == "return" || keyword == "else");
        const bool isJump = position.startsStatement && keyword == "goto";
        const bool isCreation =
            keyword == "new" &&
            (rest == traits_.words.integer || std::ranges::any_of(program_.classes, [&](const Class* made) {
                 return made->name.text() == rest;
             }));
        if ((fits && isKnownWord(rest)) || isJump || isCreation) longest = keyword;
    }
    return longest;
}

/// Whether it is a number, a keyword, or a name that is in scope.
bool Checker::isKnownWord(std::string_view word) const {
    const auto isNamed = [&](const Decl* decl) { return decl->name.text() == word; };
    for (const Class* owner = class_; owner; owner = owner->base)
        if (std::ranges::any_of(owner->members, isNamed)) return true;
    return word.find_first_not_of("0123456789") == std::string_view::npos ||
           std::ranges::count(program_.keywords, word) > 0 ||
           std::ranges::any_of(scopes_.bindings(), isNamed, &Scopes::Binding::decl);
}

void Checker::reportUnknownNames() {
    for (const UnknownName& unknown : unknownNames_)
        if (!reportJoinedDeclaration(unknown)) reportUnknown(unknown);
}

/// `intx = 1;` was meant to declare `x` if that is unknown too. Nothing is then said about `x`.
bool Checker::reportJoinedDeclaration(const UnknownName& unknown) {
    const std::string_view word = unknown.name.text();
    if (!unknown.position.startsStatement) return false;
    for (const std::string_view type : typeWords(traits_.words)) {
        if (!word.starts_with(type) || std::ranges::count(program_.keywords, type) == 0) continue;
        for (const UnknownName& other : unknownNames_) {
            if (other.function != unknown.function || other.name.text() != word.substr(type.size())) continue;
            reportJoined(unknown.name, type, unknown.uses);
            if (other.name.range.begin > unknown.name.range.begin) diagnostics_.mute(other.name.range);
            return true;
        }
    }
    return false;
}

/// For a declaration with no type. If it is `floatx` and the program has an `x`, says so and declares that.
bool Checker::splitOffType(Decl& decl) {
    const std::string_view word = decl.name.text();
    for (const std::string_view type : typeWords(traits_.words)) {
        if (type.empty() || word == type || !word.starts_with(type)) continue;
        const std::size_t knownNames = program_.names.size();
        const Name rest = program_.names.intern(word.substr(type.size()));
        if (program_.names.size() > knownNames && type != traits_.words.noResult) continue;
        reportJoined(decl.name, type, {&decl.name.range, 1});
        decl.name.name = rest;
        return true;
    }
    return false;
}

void Checker::reportUnknown(const UnknownName& unknown) {
    const Identifier name = unknown.name;
    const Decl* later = nullptr;
    const Decl* elsewhere = nullptr;
    const Function* foreign = nullptr;
    const auto consider = [&](const Decl* decl) {
        if (decl->name.name != name.name || decl == program_.main) return;
        const bool isInOtherFile =
            &program_.sources.fileAt(decl->range.begin) != &program_.sources.fileAt(name.range.begin);
        if (isInOtherFile && decl->is<Function>() && !decl->owner) foreign = &decl->to<Function>();
        const bool isAround = !decl->owner && !isInOtherFile && encloses(scopeOf(*decl), unknown.function);
        if (isAround && decl->name.range.begin > name.range.begin && !later) later = decl;
        if (isAround || !elsewhere) elsewhere = decl;
    };
    for (const Variable* variable : program_.variables) consider(variable);
    for (const Function* function : program_.functions) consider(function);

    const bool isLocalElsewhere =
        elsewhere && elsewhere->is<Variable>() && scopeOf(*elsewhere) == unknown.function;
    if (later && !(isLocalElsewhere && elsewhere->range.begin < name.range.begin))
        report(Code::UsedBeforeDeclared, name.range, name.text())
            .note(Code::DeclaredHere, later->name.range, name.text());
    else if (foreign)
        report(Code::NeedsPrototype, name.range, name.text(), program_.heading(*foreign))
            .note(Code::DefinedHere, foreign->name.range, name.text());
    else if (elsewhere && elsewhere->owner && !unknown.guess)
        report(Code::MemberWithoutObject, name.range, name.text(), elsewhere->owner->name.text());
    else if (elsewhere && (isLocalElsewhere || !unknown.guess || unknown.guess.slip() == Slip::Typo))
        report(Code::OutOfScope, name.range, name.text())
            .note(Code::DeclaredInOtherScope, elsewhere->name.range, name.text());
    else
        reportUndeclared(unknown);
}

/// For a name that is not declared in any other place either.
void Checker::reportUndeclared(const UnknownName& unknown) {
    const Identifier name = unknown.name;
    const Function* main = program_.main;
    const bool isProgram = main && main->role == Function::Role::Program && main->name.name == name.name;
    if (isProgram && !isSure(unknown.guess) && unknown.position.isCalled)
        report(Code::ProgramCalled, name.range, name.text(),
               unknown.position.startsStatement && traits_.hasProcedures ? "procedure" : "function");
    else if (isProgram && !unknown.guess)
        report(Code::ProgramAsVariable, name.range, name.text());
    else if (!unknown.joinedKeyword.empty() && !isSure(unknown.guess))
        reportJoined(name, unknown.joinedKeyword, unknown.uses);
    else if (!reportHabit(name, Code::UndeclaredWithGuess, unknown.uses))
        reportWithGuess(name, unknown.guess, Code::Undeclared, Code::UndeclaredWithGuess, unknown.uses);
}

void Checker::reportUnknownType(Identifier name) {
    const std::span<const Range> use(&name.range, 1);
    if (reportHabit(name, Code::UnknownTypeWithGuess, use)) return;

    SpellingGuess guess(name.text());
    for (const Class* candidate : program_.classes) guess.consider(candidate->name.text());
    for (const std::string_view keyword : program_.keywords) {
        guess.consider(keyword);
        // `staticinteger n;` reads as a declaration, and so does `retrun x;`.
        if (name.text().starts_with(keyword) &&
            std::ranges::count(program_.keywords, name.text().substr(keyword.size())) > 0)
            return reportJoined(name, keyword, use);
    }
    if (guess.best() == "return" || guess.best() == "goto")
        report(Code::MisspeltKeyword, name.range, name.text(), guess.best(), guess.explanation())
            .fix(name.range, guess.best());
    else
        reportWithGuess(name, guess, Code::UnknownType, Code::UnknownTypeWithGuess, use);
}

void Checker::reportJoined(Identifier name, std::string_view keyword, std::span<const Range> uses) {
    const std::string_view rest = name.text().substr(keyword.size());
    fixEach(report(Code::MissingSpace, name.range, keyword, rest), uses, fmt::format("{} {}", keyword, rest));
}

bool Checker::reportHabit(Identifier name, Code withGuess, std::span<const Range> uses) {
    const auto habit = std::ranges::find(traits_.habits, name.text(), &Habit::word);
    if (habit == traits_.habits.end()) return false;
    if (habit->advice.empty())
        fixEach(report(withGuess, name.range, name.text(), habit->replacement, ""), uses, habit->replacement);
    else
        report(Code::NoSuchFeature, name.range, traits_.name, name.text(), habit->advice);
    return true;
}

void Checker::reportWithGuess(Identifier name, const SpellingGuess& guess, Code plain, Code withGuess,
                              std::span<const Range> uses) {
    if (guess)
        fixEach(report(withGuess, name.range, name.text(), guess.best(), guess.explanation()), uses,
                guess.best());
    else
        report(plain, name.range, name.text());
}

} // namespace floorc::sema
