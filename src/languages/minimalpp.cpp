// minimal++ is the University of Ioannina's language of 2020.
#include "languages/table.h"

namespace floorc::languages::minimalpp {

extern const syntax::Grammar grammar;

namespace {

constexpr std::string_view extensions[] = {".min"};

constexpr ast::Habit habits[] = {
    {"int", "declare"},
    {"var", "declare"},
    {"case", "when"},
    {"out", "inout"},
    {"inandout", "inout"},
    {"read", "input"},
    {"write", "print"},
    {"break", "exit"},
    {"do", "", "the body of a 'while' follows its condition straight away"},
    {"for", "", "use 'while', 'loop' or 'forcase'"},
    {"switchcase", "", "use 'if' and 'else if'"},
    {"endif", "", "a body of several statements goes between '{' and '}'"},
    {"endwhile", "", "a body of several statements goes between '{' and '}'"},
    {"_", ""},
    {"elif", "", "write 'else if'"},
    {"true", "", "write a condition such as '1 = 1'"},
    {"false", "", "write a condition such as '1 = 0'"},
    {"%", "", "write 'a - a / b * b'"},
    {"mod", "", "write 'a - a / b * b'"},
};

} // namespace

constinit const Language language{
    .id = "minimalpp",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Greek,
    .traits =
        {
            .name = "minimal++",
            .words = {.parameterModes = {"in", "inout"},
                      .argumentMarks = {"in", "inout"},
                      .call = "call",
                      .declarationAfterBrace = "declare",
                      .insteadOfReturn = "show the value with 'print', or assign it to a variable"},
            .habits = habits,
            .largestLiteral = INT16_MAX,
            .limitsValues = true,
            .readsVariablesLate = true,
            .missingResult = ast::MissingResult::IsZero,
            .hasProcedures = true,
            .marksArguments = true,
            .marksValueArguments = true,
        },
    .grammar = grammar,
    .comments = {"/*", "*/", "//"},
    .hasOnlyIntegers = true,
    .year = 2020,
};

} // namespace floorc::languages::minimalpp
