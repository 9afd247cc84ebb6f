// The program is an ordinary file in a private folder, and runs as a child.
#include "system/child.h"
#include "system/files.h"
#include "system/private_folder.h"
#include "system/programs.h"
#include "system/streams.h"

namespace floorc::system {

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
        Child program(command, numberOf(Stream::Input));
        waitUntil([&] { return program.hasEnded() || caughtSignal() != 0; });
        signal = program.hasEnded() ? program.endingSignal() : caughtSignal();
        status = program.exitStatus();
    }
    // Whoever started floorc sees it end as the program did.
    if (signal != 0) endBySignal(signal);
    return status;
}

} // namespace floorc::system
