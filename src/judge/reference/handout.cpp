#include "judge/reference/handout.h"

#include "diag/catalogue.h"
#include "languages/table.h"

namespace floorc::judge {
namespace {

using enum diag::Code;

Handout particularsOf(const languages::Language& language) {
    if (&language == &languages::floor2009::language)
        return {.promisesShortCircuit = true,
                .promisesOrder = true,
                .ownRulings = {AmbiguousCall, OverloadDiffersOnly, NoBaseConstructor, PrivateConstructor,
                               NeverDefined, SizeNotConstant, ArrayInitialiser, StringTooLong,
                               MisplacedStatic}};
    if (&language == &languages::latte::language)
        return {.promisesZero = true, .promisesShortCircuit = true, .ownRulings = {BadOverride}};
    if (&language == &languages::latte_flat::language)
        return {.promisesZero = true, .ownRulings = {CanReachEnd, NoReturn, Redeclared}};
    // Its table of operators puts the two on one level, and it mentions reals once.
    if (&language == &languages::greekpp::language)
        return {.putsAndBeforeOr = false, .ownRulings = {NoReals, ResultRead}};
    // It says both that a long name is an error and that only its start counts.
    if (&language == &languages::cutepy::language)
        return {.ownRulings = {NameTooLong, ProcedureCalledInFunction}};
    return {};
}

} // namespace

Handout handoutOf(const languages::Language& language) {
    Handout handout = particularsOf(language);
    handout.ownRulings.insert(handout.ownRulings.end(),
                              {FileTooLarge, UnknownEncoding, NestedTooDeeply, RealTooLarge, ArrayTooLong,
                               TooLargeForTarget, IntegerTooLargeForTarget, UnknownEscape, WideCharacter,
                               DeclarationAsBody, LibraryName});
    const bool limitsLiterals = language.traits.largestLiteral != INT64_MAX;
    if (!limitsLiterals) handout.ownRulings.push_back(IntegerTooLarge);
    return handout;
}

} // namespace floorc::judge
