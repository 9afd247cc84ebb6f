#include "system/programs.h"

#include "base/internal_error.h"
#include "system/failure.h"
#include "system/folders.h"
#include "system/paths.h"

#include <fmt/format.h>

#include <cstring>

namespace floorc::system {

std::string pythonCommand() {
    if (!isWindows()) return "python3";
    // There, `python3` is usually a stub that only offers to install Python.
    return findOnPath("py") ? "py" : "python";
}

std::string pathOfProgram(const Command& command) {
    if (command.empty()) throw Failure("there is no command to run");
    const std::string& name = command[0];
    if (fileNameOf(name) != name) return name;
    if (const std::optional<std::string> path = findOnPath(name)) return absolutePath(*path);
    throw Failure(fmt::format("cannot run '{}': there is no such program on PATH", name));
}

void checkTool(ToolRun run) {
    if (run.status == 0 && run.signal == 0 && run.hasWritten) return say(run.messages);
    const std::string how = run.signal != 0 ? fmt::format("was ended by a signal ({})", strsignal(run.signal))
                            : run.status != 0 ? fmt::format("failed with status {}", run.status)
                                              : "wrote nothing";
    if (run.messages.ends_with('\n')) run.messages.pop_back();
    const std::string text =
        fmt::format("'{}' {}{}{}", run.name, how, run.messages.empty() ? "" : ":\n", run.messages);
    // A tool that points into its input has found a fault in floorc's work. Any other trouble is its own.
    if (run.messages.find(run.inputPath + ':') != std::string::npos) internalError(text);
    throw Failure(text);
}

void show(const Command& command, Echo echo) {
    if (echo == Echo::Off) return;
    std::string line;
    for (const std::string& word : command) line += ' ' + word;
    say(line + '\n');
}

} // namespace floorc::system
