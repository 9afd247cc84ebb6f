// Gives each function of the source's module the student's quads for its body, as three-address code. What a
// quad cannot do, such as jump to nowhere, becomes a check that fails, so it is a fault only if it is
// reached.
#pragma once

#include "judge/program.h"
#include "judge/quads/listing.h"
#include "tac/module.h"

namespace floorc::judge::quads {

/// Where an instruction came from. A quad may have several checks, so each has a site of its own.
struct Site {
    /// An index into Listing::quads.
    std::size_t quad = 0;
    /// What it means if a check here fails.
    std::string complaint{};
};

struct Translation {
    /// In Form::Source. An instruction's line is the number of its site, from 1.
    tac::Module module{};
    std::vector<Site> sites{};
    std::vector<std::string> notes{};

    /// Null for a line that is no site's.
    const Site* siteAt(tac::Line line) const {
        return line == 0 || line > sites.size() ? nullptr : &sites[line - 1];
    }
};

/// Enough of the interpreter's steps for so many quads, with their checks and their loads and stores.
constexpr std::int64_t stepsFor(std::int64_t quads) {
    constexpr std::int64_t stepsPerQuad = 6;
    return quads > INT64_MAX / stepsPerQuad ? INT64_MAX : quads * stepsPerQuad;
}

/// The numbers that a module printed, each on a whole line.
std::vector<std::int64_t> integersIn(std::string_view output);

/// Throws a Doubt if the listing's meaning is not certain.
Translation translate(const Program& program, const Reading& reading, const Listing& listing);

} // namespace floorc::judge::quads
