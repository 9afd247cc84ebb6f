// Does for the interpreter what a target's start-up code does: lays out memory, calls the program, and hands
// the way it stopped to the runtime.
#include "interp/interpreter.h"

#include "base/limits.h"
#include "interp/machine.h"
#include "system/failure.h"
#include "system/room.h"

#include <fmt/format.h>

#include <bit>
#include <cstring>

namespace floorc::interp {
namespace {

constexpr int errorStatus = 3;

/// For when the runtime itself cannot run.
int failDirectly(const tac::Module& module, Console* console, std::string_view message) {
    const std::string file = module.files.empty() ? "" : module.files.front().name;
    const std::string text = fmt::format("{}: runtime error: {}\n", file, message);
    if (console)
        console->errors += text;
    else
        system::say(text);
    return errorStatus;
}

/// Makes room for the globals and the stack, which is smaller than asked for if the host refuses.
std::optional<Stack> layOut(const Program& program, Memory& memory, std::int64_t stackBytes) {
    const std::int64_t globals = program.globalsEnd - program.firstAddress;
    const std::int64_t spare = 8 * std::int64_t{program.mostCells} + 64;
    if (!memory.claim(globals)) return std::nullopt;
    for (std::int64_t size = stackBytes; size >= 1 << 16; size = size / 16 * 8) {
        if (!memory.grow(globals + size + spare)) continue;
        // A gap puts the heap above ordinary numbers, unless the host is short of addresses.
        if (size == maxArrayLength && memory.end() < narrowHeapStart)
            memory.grow(narrowHeapStart - memory.end());
        return Stack{program.globalsEnd, program.globalsEnd + size};
    }
    return std::nullopt;
}

void initialiseGlobals(const tac::Module& module, const Program& program, Memory& memory) {
    static_assert(std::endian::native == std::endian::little,
                  "the simulated memory has the host's byte order");
    for (tac::GlobalId id : module.globals.ids()) {
        const tac::Global& global = module.globals[id];
        std::byte* const start = memory.at(program.globals[id]);
        std::memcpy(start, global.bytes.data(), global.bytes.size());
        for (const tac::Relocation& relocation : global.relocations) {
            const std::int64_t address = program.valueOf(relocation.target);
            std::memcpy(start + relocation.offset, &address, program.wordBytes);
        }
    }
}

Stop conclude(const tac::Module& module, const Machine& machine, const Stop& stop, std::int64_t maxSteps) {
    switch (stop.reason) {
    case Stop::Reason::Returned: return machine.call(findExported(module, "finish"), {stop.value});
    case Stop::Reason::StackOverflow: return machine.call(findExported(module, "failStack"), {});
    case Stop::Reason::BadAccess: return machine.call(findExported(module, "failAccess"), {stop.line});
    case Stop::Reason::OutOfSteps:
        return machine.call(findExported(module, "failSteps"), {maxSteps, stop.line});
    case Stop::Reason::OutputFull:
    case Stop::Reason::Exited: break;
    }
    return stop;
}

Outcome::Ending endingOf(Stop::Reason reason) {
    switch (reason) {
    case Stop::Reason::StackOverflow: return Outcome::Ending::StackOverflow;
    case Stop::Reason::OutOfSteps: return Outcome::Ending::OutOfSteps;
    case Stop::Reason::OutputFull: return Outcome::Ending::OutputFull;
    default: return Outcome::Ending::Exited;
    }
}

Outcome runWithin(const tac::Module& module, const Limits& limits, Console* console) {
    const Program program = decode(module);
    Memory memory(program.firstAddress, module.word == tac::Type::I32 ? INT32_MAX - 8 : INT64_MAX / 2,
                  limits.memoryBytes);
    const std::optional<Stack> stack = layOut(program, memory, limits.stackBytes);
    if (!stack) return {.status = failDirectly(module, console, "out of memory")};
    initialiseGlobals(module, program, memory);

    const Machine machine{program, memory, *stack, console};
    const Stop stop = machine.call(findExported(module, tac::programEntry), {}, limits.steps);
    const Stop last = conclude(module, machine, stop, limits.steps);
    Outcome outcome{.ending = endingOf(stop.reason), .line = stop.line, .steps = stop.steps};
    if (last.reason == Stop::Reason::Exited)
        outcome.status = static_cast<int>(last.value & 0xFF);
    else if (last.reason == Stop::Reason::OutputFull)
        outcome.ending = Outcome::Ending::OutputFull;
    else
        outcome.status = failDirectly(module, console, "invalid memory access");
    return outcome;
}

} // namespace

int run(const tac::Module& module, const Options& options) {
    // A stack of this size cannot hold too long an array.
    const Limits limits{.steps = options.maxSteps.value_or(INT64_MAX),
                        .stackBytes = maxArrayLength,
                        .memoryBytes = system::findBudget()};
    return runWithin(module, limits, nullptr).status;
}

Outcome runConfined(const tac::Module& module, const Limits& limits, Console& console) {
    return runWithin(module, limits, &console);
}

} // namespace floorc::interp
