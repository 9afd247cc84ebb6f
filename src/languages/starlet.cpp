// Starlet is the University of Ioannina's language of 2019.
#include "languages/table.h"

namespace floorc::languages::starlet {

extern const syntax::Grammar grammar;

namespace {

constexpr std::string_view extensions[] = {".stl"};

constexpr ast::Habit habits[] = {
    {"int", "declare"},
    {"var", "declare"},
    {"declarations", "declare"},
    {"break", "exit"},
    {"case", "when"},
    {"out", "inout"},
    {"read", "input"},
    {"write", "print"},
    {"procedure", "", "write a function, and have it return 0"},
    {"call", "", "a function is called inside an expression, so assign its result to a variable"},
    {"do", "", "the statements of a 'while' follow its condition straight away, and there is 'dowhile'"},
    {"for", "", "use 'while', 'loop' or 'forcase'"},
    {"elif", "", "write 'else if', and give each 'if' its 'endif'"},
    {"true", "", "write a condition such as '1 = 1'"},
    {"false", "", "write a condition such as '1 = 0'"},
    {"%", "", "write 'a - a / b * b'"},
    {"{", "", "each statement that holds others has its own end, such as 'endwhile'"},
    {"mod", "", "write 'a - a / b * b'"},
};

} // namespace

constinit const Language language{
    .id = "starlet",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Greek,
    .traits =
        {
            .name = "Starlet",
            .words = {.parameterModes = {"in", "inout", "inandout"},
                      .argumentMarks = {"in", "inout", "inandout"}},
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
    .year = 2019,
};

} // namespace floorc::languages::starlet
