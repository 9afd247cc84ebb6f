// What came of running a program, whether as quads, as assembly, as C or as an executable.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace floorc::judge {

/// A line of a file that the student's compiler wrote.
struct Place {
    /// From 1.
    int line = 0;
    std::string text{};
    /// A sentence on what goes wrong there, if more can be said than the complaint does.
    std::string remark{};
};

struct Execution {
    enum class Ending : std::uint8_t {
        Finished,     ///< It ran to its end, by any way out that a course allows.
        DoesNotBuild, ///< The assembler or the C compiler refused it.
        Fails,        ///< It did something that cannot be done, such as using address 0.
        DoesNotEnd,   ///< It ran, or printed, far more than the right program does.
        Unsure,       ///< It could not be judged. That is never held against the compiler.
    };

    Ending ending = Ending::Finished;
    /// All that it printed.
    std::string text{};
    /// What it printed with a simulator's print-integer call, or with an `out` quad.
    std::vector<std::int64_t> integers{};
    /// The status that it ended with, where it has one.
    std::optional<int> status{};
    /// Why it did not finish. A simulator's or a C compiler's own words are kept.
    std::string complaint{};
    std::optional<Place> place{};
    /// Whole sentences on what is allowed but deserves a word, the same each time that it is seen.
    std::vector<std::string> notes{};
};

} // namespace floorc::judge
