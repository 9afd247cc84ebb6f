// This part of the builder serves the languages in which a body is one statement, or several in braces, and
// `;` goes only between two statements. It makes their loops, and reports what they tolerate or refuse.
#include "syntax/builder.h"

namespace floorc::syntax {

using namespace ast;
using diag::Code;

Stmt* Builder::casesUntil(Range range, CaseList arms, Expr* until) {
    Stmt* node = cases(range, Cases::Rule::RepeatUntil, arms, nullptr);
    node->to<Cases>().until = until;
    return node;
}

Stmt* Builder::countedCases(Range range, const Token* counter, const Token* bound, CaseList arms) {
    if (textOf(bound->range).find_first_not_of("0123456789") != std::string_view::npos)
        diagnostics_.report(
            Code::UnexpectedWithAdvice, bound->range, fmt::format("'{}'", textOf(bound->range)),
            "the number of passes is written in digits; to count up to a variable, use 'while'");
    else if (bound->value == 0)
        diagnostics_.report(Code::NoPasses, bound->range);
    Stmt* node = cases(range, Cases::Rule::RepeatCounted, arms, nullptr);
    node->to<Cases>().counter = name(counter);
    node->to<Cases>().bound = literal(bound, integerType);
    return node;
}

Stmt* Builder::doubleLoop(Range range, Expr* condition, Stmt* whileTrue, Stmt* whileFalse) {
    auto* node = make<DoubleLoop>(range);
    node->condition = condition;
    node->whileTrue = whileTrue;
    node->whileFalse = whileFalse;
    nest(node, whileTrue);
    nest(node, whileFalse);
    return node;
}

void Builder::extraColon(Range colon) {
    const bool isBeforeSpace = textOf({colon.end, colon.end + 1}).find_first_of(" \t\n") == 0;
    diagnostics_.report(Code::ExtraColon, colon).fix(colon, isBeforeSpace ? "" : " ");
}

void Builder::missingThen(Range place) {
    const bool isBeforeSpace = textOf({place.end, place.end + 1}).find_first_of(" \t\n") == 0;
    diagnostics_.report(Code::MissingThen, place).fix(place, isBeforeSpace ? " then" : " then ");
}

Statements Builder::withoutOwnBraces(Range range, Statements statements) {
    diagnostics_.report(Code::BlockWithoutBraces, range).fix(range.atBegin(), "{ ").fix(range.atEnd(), " }");
    return statements;
}

Stmt* Builder::missingBody(Range place) {
    diagnostics_.report(Code::MissingBody, place).fix(place, " {}");
    return empty(place);
}

Stmt* Builder::missingPart(Range keyword, Range place, std::string_view part, std::string_view example) {
    diagnostics_.report(Code::MissingPart, place, textOf(keyword), part).fix(place, example);
    return empty(place);
}

Stmt* Builder::defaultOutOfPlace(Range keyword, Range defaultKeyword, Stmt* cases) {
    diagnostics_.report(Code::DefaultOutOfPlace, defaultKeyword, textOf(keyword), textOf(defaultKeyword));
    return cases;
}

Stmt* Builder::callAsStatement(Range range) {
    diagnostics_.report(Code::CallAsStatement, range, traits_.name);
    return empty(range);
}

Expr* Builder::valueAsCondition(Expr* value) {
    const Range range = value->range;
    const std::string_view word = value->is<NameRef>() ? value->to<NameRef>().name.text() : "";
    if (word == "true" || word == "false") {
        const std::string_view meant = word == "true" ? "1 = 1" : "1 = 0";
        diagnostics_.report(Code::ForeignSymbol, range, traits_.name, meant, word).fix(range, meant);
    } else {
        diagnostics_.report(Code::ValueAsCondition, range).fix(range.atEnd(), " <> 0");
    }
    return truth(range, true);
}

void Builder::needlessWord(Range word) {
    const auto habit = std::ranges::find(traits_.habits, textOf(word), &Habit::word);
    auto report =
        habit == traits_.habits.end() || habit->advice.empty()
            ? diagnostics_.report(Code::ExtraToken, word, textOf(word))
            : diagnostics_.report(Code::NoSuchFeature, word, traits_.name, habit->word, habit->advice);
    report.fix(word, "");
}

void Builder::needlessBrackets(Range keyword, Range opening, Range closing) {
    diagnostics_.report(Code::NeedlessBrackets, {opening.begin, closing.end}, textOf(keyword))
        .fix(opening, keyword.end == opening.begin ? " " : "")
        .fix(closing, "");
}

} // namespace floorc::syntax
