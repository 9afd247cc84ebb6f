// What each language offers. The generator and the evaluator ask about features, and only the printers know
// one language from another.
#pragma once

#include "generator/model.h"

#include <span>
#include <string_view>

namespace floorc::generator {

enum class Arrays : std::uint8_t { None, Declared, References, Values };
enum class Classes : std::uint8_t { None, WithConstructors, Virtual };
/// What may be passed by reference.
enum class References : std::uint8_t { None, Variables, Places, ChosenAtCall };

/// The ways to write a loop that counts.
enum class LoopForm : std::uint8_t {
    While,
    For,
    Count,
    DoWhile,
    RepeatUntil,
    LoopAndExit,
    WhileAndBreak,
    GotoBack,
    GotoInside,
    RepeatCases,
    RepeatDefault,
    InCase,
    UntilCase,
};

/// What a program is made of at its outermost level.
enum class Outline : std::uint8_t {
    OneMain,
    /// A function reaches the main program's variables only by naming them in a `global` line.
    GlobalLines,
    /// Several main functions, which share nothing, and a list of calls of them.
    MainFunctions,
};

struct Dialect {
    std::string_view id;
    std::string_view extension;
    /// Also notes each statement's line.
    std::string (*print)(Program&);
    /// A form that is listed twice is twice as likely.
    std::vector<LoopForm> loops;
    /// Likewise.
    std::vector<Kind> scalars{Kind::Integer};
    Arrays arrays = Arrays::None;
    Classes classes = Classes::None;
    References references = References::None;
    Outline outline = Outline::OneMain;
    std::int64_t maxLiteral = INT32_MAX;
    bool hasLeastLiteral = false;
    /// Integers have 64 bits or 32, as the target does.
    bool isWordWide = false;
    /// The Ioannina course's rules: subprograms nest, a variable's scope is its whole subprogram, and an
    /// operand that is a plain variable is read only when its operation runs.
    bool isPascalLike = false;
    /// Globals, statics, overloads, `break`, `continue`, `goto`, and assignment as an expression.
    bool isCppLike = false;
    /// Division rounds down unless the compiler is told otherwise, and a program can be made to run in
    /// Python.
    bool isPythonLike = false;
    bool hasRemainder = true;
    /// If not, a condition is an `or` of `and`s of comparisons, each of which may have a `not`.
    bool groupsConditions = true;
    bool hasProcedures = true;
    /// If not, a function gives its result by assigning to its name.
    bool hasReturn = true;
    bool hasCopyInOut = false;
    bool hasSwitchCase = false;
    /// The `forcase` that counts, and `untilcase`.
    bool hasCountedCases = false;
    bool hasDoubleWhile = false;
    /// A body may be one statement with nothing to end it, so an `else` or a `when` can dangle.
    bool hasBareBodies = false;
    bool hasGreekNames = false;
    bool hasInput = true;
    /// A built-in function ends the program.
    bool hasStop = false;
    /// If not, the handout's `print` takes only strings.
    bool printsIntegers = true;
    /// If not, the handout and the grammar differ on which of `and` and `or` binds tighter.
    bool putsAndBeforeOr = true;
    std::string_view commentStart = "/*";
    std::string_view commentEnd = "*/";

    bool has(Kind kind) const;
    bool has(LoopForm form) const;
};

std::span<const Dialect> dialects();

} // namespace floorc::generator
