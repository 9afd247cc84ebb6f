// Runs a generated program by walking its tree, straight from the languages' definitions. This is the oracle:
// it tells what the program must print, or what stops it from being a good test.
#pragma once

#include "generator/dialect.h"

namespace floorc::generator {

struct Rules {
    const Dialect& dialect;
    int integerBits = 32;
    /// The least integer divided by -1 counts as a fault, since C++ leaves it undefined.
    bool isCpp = false;
    std::int64_t maxSteps = 0;
    /// What Python does otherwise counts as a fault: a result that needs more than 32 bits, and an operand
    /// that a call changes before its operation runs.
    bool isPython = false;
    /// A quotient is rounded down, and a remainder takes the divisor's sign.
    bool roundsDown = false;
    /// What a handout leaves open counts as a fault: a value outside ±32767, a negative index, and a division
    /// that rounds with a negative operand. Both operands of `and` and `or` must be free of faults.
    bool isPlain = false;
    /// A counted loop also runs with its counter at the bound.
    bool includesBound = false;
};

struct Fault {
    Stmt* stmt = nullptr;
    /// The operation that failed, unless the whole statement is to blame.
    Expr* expr = nullptr;
    /// The language calls it a run-time error. The other faults are the generator's own limits, such as a
    /// loop that goes on too long.
    bool isRunTimeError = false;
    /// How many times the innermost running loop had already gone round.
    int iterations = 0;
};

struct Outcome {
    /// What the run has to be given. It is made up as the program asks for it.
    std::string input;
    std::string output;
    std::optional<Fault> fault;
};

Outcome evaluate(const Program& program, const Rules& rules);

} // namespace floorc::generator
