// The program is a file in memory, which the emulator inherits.
#include "system/failure.h"
#include "system/posix/scratch_file.h"
#include "system/programs.h"

#include <fcntl.h>
#include <unistd.h>

namespace floorc::system {

int runExecutable(Command emulator, std::string_view executable, Echo echo) {
    // Nothing has to be removed afterwards, so the program can replace this process.
    const ScratchFile program(toolInput, executable);
    fcntl(program.number(), F_SETFD, 0);
    Command command = std::move(emulator);
    command.push_back("/dev/fd/" + std::to_string(program.number()));
    show(command, echo);
    execv(command[0].c_str(), pointersTo(command).data());
    failWithErrno("run", command[0]);
}

} // namespace floorc::system
