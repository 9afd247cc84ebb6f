// Runs a student's quads. The listing declares nothing, so the scopes come from the source. These functions
// may be called from several threads at once.
#pragma once

#include "judge/execution.h"
#include "judge/program.h"

namespace floorc::judge {

/// How much of a quad listing a text holds, in any of the layouts that students use.
enum class QuadsFound : std::uint8_t {
    None,
    Part,
    Whole, ///< It reaches the `end_block` of a block that halts, or of the last of its blocks.
};

QuadsFound findQuads(std::string_view text);

/// A listing that cannot be read is Unsure, with its line and the reason. `maxSteps` counts quads, roughly.
Execution runQuads(const Program& program, std::string_view listing, std::int64_t maxSteps);

/// The first quad whose effect is not what the source asks for, if that can be told.
std::optional<Place> findParting(const Program& program, const Reading& reading, std::string_view listing,
                                 std::int64_t maxSteps);

} // namespace floorc::judge
