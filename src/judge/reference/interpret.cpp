#include "judge/reference/interpret.h"

#include "interp/interpreter.h"
#include "judge/reference/analyse.h"

#include <charconv>

namespace floorc::judge {
namespace {

// Far more than a test needs, and little enough for every core to run a faulty program at once.
constexpr std::int64_t stackBytes = 4 << 20;
constexpr std::int64_t memoryBytes = 64 << 20;
constexpr std::size_t mostOutput = 1 << 20;

/// The runtime writes "FILE:LINE: runtime error: TEXT", and leaves out a line that it does not know.
void readError(std::string_view message, Interpreted& run) {
    constexpr std::string_view mark = ": runtime error: ";
    const std::size_t markStart = message.find(mark);
    if (markStart != std::string_view::npos) {
        const std::size_t colon = message.substr(0, markStart).rfind(':');
        if (colon != std::string_view::npos)
            std::from_chars(message.data() + colon + 1, message.data() + markStart, run.line);
        message.remove_prefix(markStart + mark.size());
    }
    run.error = message.substr(0, message.find('\n'));
}

Interpreted::Ending endingOf(const interp::Outcome& outcome, const interp::Console& console) {
    switch (outcome.ending) {
    case interp::Outcome::Ending::StackOverflow: return Interpreted::Ending::StackOverflow;
    case interp::Outcome::Ending::OutOfSteps: return Interpreted::Ending::OutOfSteps;
    case interp::Outcome::Ending::OutputFull: return Interpreted::Ending::OutputFull;
    case interp::Outcome::Ending::Exited: break;
    }
    return console.errors.empty() ? Interpreted::Ending::Finished : Interpreted::Ending::RunTimeError;
}

} // namespace

std::optional<tac::Module> sourceFormOf(const Program& program, const Reading& reading) {
    const auto result = analyse(program, optionsFor(pipeline::Goal::Tac, reading));
    if (result->stage != pipeline::Stage::Lower) return std::nullopt;
    return std::move(result->module);
}

Interpreted interpret(tac::Module module, std::string_view input, std::int64_t maxSteps) {
    if (module.files.empty()) module.files.push_back({.name = "test"});
    interp::Console console{.input = input, .mostOutput = mostOutput};
    const interp::Outcome outcome = interp::runConfined(
        pipeline::compileModule(std::move(module), optionsFor(pipeline::Goal::Interpretable, {})),
        {.steps = maxSteps, .stackBytes = stackBytes, .memoryBytes = memoryBytes}, console);

    Interpreted run{.ending = endingOf(outcome, console), .steps = outcome.steps, .status = outcome.status};
    run.output = std::move(console.output);
    if (run.ending != Interpreted::Ending::Finished) run.line = outcome.line;
    readError(console.errors, run);
    return run;
}

} // namespace floorc::judge
