// Runs three-address code in floorc's interpreter, with its input and output in strings. These functions may
// be called from several threads at once.
#pragma once

#include "judge/program.h"
#include "tac/module.h"

#include <optional>

namespace floorc::judge {

/// The program's code in Form::Source, for a 32-bit target and with its checks. None if it has errors.
std::optional<tac::Module> sourceFormOf(const Program& program, const Reading& reading);

struct Interpreted {
    enum class Ending : std::uint8_t { Finished, RunTimeError, StackOverflow, OutOfSteps, OutputFull };

    Ending ending = Ending::Finished;
    std::string output{};
    /// What the runtime said of an error, without the file and the line.
    std::string error{};
    /// The line of the instruction that failed, or that was to run when the steps ran out; else 0.
    tac::Line line = 0;
    std::int64_t steps = 0;
    /// The exit status of a program that finished.
    int status = 0;
};

/// Takes a module in Form::Source.
Interpreted interpret(tac::Module module, std::string_view input, std::int64_t maxSteps);

} // namespace floorc::judge
