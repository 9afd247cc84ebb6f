// Finds which `par` quads belong to which `call`. They are kept on a stack, because many compilers list the
// first arguments of a call before the quads of a call among its later arguments.
#pragma once

#include "ast/traits.h"
#include "judge/quads/listing.h"
#include "tac/module.h"

#include <map>

namespace floorc::judge::quads {

enum class Mode : std::uint8_t { Value, Reference, Copy, Result };

/// Of a `par` quad. Throws a Doubt if it has none that is known.
Mode modeOf(const Quad& par);

struct Call {
    tac::FunctionId callee{};
    /// The `par` quads of its arguments, as indexes into Listing::quads.
    std::vector<std::size_t> arguments{};
    /// The name that takes the result, if there is one.
    std::string result{};
    /// Why the call cannot be made, if it cannot.
    std::string complaint{};
    /// The quads of another call lie among its `par` quads.
    bool isInterleaved = false;
};

/// The calls of a function's block, by the indexes of their quads. The function must still have the source's
/// code.
std::map<std::size_t, Call> matchCalls(const tac::Module& module, tac::FunctionId caller,
                                       const Listing& listing, const QuadBlock& block,
                                       const ast::Traits& traits);

} // namespace floorc::judge::quads
