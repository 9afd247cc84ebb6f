// C-imple comes from the University of Ioannina. This covers its editions of 2021 and 2022.
#include "languages/table.h"

namespace floorc::languages::cimple {

extern const syntax::Grammar grammar;

namespace {

constexpr std::string_view extensions[] = {".ci"};

constexpr ast::Habit habits[] = {
    {"int", "declare"},
    {"var", "declare"},
    {"switch", "switchcase"},
    {"when", "case"},
    {"out", "inout"},
    {"inandout", "inout"},
    {"read", "input"},
    {"write", "print"},
    {"printf", "print"},
    {"for", "", "use 'while' or 'forcase'"},
    {"do", "", "use 'while'"},
    {"then", "", "the statements follow the condition straight away"},
    {"elif", "", "write 'else if'"},
    {"true", "", "write a condition such as '1 = 1'"},
    {"false", "", "write a condition such as '1 = 0'"},
    {"%", "", "write 'a - a / b * b'"},
    {":", "", "the statements follow a 'case' or a 'default' straight away"},
    {"mod", "", "write 'a - a / b * b'"},
};

} // namespace

constinit const Language language{
    .id = "cimple",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Greek,
    .traits =
        {
            .name = "C-imple",
            .words = {.parameterModes = {"in", "inout"}, .argumentMarks = {"in", "inout"}, .call = "call"},
            .habits = habits,
            .integerIsWord = true,
            .largestLiteral = UINT32_MAX,
            .readsVariablesLate = true,
            .missingResult = ast::MissingResult::IsZero,
            .hasProcedures = true,
            .marksArguments = true,
            .marksValueArguments = true,
        },
    .grammar = grammar,
    .comments = {"#", "#"},
    .hasOnlyIntegers = true,
    .year = 2022,
};

} // namespace floorc::languages::cimple
