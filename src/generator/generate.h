// Random test programs, with their right results. See docs/floorgen.md.
#pragma once

#include "generator/dialect.h"

namespace floorc::generator {

/// Both ends are included.
struct Span {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
};

struct Request {
    const Dialect* dialect = nullptr;
    std::uint64_t seed = 0;
    /// Roughly the number of lines.
    std::int64_t size = 200;
    /// Keep to what means the same in C++.
    bool isCpp = false;
    /// Keep to what means the same in Python.
    bool isPython = false;
    /// Division truncates, even in a language whose own rounds down.
    bool truncates = false;
    bool mayFail = false;
    bool readsInput = false;
    /// Unless it is 0, the program is a long run: one loop of so many rounds (see make/long_runs.cpp).
    std::int64_t rounds = 0;
    /// A long run keeps something from every round. Otherwise it needs no more memory for more rounds.
    bool grows = false;
    /// Statements to leave out, by their numbers in the whole program. This is for shrinking a program.
    std::vector<Span> without{};

    bool roundsDown() const { return dialect->isPythonLike && !truncates; }
};

struct Expectation {
    std::string input;
    std::string output;
    /// Where the program ends with a run-time error, if it does.
    std::optional<int> errorLine;
};

struct TestProgram {
    std::string source;
    /// Statements are numbered from 0 up to this.
    std::size_t statementCount = 0;
    /// On 64-bit and 32-bit targets. They differ only if the language's integers are as wide as the target's.
    Expectation wide{};
    Expectation narrow{};
};

TestProgram generate(const Request& request);

} // namespace floorc::generator
