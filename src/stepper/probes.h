// Adds calls to a module that say what it is doing. Each has three arguments: an Event, a number, an address.
//
//                               watch Enter, f
//                               watch Place, 0, &x      one for each variable
//     t = add x, 1      =>      watch Reach, 2
//                               t = add x, 1
//     return t                  watch Reach, 3
//                               watch Leave
//                               return t
//
// Having their addresses taken puts the variables in memory, where they can be read at any time.
#pragma once

#include "stepper/stepper.h"
#include "views/quads.h"

namespace floorc::stepper {

enum class Event : std::uint8_t {
    Enter,  ///< The function with this id has been called.
    Place,  ///< This entry of its layout is at the address.
    Origin, ///< This entry is a copy of what is at the address.
    Test,   ///< The relation that is reached next holds, if the number is 1.
    Reach,  ///< The quad with this number is about to run.
    Leave,
};

/// One row of a function's frame.
struct Entry {
    std::string name{};
    Role role = Role::Local;
    /// None for an array.
    tac::VarId variable{};
    /// As it is stored. Void for an array.
    tac::Type type = tac::Type::Void;
    std::int64_t size = 0;
    bool isSetOnEntry = false;
    bool isGlobal = false;
    /// Where it is, and for Role::ByCopy where it came from.
    tac::Operand address{};
    tac::Operand origin{};
};

/// Parameters, then local variables, then temporaries.
using Layout = std::vector<Entry>;

struct ProbedProgram {
    /// Ready for the interpreter.
    tac::Module module;
    IdVector<tac::FunctionId, Layout> layouts;
};

ProbedProgram addProbes(const tac::Module& module, const views::Quads& quads);

} // namespace floorc::stepper
