// Traits say how the parsed languages differ. Checking and lowering never ask which language they have:
// they ask one of these traits, or they meet a node that only some grammars build.
#pragma once

#include "ast/node.h"
#include "ast/type.h"

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace floorc::ast {

enum class Builtin : std::uint8_t {
    None,
    // Calls of the runtime.
    WriteInteger,
    WriteBoolean,
    WriteChar,
    WriteReal,
    WriteString,
    ReadInteger,
    ReadBoolean,
    ReadChar,
    ReadReal,
    ReadString,
    PrintInteger,
    PrintString,
    ReadLine,
    Stop,
    // Machine operations, which the runtime itself is written with.
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    IsBelow,
    LoadByte,
    LoadInt32,
    LoadWord,
    LoadReal,
    StoreByte,
    StoreInt32,
    StoreWord,
    StoreReal,
    AddressOf,
    LengthOf,
    WordSize,
    CodeOf,
    CharOf,
};

/// A function that programs may call without declaring it.
struct LibraryFunction {
    struct Parameter {
        Type::Kind type = Type::Kind::Void;
        bool isArray = false;
    };

    std::string_view name;
    Builtin builtin;
    Type::Kind result;
    std::array<Parameter, 2> parameters{};
};

/// A word that people bring from other languages, and either what to write in its place or what to do
/// instead.
struct Habit {
    std::string_view word;
    std::string_view replacement;
    std::string_view advice{};
};

/// The operators that the course's quads spell as the source does.
struct Signs {
    std::string_view equal = "=";
    std::string_view notEqual = "<>";
    std::string_view divide = "/";
};

/// Another language whose files have the same extension.
struct Namesake {
    std::string_view name{};
    std::string_view id{};
};

/// The language's own words, for messages. They never decide what a program means.
struct Words {
    std::string_view integer = "integer";
    std::string_view real{};
    std::string_view string{};
    std::string_view boolean = "boolean";
    std::string_view character{};
    std::string_view noResult = "void";
    /// How a parameter of each Mode is declared, and how its argument is marked.
    std::array<std::string_view, 3> parameterModes{};
    std::array<std::string_view, 3> argumentMarks{};
    /// The keyword that calls a procedure.
    std::string_view call{};
    /// What a function without a result is called, if the language has procedures.
    std::string_view procedure = "procedure";
    /// The word that declares variables, in a language whose users expect an assignment to do that.
    std::string_view declaration{};
    Signs signs{};
    Namesake namesake{};
    /// The keyword that declares a variable, if such a declaration can always follow a function's `{`.
    std::string_view declarationAfterBrace{};
    /// What to advise for a `return` that is outside any function.
    std::string_view insteadOfReturn{};
};

/// What comes of a function that ends without its result: a run-time error, zero, or an error if it so much
/// as can.
enum class MissingResult : std::uint8_t { Fails, IsZero, IsRefused };

/// The result of the function `main`.
enum class MainResult : std::uint8_t { None, ExitStatus, Either };

struct Traits {
    std::string_view name;
    Words words{};
    std::span<const LibraryFunction> library{};
    std::span<const Habit> habits{};

    /// An integer is as wide as an address. Otherwise it has 32 bits.
    bool integerIsWord = false;
    /// The largest literal, if that is less than an integer can hold.
    std::int64_t largestLiteral = INT64_MAX;
    /// When pedantic, computed and read values are held to `largestLiteral` too.
    bool limitsValues = false;
    /// A quotient is rounded down and a remainder has the divisor's sign, unless Settings::division says
    /// otherwise.
    bool dividesAsPython = false;

    /// A program may be several files, which share functions through prototypes.
    bool allowsSeveralFiles = false;
    bool allowsOverloading = false;
    /// An operand or argument that is a plain variable is read when its operation runs, after any calls to
    /// its right. Otherwise everything is evaluated strictly from left to right.
    bool readsVariablesLate = false;
    MissingResult missingResult = MissingResult::Fails;
    /// A function without a result is a different kind of thing, with a statement of its own to call it.
    bool hasProcedures = false;
    /// A call marks each argument that goes by reference, and an argument in parentheses is a value.
    bool marksArguments = false;
    /// A call marks the arguments that go by value too.
    bool marksValueArguments = false;
    /// A function gives its result by assigning to its own name.
    bool assignsResultToName = false;
    /// A variable may be passed by reference without the mark that the language asks for.
    bool toleratesUnmarkedReference = false;

    /// Each call says which of its arguments go by reference, and the declaration says nothing.
    bool callerChoosesMode = false;

    MainResult mainResult = MainResult::None;
    /// A program cannot give a function of its own the name of one in the library.
    bool reservesLibraryNames = false;
    /// A variable comes into scope after its initialiser, not before.
    bool initialiserSeesOuterName = false;
    /// A variable may be declared again in one block, and hides the first.
    bool toleratesRedeclaration = false;
    bool hasConstructors = false;
    bool hasVirtualMethods = false;
    /// Otherwise a string literal is an array of characters, if there are any.
    bool hasStringType = false;
    bool plusJoinsStrings = false;
    /// `<` and its kin take strings too.
    bool ordersStrings = false;

    /// The dialect that the runtime is written in: it has no main function and no checks, its globals start
    /// as constants, and a prototype without a body names a primitive.
    bool isRuntime = false;

    /// A function can use a variable of the main program only if its own `global` line names it.
    bool needsGlobalLines = false;
    /// Only the main program can call a procedure.
    bool onlyProgramCallsProcedures = false;
};

} // namespace floorc::ast
