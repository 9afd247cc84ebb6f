// A declaration of the same name in another place is the best explanation. A guess at the spelling comes
// after that.
#include "sema/unknown_names.h"

#include "base/indentation.h"
#include "sema/name_errors.h"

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

/// Reports a variable that is not declared, with a fix that declares it in the function that uses it.
void reportWithDeclaration(Context& context, Identifier name, const Function& function) {
    const std::string_view keyword = context.traits.words.declarationAfterBrace;
    const Location afterBrace = function.body->range.begin + 1;
    context.report(Code::UndeclaredVariable, name.range, name.text(), keyword)
        .fix({afterBrace, afterBrace}, fmt::format(" {} {};", keyword, name.text()));
}

} // namespace

void UnknownNames::add(Identifier name, const Function* function) {
    if (context_.isDoubtful(name.name)) return;
    const auto [known, isNew] = entries_[function].try_emplace(name.name.index());
    if (const std::optional<std::size_t> entry = known->second) {
        std::vector<Range>& uses = names_[*entry].uses;
        if (uses.size() < mostUsesFixed)
            uses.insert(std::ranges::upper_bound(uses, name.range.begin, {}, &Range::begin), name.range);
    }
    if (!isNew || names_.size() > diag::Engine::maxErrors ||
        !context_.diagnostics.wantsErrorAt(name.range.begin))
        return;
    if (symbols_.classes().contains(name.name)) {
        context_.report(Code::ClassAsValue, name.range, name.text());
        return;
    }
    // The guesses are made now, while the names that are in scope still are.
    const Position position = positionOf(name);
    known->second = names_.size();
    names_.push_back({name,
                      function,
                      guessMeaning(name, position),
                      position,
                      findJoinedKeyword(name.text(), position),
                      {name.range}});
}

UnknownNames::Position UnknownNames::positionOf(Identifier name) const {
    const auto starts = [&](const Expr* expr) { return expr && expr->range.begin == name.range.begin; };
    // A keyword may come before the name in a statement that is a call.
    const Call* call = statement_ ? statement_->as<Call>() : nullptr;
    return {.isCalled = starts(callee_),
            .startsStatement = starts(statement_) || (call && starts(call->callee)),
            .startsUnmarkedArgument = starts(unmarkedArgument_)};
}

SpellingGuess UnknownNames::guessMeaning(Identifier name, Position position) const {
    SpellingGuess guess(name.text());
    const auto consider = [&](const Decl* decl) {
        if (!position.isCalled || decl->is<Function>()) guess.consider(decl->name.text());
    };
    const std::span<const Scopes::Binding> bindings = symbols_.scopes().bindings();
    for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding) consider(binding->decl);
    for (const Class* owner = symbols_.currentClass(); owner; owner = owner->base)
        for (const Decl* member : owner->members) consider(member);
    for (const std::string_view keyword : context_.program.keywords)
        if (SpellingGuess near(name.text()); near.consider(keyword) && (isSure(near) || keyword.size() > 3))
            guess.consider(keyword);
    return guess;
}

/// `f(inx)` and `returnx;` have no syntax error, so it is here that they are found to lack a space.
std::string_view UnknownNames::findJoinedKeyword(std::string_view word, Position position) const {
    std::string_view longest;
    for (const std::string_view keyword : context_.program.keywords) {
        if (!word.starts_with(keyword) || keyword.size() <= longest.size()) continue;
        const std::string_view rest = word.substr(keyword.size());
        const bool isMark = std::ranges::count(context_.traits.words.argumentMarks, keyword) > 0;
        const bool fits = isMark ? position.startsUnmarkedArgument
                                 : position.startsStatement && (keyword == "return" || keyword == "else");
        const bool isJump = position.startsStatement && keyword == "goto";
        const bool isCreation =
            keyword == "new" && (rest == context_.traits.words.integer ||
                                 std::ranges::any_of(context_.program.classes, [&](const Class* made) {
                                     return made->name.text() == rest;
                                 }));
        const bool isNegation = !position.startsStatement && keyword == "not";
        if (((fits || isNegation) && isKnownWord(rest)) || isJump || isCreation) longest = keyword;
    }
    return longest;
}

/// Whether it is a number, a keyword, or a name that is in scope.
bool UnknownNames::isKnownWord(std::string_view word) const {
    const auto isNamed = [&](const Decl* decl) { return decl->name.text() == word; };
    for (const Class* owner = symbols_.currentClass(); owner; owner = owner->base)
        if (std::ranges::any_of(owner->members, isNamed)) return true;
    return word.find_first_not_of("0123456789") == std::string_view::npos ||
           std::ranges::count(context_.program.keywords, word) > 0 ||
           std::ranges::any_of(symbols_.scopes().bindings(), isNamed, &Scopes::Binding::decl);
}

void UnknownNames::reportAll() {
    for (const UnknownName& unknown : names_)
        if (!reportJoinedDeclaration(unknown)) reportUnknown(unknown);
}

/// `intx = 1;` was meant to declare `x` if that is unknown too. Nothing is then said about `x`.
bool UnknownNames::reportJoinedDeclaration(const UnknownName& unknown) {
    const std::string_view word = unknown.name.text();
    if (!unknown.position.startsStatement) return false;
    for (const std::string_view type : typeWords(context_.traits.words)) {
        if (!word.starts_with(type) || std::ranges::count(context_.program.keywords, type) == 0) continue;
        for (const UnknownName& other : names_) {
            if (other.function != unknown.function || other.name.text() != word.substr(type.size())) continue;
            reportJoined(context_, unknown.name, type, unknown.uses);
            if (other.name.range.begin > unknown.name.range.begin)
                context_.diagnostics.mute(other.name.range);
            return true;
        }
    }
    return false;
}

