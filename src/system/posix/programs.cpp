#include "system/programs.h"

#include "system/child.h"
#include "system/failure.h"
#include "system/posix/scratch_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

namespace floorc::system {
namespace {

/// Returns the status as waitpid gives it.
int runTool(Command& command, const ScratchFile& input, const ScratchFile& output,
            const ScratchFile& messages, ToolOutput how) {
    const Descriptor nothing(open("/dev/null", O_RDONLY | O_CLOEXEC));
    if (!nothing) failWithErrno("read", "/dev/null");
    const ScratchFile& printed = how == ToolOutput::Printed ? output : messages;
    const int child = spawn(command, {{nothing.number(), STDIN_FILENO},
                                      {printed.number(), STDOUT_FILENO},
                                      {messages.number(), STDERR_FILENO},
                                      {input.number(), toolInput},
                                      {output.number(), toolOutput}});
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR) failWithErrno("wait for", command[0]);
    return status;
}

} // namespace

std::optional<std::string> findOnPath(const std::string& name) {
    const char* const variable = std::getenv("PATH");
    const std::string_view folders = variable ? variable : "/usr/bin:/bin";
    for (std::size_t start = 0, end = 0; start < folders.size(); start = end + 1) {
        end = std::min(folders.find(':', start), folders.size());
        const std::string path =
            fmt::format("{}/{}", end == start ? "." : folders.substr(start, end - start), name);
        struct stat file {};
        if (stat(path.c_str(), &file) == 0 && S_ISREG(file.st_mode) && access(path.c_str(), X_OK) == 0)
            return path;
    }
    return std::nullopt;
}

std::string transform(Command command, std::string_view input, ToolOutput how, Echo echo) {
    const ScratchFile source(toolInput, input);
    const ScratchFile output(toolOutput);
    const ScratchFile messages(STDERR_FILENO);
    const std::string outputPath =
        how == ToolOutput::Printed ? std::string(standardStream) : output.pathInTool();
    command.insert(command.end(), {source.pathInTool(), "-o", outputPath});
    show(command, echo);
    const int status = runTool(command, source, output, messages, how);
    std::string result = output.bytes();
    checkTool({.name = command[0],
               .status = WIFEXITED(status) ? WEXITSTATUS(status) : 0,
               .signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0,
               .hasWritten = !result.empty(),
               .messages = messages.bytes(),
               .inputPath = source.pathInTool()});
    return result;
}

bool succeeds(Command command) {
    const ScratchFile unread(toolOutput);
    return runTool(command, unread, unread, unread, ToolOutput::File) == 0;
}

std::vector<char*> pointersTo(Command& command) {
    std::vector<char*> pointers(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) pointers[i] = command[i].data();
    return pointers;
}

} // namespace floorc::system
