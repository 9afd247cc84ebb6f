#include "judge/student/native.h"

#include "judge/student/messages.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/job.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace floorc::judge {
namespace {

using namespace student;
using Ending = Execution::Ending;
using JobEnding = system::JobResult::Ending;

constexpr std::int64_t memoryBytes = std::int64_t{1} << 30;
constexpr std::string_view cFile = "program.c";

Execution unsure(std::string why) {
    return {.ending = Ending::Unsure, .complaint = std::move(why)};
}

/// These say that this machine lacks something, and nothing about the program.
bool lacksRuntime(const system::JobResult& result) {
    if (result.status == 0 || !result.output.empty()) return false;
    return result.errors.starts_with("lli: ") || result.errors.starts_with("JIT session error") ||
           std::ranges::any_of(
               split("Could not find or load main class|NoClassDefFoundError|no main manifest|"
                     "UnsupportedClassVersionError|error while loading shared libraries|"
                     "Could not open '/lib|Program used external function",
                     '|'),
               [&](std::string_view sign) { return contains(result.errors, sign); });
}

Execution run(const system::Command& command, const std::string& folder, std::string_view input,
              double seconds) {
    system::JobResult result;
    try {
        result = system::runJob({.command = command,
                                 .folder = folder,
                                 .input = std::string(input),
                                 .seconds = seconds,
                                 .memoryBytes = memoryBytes});
    } catch (const system::Failure& failure) {
        return unsure(
            scrubbed(fmt::format("The program does not run on this machine: {}.", failure.what()), {folder}));
    }
    const std::string errors = shortened(scrubbed(result.errors, {folder}));
    if (lacksRuntime(result)) return unsure("The program does not run on this machine: " + errors);

    Execution execution{.ending = Ending::DoesNotEnd, .text = std::move(result.output)};
    switch (result.ending) {
    case JobEnding::Exited:
        execution.ending = Ending::Finished;
        execution.status = result.status;
        break;
    case JobEnding::Signalled:
        execution.ending = Ending::Fails;
        execution.complaint = fmt::format("It was ended by {}.{}{}", system::describeSignal(result.status),
                                          errors.empty() ? "" : "\n", errors);
        break;
    case JobEnding::OutOfTime:
        execution.complaint =
            fmt::format("It was still running after {} second{}.", seconds, seconds == 1 ? "" : "s");
        break;
    case JobEnding::TooMuchOutput: execution.complaint = "It printed without end, and was stopped."; break;
    case JobEnding::TooMuchMemory:
        execution.complaint = "It took memory without end, and was stopped.";
        break;
    }
    return execution;
}

/// Gives each label that starts a line an empty statement. Older compilers want one before a '}'.
std::string withStatementsAfterLabels(std::string_view c) {
    std::string result;
    for (const std::string_view line : split(c, '\n')) {
        std::string copy(line);
        const std::size_t colon = line.find(':');
        if (colon != std::string_view::npos && trimmed(line).starts_with('L') &&
            trimmed(line.substr(0, colon)).find_first_of(" \"?(") == std::string_view::npos)
            copy.insert(colon + 1, ";");
        result += copy + '\n';
    }
    return result;
}

system::JobResult build(const std::string& compiler, std::string_view c, const system::PrivateFolder& folder,
                        const system::Command& more) {
    constexpr double secondsToBuild = 30;
    system::writeOutput(folder.pathOf(std::string(cFile)), c);
    // The course's C is that of older textbooks, much of which new compilers refuse unless they are asked.
    system::Command command{compiler,
                            "-w",
                            "-std=gnu11",
                            "-fpermissive",
                            "-fcommon",
                            "-fwrapv",
                            "-pipe",
                            "-Wno-implicit-int",
                            "-Wno-implicit-function-declaration",
                            "-Wno-int-conversion",
                            "-Wno-return-type",
                            std::string(cFile),
                            "-o",
                            "program",
                            "-lm"};
    command.insert(command.end(), more.begin(), more.end());
    return system::runJob({.command = command,
                           .folder = folder.path(),
                           .seconds = secondsToBuild,
                           .memoryBytes = memoryBytes,
                           .environment = {"LC_ALL=C", "TMPDIR=" + folder.path()}});
}

Execution refusalOf(std::string_view c, const std::string& errors) {
    const std::vector<std::string_view> lines = split(c, '\n');
    for (std::string_view message : linesOf(errors)) {
        // A header that is not here may well be on the student's machine.
        if (contains(message, "fatal error") && contains(message, ".h")) break;
        if (contains(message, "undefined reference"))
            return {.ending = Ending::DoesNotBuild,
                    .complaint = std::string(message.substr(message.find("undefined")))};
        const std::size_t error = message.find("error: ");
        if (!message.starts_with(cFile) || error == std::string_view::npos) continue;
        Execution execution{.ending = Ending::DoesNotBuild, .complaint = std::string(message.substr(error))};
        std::size_t line = 0;
        std::from_chars(message.data() + cFile.size() + 1, message.data() + message.size(), line);
        if (line >= 1 && line <= lines.size())
            execution.place = Place{static_cast<int>(line), std::string(trimmed(lines[line - 1]))};
        return execution;
    }
    return unsure("The C could not be built on this machine: " + shortened(errors));
}

} // namespace

Execution runC(std::string_view c, std::string_view input, double seconds) {
    std::optional<std::string> compiler;
    for (const char* name : {"cc", "gcc", "clang"})
        if (!compiler) compiler = system::findOnPath(name);
    if (!compiler) return unsure("There is no C compiler. Install gcc to have the C run.");

    const system::PrivateFolder folder;
    system::JobResult built = build(*compiler, c, folder, {});
    if (built.ending == JobEnding::Exited && built.status != 0)
        built = build(*compiler, withStatementsAfterLabels(c), folder, {"-include", "stdio.h"});
    if (built.ending != JobEnding::Exited) return unsure("The C compiler did not finish.");
    if (built.status != 0) return refusalOf(c, scrubbed(built.errors, {folder.path()}));
    return run({folder.pathOf("program")}, folder.path(), input, seconds);
}

Execution runExecutable(const Compilation& compilation, std::string_view input, double seconds) {
    if (!compilation.executable || !compilation.folder) return unsure("The compiler made no program to run.");
    return run(*compilation.executable, compilation.folder->path(), input, seconds);
}

} // namespace floorc::judge
