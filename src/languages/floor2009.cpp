// Floor2009 is a subset of C++ from the University of Athens. The runtime is written in a dialect of it.
#include "languages/table.h"

namespace floorc::languages {
namespace floor2009 {

extern const syntax::Grammar grammar;

namespace {

using enum ast::Type::Kind;
using enum ast::Builtin;
using Parameter = ast::LibraryFunction::Parameter;

constexpr Parameter arrayOf(ast::Type::Kind element) {
    return {element, true};
}

constexpr Parameter integer{Integer};

constexpr ast::LibraryFunction library[] = {
    {"writeInteger", WriteInteger, Void, {integer}},
    {"writeBoolean", WriteBoolean, Void, {{{Boolean}}}},
    {"writeChar", WriteChar, Void, {{{Char}}}},
    {"writeReal", WriteReal, Void, {{{Real}}}},
    {"writeString", WriteString, Void, {arrayOf(Char)}},
    {"readInteger", ReadInteger, Integer},
    {"readBoolean", ReadBoolean, Boolean},
    {"readChar", ReadChar, Char},
    {"readReal", ReadReal, Real},
    {"readString", ReadString, Void, {integer, arrayOf(Char)}},
};

constexpr ast::LibraryFunction machineOperations[] = {
    {"bitAnd", BitAnd, Integer, {integer, integer}},
    {"bitOr", BitOr, Integer, {integer, integer}},
    {"bitXor", BitXor, Integer, {integer, integer}},
    {"shiftLeft", ShiftLeft, Integer, {integer, integer}},
    {"shiftRight", ShiftRight, Integer, {integer, integer}},
    {"isBelow", IsBelow, Boolean, {integer, integer}},
    {"loadByte", LoadByte, Integer, {integer}},
    {"loadInt32", LoadInt32, Integer, {integer}},
    {"loadWord", LoadWord, Integer, {integer}},
    {"loadReal", LoadReal, Real, {integer}},
    {"storeByte", StoreByte, Void, {integer, integer}},
    {"storeInt32", StoreInt32, Void, {integer, integer}},
    {"storeWord", StoreWord, Void, {integer, integer}},
    {"storeReal", StoreReal, Void, {integer, Parameter{Real}}},
    {"addressOf", AddressOf, Integer, {arrayOf(Integer)}},
    {"addressOf", AddressOf, Integer, {arrayOf(Real)}},
    {"addressOf", AddressOf, Integer, {arrayOf(Boolean)}},
    {"addressOf", AddressOf, Integer, {arrayOf(Char)}},
    {"lengthOf", LengthOf, Integer, {arrayOf(Integer)}},
    {"lengthOf", LengthOf, Integer, {arrayOf(Real)}},
    {"lengthOf", LengthOf, Integer, {arrayOf(Boolean)}},
    {"lengthOf", LengthOf, Integer, {arrayOf(Char)}},
    {"wordSize", WordSize, Integer},
    {"codeOf", CodeOf, Integer, {{{Char}}}},
    {"charOf", CharOf, Char, {integer}},
};

constexpr std::string_view toPrint =
    "print with writeString, writeInteger, writeReal, writeChar or writeBoolean";
constexpr std::string_view toRead = "read with readInteger, readReal, readChar, readBoolean or readString";
constexpr std::string_view forNull =
    "an object variable is null until it is assigned, so compare with one that never is";
constexpr std::string_view forString = "a string is an array of characters, such as 'char text[80];'";

constexpr ast::Habit habits[] = {
    {"int", "integer"},
    {"long", "integer"},
    {"short", "integer"},
    {"bool", "boolean"},
    {"double", "float"},
    {"real", "float"},
    {"struct", "class"},
    {"protected", "public"},
    {"and", "&&"},
    {"or", "||"},
    {"not", "!"},
    {"writeFloat", "writeReal"},
    {"readFloat", "readReal"},
    {"writeInt", "writeInteger"},
    {"readInt", "readInteger"},
    {"string", "", forString},
    {"String", "", forString},
    {"cout", "", toPrint},
    {"printf", "", toPrint},
    {"print", "", toPrint},
    {"cin", "", toRead},
    {"scanf", "", toRead},
    {"null", "", forNull},
    {"NULL", "", forNull},
    {"nullptr", "", forNull},
    {"this", "", "name the member alone, or as 'Class::member' where a parameter hides it"},
    {"const", "", "declare an ordinary variable"},
    {"?", "", "use 'if' and 'else'"},
    {"do", "", "use 'while' or 'for'"},
    {"switch", "", "use 'if' and 'else if'"},
    {"elif", "", "write 'else if'"},
    {"delete", "", "objects are reclaimed when nothing refers to them"},
    {"using", "", "the library is always there"},
};

constexpr std::string_view extensions[] = {".flr"};

constexpr ast::Words words{.real = "float", .character = "char", .parameterModes = {"", "&"}};

constexpr Language dialect{
    .id = "runtime",
    .extensions = {},
    .legacyAlphabet = Alphabet::Greek,
    .traits = {.name = "Floor2009",
               .words = words,
               .library = machineOperations,
               .integerIsWord = true,
               .allowsOverloading = true,
               .missingResult = ast::MissingResult::IsZero,
               .isRuntime = true},
    .grammar = grammar,
};

} // namespace

constinit const Language language{
    .id = "floor2009",
    .extensions = extensions,
    .legacyAlphabet = Alphabet::Greek,
    .traits = {.name = "Floor2009",
               .words = words,
               .library = library,
               .habits = habits,
               .allowsSeveralFiles = true,
               .allowsOverloading = true,
               .hasConstructors = true},
    .grammar = grammar,
    .comments = {"(*", "*)"},
};

} // namespace floor2009

const Language& runtimeDialect() {
    return floor2009::dialect;
}

} // namespace floorc::languages
