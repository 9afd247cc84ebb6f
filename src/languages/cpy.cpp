// cpy is the University of Ioannina's language of 2024. It shares its extension with CutePy.
#include "languages/table.h"

#include <cctype>

namespace floorc::languages::cpy {

extern const syntax::Grammar grammar;

namespace {

constexpr std::string_view extensions[] = {".cpy"};

constexpr ast::Habit habits[] = {
    {"declare", "#int"},
    {"var", "#int"},
    {"elseif", "elif"},
    {"nonlocal", "", "a function can assign to the variables of those around it without one"},
    {"for", "", "use 'while'"},
    {"break", "", "let the condition of the 'while' end the loop"},
    {"continue", "", "put the rest of the loop's body in an 'if'"},
    {"pass", "", "write a statement such as 'x = x'"},
    {"import", "", "a program is one file"},
    {"True", "", "write a condition such as '1 == 1'"},
    {"False", "", "write a condition such as '1 == 0'"},
};

bool isInWord(std::string_view text, std::size_t index) {
    return index < text.size() &&
           (std::isalnum(static_cast<unsigned char>(text[index])) || text[index] == '_');
}

/// The first word outside the comments that only one of the two languages has decides.
const Language& chooseByText(std::string_view text) {
    bool hasSemicolon = false;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view mark = text.substr(at, 2);
        const bool opensComment = mark == "##" || mark == "#$";
        if (const std::size_t closer = opensComment ? text.find(mark, at + 2) : text.npos;
            closer != text.npos) {
            at = closer + 2;
            continue;
        }
        std::size_t end = at + 1;
        if (text[at] == '#' || isInWord(text, at))
            while (isInWord(text, end)) ++end;
        const std::string_view word = text.substr(at, end - at);
        if (word == "#int" || word == "#def") return language;
        if (word == "#declare" || word == "__name__") return cutepy::language;
        hasSemicolon |= word == ";";
        at = end;
    }
    return hasSemicolon ? cutepy::language : language;
}

} // namespace

constinit const Language language{
    .id = "cpy",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Greek,
    .traits =
        {
            .name = "cpy",
            .words = {.declaration = "#int", .signs = {"==", "!=", "//"}, .namesake = {"CutePy", "cutepy"}},
            .habits = habits,
            .largestLiteral = INT16_MAX,
            .limitsValues = true,
            .dividesAsPython = true,
            .readsVariablesLate = true,
            .missingResult = ast::MissingResult::IsZero,
            // It has none, but a call as a statement is tolerated just as it is where there are some.
            .hasProcedures = true,
            .needsGlobalLines = true,
        },
    .grammar = grammar,
    .comments = {"##", "##"},
    .hasOnlyIntegers = true,
    .chooseByText = chooseByText,
    .year = 2024,
};

} // namespace floorc::languages::cpy
