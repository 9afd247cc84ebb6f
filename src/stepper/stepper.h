// Shows a program as it is just before one of its quads runs, with the frames that the course draws: each has
// a static link, parameters, local variables and temporaries.
//
// There is no second interpreter for quads. The program is given probes (probes.h) and runs in the ordinary
// one, from its start each time. So nothing is kept between two steps, and going back is as easy as going on.
#pragma once

#include "ast/traits.h"
#include "tac/module.h"

#include <optional>
#include <string>
#include <vector>

namespace floorc::stepper {

/// A run is not followed for more quads than this.
constexpr std::int64_t mostSteps = 2'000'000;

/// The run stops at the first quad for which all of these hold.
struct Destination {
    /// At least so many quads have run.
    std::int64_t steps = 0;
    /// There are no more frames than this, which steps over a call or out of one.
    std::size_t depth = SIZE_MAX;
    /// The quad comes from this line. 0 is any.
    tac::Line line = 0;
};

enum class Role : std::uint8_t { ByValue, ByReference, ByCopy, Local, Temporary };

/// A variable of some frame.
struct Place {
    std::size_t frame = 0;
    std::string name{};
};

struct ShownVariable {
    std::string name{};
    Role role = Role::Local;
    /// Empty if it has not been set.
    std::string value{};
    /// What a parameter by reference stands for, what one by copy is written back to, or where an address
    /// points.
    std::optional<Place> target{};
};

struct ShownFrame {
    /// The first call's frame is 1. Frame 0 holds the global variables that have been met so far.
    std::size_t number = 0;
    std::string function{};
    /// The frame of the function that this one is written in, or 0.
    std::size_t staticLink = 0;
    /// The quad that the caller goes on with, or 0.
    std::size_t returnQuad = 0;
    std::vector<ShownVariable> variables{};
};

struct Snapshot {
    enum class State : std::uint8_t { Paused, Ended, TooLong };

    State state = State::Paused;
    /// How many quads have run.
    std::int64_t steps = 0;
    /// The number of the quad that runs next, or after the end that of the last.
    std::size_t quad = 0;
    tac::Line line = 0;
    /// How many calls are running.
    std::size_t depth = 0;
    /// The oldest first. Of a deep recursion, the frames in the middle are left out.
    std::vector<ShownFrame> frames{};
    std::string output{};
    std::string errors{};
};

/// Takes a whole program in Form::Source, with words of 64 or 32 bits.
Snapshot runTo(const tac::Module& module, const ast::Signs& signs, std::string_view input,
               const Destination& destination);

} // namespace floorc::stepper
