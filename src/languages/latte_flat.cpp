// Latte♭ is a dialect of Latte from the University of Warsaw, whose arrays grow and are values.
#include "languages/table.h"

namespace floorc::languages::latte_flat {

extern const syntax::Grammar grammar;

namespace {

constexpr std::string_view extensions[] = {".latb"};

constexpr std::string_view toLeave = "end a loop by its condition, or with 'return'";

constexpr ast::Habit habits[] = {
    {"bool", "boolean"},
    {"integer", "int"},
    {"printInt", "print"},
    {"printString", "print"},
    {"length", "len"},
    {"size", "len"},
    {"append", "push"},
    {"add", "push"},
    {"and", "&&"},
    {"or", "||"},
    {"not", "!"},
    {"break", "", toLeave},
    {"continue", "", toLeave},
    {"for", "", "use 'while'"},
    {"?", "", "use 'if' and 'else'"},
    {"do", "", "use 'while'"},
    {"class", "", "standard Latte, in a .lat file, has classes"},
    {"new", "", "an array starts empty, and grows with 'push'"},
    {"readInt", "", "its programs have no input"},
    {"readString", "", "its programs have no input"},
};

} // namespace

constinit const Language language{
    .id = "latte-flat",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Polish,
    .traits =
        {
            .name = "Latte♭",
            .words = {.integer = "int", .string = "string"},
            .habits = habits,
            .missingResult = ast::MissingResult::IsRefused,
            .callerChoosesMode = true,
            .mainResult = ast::MainResult::Either,
            .initialiserSeesOuterName = true,
            .toleratesRedeclaration = true,
            .hasStringType = true,
            .ordersStrings = true,
        },
    .grammar = grammar,
    .comments = {"/*", "*/", "//"},
};

} // namespace floorc::languages::latte_flat
