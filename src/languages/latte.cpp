// Latte comes from the University of Warsaw. This covers its arrays, classes and virtual methods too.
#include "languages/table.h"

namespace floorc::languages::latte {

extern const syntax::Grammar grammar;

namespace {

using enum ast::Type::Kind;
using enum ast::Builtin;

constexpr std::string_view extensions[] = {".lat"};

constexpr ast::LibraryFunction library[] = {
    {"printInt", PrintInteger, Void, {{{Integer}}}},
    {"printString", PrintString, Void, {{{String}}}},
    {"readInt", ReadInteger, Integer},
    {"readString", ReadLine, String},
    {"error", Stop, Void},
};

constexpr std::string_view toPrint = "print with printInt or printString";
constexpr std::string_view toLeave = "end a loop by its condition, or with 'return'";

constexpr ast::Habit habits[] = {
    {"bool", "boolean"},
    {"integer", "int"},
    {"long", "int"},
    {"this", "self"},
    {"NULL", "null"},
    {"nullptr", "null"},
    {"and", "&&"},
    {"or", "||"},
    {"not", "!"},
    {"print", "", toPrint},
    {"printf", "", toPrint},
    {"break", "", toLeave},
    {"continue", "", toLeave},
    {"?", "", "use 'if' and 'else'"},
    {"do", "", "use 'while'"},
    {"switch", "", "use 'if' and 'else if'"},
    {"public", "", "every member is public"},
    {"private", "", "every member is public"},
    {"float", "", "its only numbers are of type 'int'"},
    {"double", "", "its only numbers are of type 'int'"},
};

} // namespace

constinit const Language language{
    .id = "latte",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Polish,
    .traits =
        {
            .name = "Latte",
            .words = {.integer = "int", .string = "string"},
            .library = library,
            .habits = habits,
            .missingResult = ast::MissingResult::IsRefused,
            .mainResult = ast::MainResult::ExitStatus,
            .reservesLibraryNames = true,
            .initialiserSeesOuterName = true,
            .hasVirtualMethods = true,
            .hasStringType = true,
            .plusJoinsStrings = true,
        },
    .grammar = grammar,
    .comments = {"/*", "*/", "//"},
    .relative = &latte_flat::language,
};

} // namespace floorc::languages::latte
