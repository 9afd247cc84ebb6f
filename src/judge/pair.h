// Judges files that a student's compiler has already made from a source.
#pragma once

#include "judge/attempt.h"
#include "judge/ladder.h"

namespace floorc::judge {

struct MadeFile {
    std::string name;
    std::string text;
};

/// Each file is quads, assembly or C, and is told by its content. If one is none of them, or the source has
/// an error, this throws system::Failure.
Report judgePair(const Rung& source, std::span<const MadeFile> files, const Readings& readings,
                 const Machines& machines);

} // namespace floorc::judge