void UnknownNames::reportUnknown(const UnknownName& unknown) {
    const Identifier name = unknown.name;
    const Decl* later = nullptr;
    const Decl* elsewhere = nullptr;
    const Function* foreign = nullptr;
    const auto consider = [&](const Decl* decl) {
        if (decl->name.name != name.name || decl == context_.program.main) return;
        const bool isInOtherFile = &context_.program.sources.fileAt(decl->range.begin) !=
                                   &context_.program.sources.fileAt(name.range.begin);
        if (isInOtherFile && decl->is<Function>() && !decl->owner) foreign = &decl->to<Function>();
        const bool isAround = !decl->owner && !isInOtherFile && encloses(scopeOf(*decl), unknown.function);
        if (isAround && decl->name.range.begin > name.range.begin && !later) later = decl;
        if (isAround || !elsewhere) elsewhere = decl;
    };
    for (const Variable* variable : context_.program.variables) consider(variable);
    for (const Function* function : context_.program.functions) consider(function);

    if (reportOutOfReach(unknown, later)) return;
    const bool isLocalElsewhere =
        elsewhere && elsewhere->is<Variable>() && scopeOf(*elsewhere) == unknown.function;
    if (later && !(isLocalElsewhere && elsewhere->range.begin < name.range.begin))
        context_.report(Code::UsedBeforeDeclared, name.range, name.text())
            .note(Code::DeclaredHere, later->name.range, name.text());
    else if (foreign)
        context_.report(Code::NeedsPrototype, name.range, name.text(), context_.program.heading(*foreign))
            .note(Code::DefinedHere, foreign->name.range, name.text());
    else if (elsewhere && elsewhere->owner && !unknown.guess)
        context_.report(Code::MemberWithoutObject, name.range, name.text(), elsewhere->owner->name.text());
    else if (elsewhere && (isLocalElsewhere || !unknown.guess || unknown.guess.slip() == Slip::Typo))
        offerDeclaration(context_.report(Code::OutOfScope, name.range, name.text()), unknown)
            .note(Code::DeclaredInOtherScope, elsewhere->name.range, name.text());
    else
        reportUndeclared(unknown);
}

/// Where a language keeps the main program and its functions apart, declaring the name earlier would not
/// help.
bool UnknownNames::reportOutOfReach(const UnknownName& unknown, const Decl* later) {
    const Identifier name = unknown.name;
    const Traits& traits = context_.traits;
    const bool isOutermost = later && scopeOf(*later) == context_.program.main;
    if (traits.needsGlobalLines && isOutermost && later->is<Variable>())
        context_.report(Code::OnlyInMain, name.range, name.text())
            .note(Code::DeclaredHere, later->name.range, name.text());
    else if (traits.onlyProgramCallsProcedures && isOutermost && later->is<Function>() &&
             later->to<Function>().result->isVoid())
        context_.report(Code::ProcedureCalledInFunction, name.range, name.text(), traits.words.procedure);
    else if (traits.onlyProgramCallsProcedures && unknown.function == context_.program.main && !unknown.guess)
        context_.report(Code::NoSuchProcedure, name.range, traits.words.procedure, name.text());
    else
        return false;
    return true;
}

bool UnknownNames::mayLackDeclaration(const UnknownName& unknown) const {
    return !context_.traits.words.declaration.empty() && !unknown.position.isCalled;
}

/// Adds a fix that declares the name in the function that uses it.
diag::Report UnknownNames::offerDeclaration(diag::Report report, const UnknownName& unknown) const {
    if (!mayLackDeclaration(unknown)) return report;
    const Location start = unknown.function->declarationsStart;
    const std::string_view indentation =
        indentationAt(context_.program.sources.fileAt(start), unknown.function->body->range.begin);
    return report.fix({start, start}, fmt::format("\n{}{} {}", indentation, context_.traits.words.declaration,
                                                  unknown.name.text()));
}

/// For a name that is not declared in any other place either.
void UnknownNames::reportUndeclared(const UnknownName& unknown) {
    const Identifier name = unknown.name;
    const Function* main = context_.program.main;
    const bool isProgram = main && main->role == Function::Role::Program && main->name.name == name.name &&
                           context_.textOf(main->name.range).starts_with(name.text());
    if (isProgram && !isSure(unknown.guess) && unknown.position.isCalled)
        context_.report(Code::ProgramCalled, name.range, name.text(),
                        unknown.position.startsStatement && context_.traits.hasProcedures ? "procedure"
                                                                                          : "function");
    else if (isProgram && !unknown.guess)
        context_.report(Code::ProgramAsVariable, name.range, name.text());
    else if (!unknown.joinedKeyword.empty() && !isSure(unknown.guess))
        reportJoined(context_, name, unknown.joinedKeyword, unknown.uses);
    else if (reportInitialised(context_, name) ||
             reportHabit(context_, name, Code::UndeclaredWithGuess, unknown.uses))
        return;
    else if (!unknown.guess && mayLackDeclaration(unknown))
        offerDeclaration(context_.report(Code::NeedsDeclaration, name.range, name.text(),
                                         context_.traits.words.declaration),
                         unknown);
    else if (!unknown.guess && !unknown.position.isCalled &&
             !context_.traits.words.declarationAfterBrace.empty())
        reportWithDeclaration(context_, name, *unknown.function);
    else
        reportWithGuess(context_, name, unknown.guess, Code::Undeclared, Code::UndeclaredWithGuess,
                        unknown.uses);
}

} // namespace floorc::sema
