// case++ is the University of Ioannina's language of 2026.
#include "languages/table.h"

namespace floorc::languages::casepp {

extern const syntax::Grammar grammar;

namespace {

constexpr std::string_view extensions[] = {".c++"};

constexpr ast::Habit habits[] = {
    {"int", "declare"},
    {"var", "declare"},
    {"case", "when"},
    {"out", "inout"},
    {"inandout", "inout"},
    {"read", "input"},
    {"write", "print"},
    {"switch", "switchcase"},
    {"procedure", "", "write a function, and have it return 0"},
    {"call", "", "a function is called inside an expression, so assign its result to a variable"},
    {"then", "", "the body follows the condition straight away"},
    {"do", "", "the body of a 'while' follows its condition straight away, and there is 'untilcase'"},
    {"for", "", "use 'while' or 'forcase'"},
    {"loop", "", "use 'while' or 'untilcase'"},
    {"break", "", "a loop ends by its condition, or by a 'return'"},
    {"exit", "", "a loop ends by its condition, or by a 'return'"},
    {"_", ""},
    {"elif", "", "write 'else if'"},
    {"true", "", "write a condition such as '1 = 1'"},
    {"false", "", "write a condition such as '1 = 0'"},
    {"%", "", "write 'a - a / b * b'"},
    {"mod", "", "write 'a - a / b * b'"},
};

} // namespace

constinit const Language language{
    .id = "casepp",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Greek,
    .traits =
        {
            .name = "case++",
            .words = {.parameterModes = {"in", "inout"},
                      .argumentMarks = {"in", "inout"},
                      .declarationAfterBrace = "declare",
                      .insteadOfReturn = "to show a value, use 'print'"},
            .habits = habits,
            .largestLiteral = INT16_MAX,
            .limitsValues = true,
            .readsVariablesLate = true,
            .missingResult = ast::MissingResult::IsZero,
            .marksArguments = true,
            .marksValueArguments = true,
        },
    .grammar = grammar,
    .comments = {"/*", "*/", "//"},
    .hasOnlyIntegers = true,
    .year = 2026,
};

} // namespace floorc::languages::casepp
