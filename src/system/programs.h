// Finding and running other programs. They are started without a shell, and are given only scratch files, so
// no user's text reaches a command line and parallel runs cannot collide. Trouble throws Failure.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace floorc::system {

/// A program's path, and then its arguments.
using Command = std::vector<std::string>;

/// Whether to show each command on standard error.
enum class Echo : bool { Off, On };

std::optional<std::string> findOnPath(const std::string& name);

/// The name that starts Python 3 on this system.
std::string pythonCommand();

/// How a tool is told to give its result: `-o FILE`, or `-o -`.
enum class ToolOutput : bool { File, Printed };

/// Runs `COMMAND INPUT -o OUTPUT` on these bytes, and returns the bytes that it made.
std::string transform(Command command, std::string_view input, ToolOutput how, Echo echo);

/// Runs a command in silence, and says whether its status was 0.
bool succeeds(Command command);

/// Runs an executable, under the emulator if that command is not empty. The program has floorc's streams and
/// signals, and floorc must end with its status. Where it can, it replaces this process, and does not return.
int runExecutable(Command emulator, std::string_view executable, Echo echo);

// For the other files of this folder.

/// The path of a job's program. The job runs in another folder, so one that is found on PATH is made
/// absolute.
std::string pathOfProgram(const Command& command);

struct ToolRun {
    std::string name{};
    int status = 0;
    /// The one that ended it, or 0.
    int signal = 0;
    bool hasWritten = false;
    std::string messages{};
    std::string inputPath{};
};

/// Passes on what the tool said, or throws if it failed.
void checkTool(ToolRun run);
void show(const Command& command, Echo echo);
/// The list of words that exec takes.
std::vector<char*> pointersTo(Command& command);

} // namespace floorc::system
