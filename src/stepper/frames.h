// The calls that are running, and where their variables are in the interpreter's memory.
#pragma once

#include "interp/memory.h"
#include "stepper/probes.h"

namespace floorc::stepper {

/// An entry of a layout, in one call.
struct Cell {
    const Entry* entry = nullptr;
    std::int64_t address = 0;
    std::int64_t origin = 0;
    bool isSet = false;
};

struct Frame {
    tac::FunctionId function{};
    std::string name{};
    std::size_t staticLink = 0;
    /// The quad of this call that has run last, or 0, and the one that runs next.
    std::size_t lastQuad = 0;
    std::size_t nextQuad = 0;
    std::vector<Cell> cells{};
};

/// The first holds the global variables, and each later one is a call.
using Frames = std::vector<Frame>;

/// The frame that a new call's static link leads to, if the function is written inside `parent`. It is found
/// as the course's code finds it: along the caller's own static links.
std::size_t staticLinkFor(const Frames& frames, tac::FunctionId parent);

std::vector<ShownFrame> show(const Frames& frames, const interp::Memory& memory);

} // namespace floorc::stepper
