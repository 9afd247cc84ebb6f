// What floorc says of a program: whether it is valid, what it prints, and whether a handout leaves any doubt.
// Every function here may be called from several threads at once.
#pragma once

#include "generator/features.h"
#include "judge/execution.h"
#include "judge/program.h"

namespace floorc::judge {

struct Reference {
    enum class Standing : std::uint8_t {
        Plain,         ///< Every right compiler accepts it, and its code prints the same values.
        Open,          ///< floorc accepts it, but a right compiler may refuse it or print something else.
        SyntaxError,   ///< The scanner or the parser must refuse it.
        SemanticError, ///< It parses, but must be refused.
    };

    Standing standing = Standing::Plain;
    /// floorc's first error, as "line 3: ...", or a clause on what is open, as "it reads 'a' before setting
    /// it".
    std::string why{};
    /// What a Plain program printed.
    std::string output{};
    /// How many instructions of three-address code a Plain program ran.
    std::int64_t steps = 0;
    /// The name of a SemanticError's message, which is the same for all mistakes of one kind.
    std::string kind{};
};

/// A program that runs for more steps than the limit is Open.
Reference consult(const Program& program, const Reading& reading, std::int64_t maxSteps);

/// Empty if the program has errors.
generator::Features featuresOf(const Program& program);

} // namespace floorc::judge
