// Ordinary files, each in a private folder. A run that is killed while a tool works leaves its folders
// behind.
#include "system/scratch_file.h"

#include "system/child.h"
#include "system/programs.h"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>

namespace floorc::system {

ScratchFile::ScratchFile(int numberInTool, std::string_view bytes)
    : folder_(std::make_unique<PrivateFolder>()), path_(folder_->pathOf(std::to_string(numberInTool))),
      file_(aboveToolNumbers(open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600))) {
    writeAll(number(), scratchName, bytes);
}

std::string ScratchFile::bytes() const {
    // By its name, since a tool may have put a new file in its place.
    return exists(path_) ? readInput(path_, SIZE_MAX) : "";
}

int runExecutable(Command emulator, std::string_view executable, Echo echo) {
    int signal = 0;
    int status = 0;
    {
        // This process stays, to remove the file when the program has ended.
        const PrivateFolder folder;
        Command command = std::move(emulator);
        command.push_back(folder.pathOf("program"));
        writeOutput(command.back(), executable, FileMode::Executable);
        show(command, echo);
        catchSignals();
        Child program(command, STDIN_FILENO);
        waitUntil([&] { return program.hasEnded() || caughtSignal() != 0; });
        signal = program.hasEnded() ? program.endingSignal() : caughtSignal();
        status = program.exitStatus();
    }
    // Whoever started floorc sees it end as the program did.
    if (signal != 0) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
    return status;
}

} // namespace floorc::system
