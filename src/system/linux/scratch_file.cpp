// Files in memory, which another program inherits and opens as /dev/fd/N.
#include "system/scratch_file.h"

#include "system/failure.h"
#include "system/programs.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace floorc::system {
namespace {

std::string pathOfDescriptor(int number) {
    return "/dev/fd/" + std::to_string(number);
}

} // namespace

ScratchFile::ScratchFile(int numberInTool, std::string_view bytes)
    : path_(pathOfDescriptor(numberInTool)), file_(aboveToolNumbers(memfd_create("floorc", MFD_CLOEXEC))) {
    writeAll(number(), scratchName, bytes);
}

std::string ScratchFile::bytes() const {
    lseek(number(), 0, SEEK_SET);
    return readAll(number(), scratchName);
}

int runExecutable(Command emulator, std::string_view executable, Echo echo) {
    // Nothing has to be removed afterwards, so the program can replace this process.
    const ScratchFile program(toolInput, executable);
    fcntl(program.number(), F_SETFD, 0);
    Command command = std::move(emulator);
    command.push_back(pathOfDescriptor(program.number()));
    show(command, echo);
    execv(command[0].c_str(), pointersTo(command).data());
    failWithErrno("run", command[0]);
}

} // namespace floorc::system
