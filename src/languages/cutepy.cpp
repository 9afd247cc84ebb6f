// CutePy is the University of Ioannina's language of 2023. cpy.cpp tells its files from those of cpy.
#include "languages/table.h"

namespace floorc::languages::cutepy {

extern const syntax::Grammar grammar;

namespace {

constexpr std::string_view extensions[] = {".cpy"};

constexpr ast::Habit habits[] = {
    {"declare", "#declare"},
    {"var", "#declare"},
    {"elif", "", "write 'else: if'. This file is taken for CutePy; if it is cpy, give '-x cpy'"},
    {"global", "",
     "a function can use the variables of those around it. This file is taken for CutePy; if it is cpy, give "
     "'-x cpy'"},
    {"nonlocal", "", "a function can assign to the variables of those around it without one"},
    {"for", "", "use 'while'"},
    {"break", "", "let the condition of the 'while' end the loop"},
    {"continue", "", "put the rest of the loop's body in an 'if'"},
    {"pass", "", "write a statement such as 'x = x;'"},
    {"import", "", "a program is one file"},
    {"True", "", "write a condition such as '1 == 1'"},
    {"False", "", "write a condition such as '1 == 0'"},
};

} // namespace

constinit const Language language{
    .id = "cutepy",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Greek,
    .traits =
        {
            .name = "CutePy",
            .words = {.procedure = "main function",
                      .declaration = "#declare",
                      .signs = {"==", "!=", "//"},
                      .namesake = {"cpy", "cpy"}},
            .habits = habits,
            .integerIsWord = true,
            .largestLiteral = UINT32_MAX,
            .dividesAsPython = true,
            .readsVariablesLate = true,
            .missingResult = ast::MissingResult::IsZero,
            .hasProcedures = true,
            .onlyProgramCallsProcedures = true,
        },
    .grammar = grammar,
    .comments = {"#$", "#$"},
    .hasOnlyIntegers = true,
    .year = 2023,
};

} // namespace floorc::languages::cutepy
