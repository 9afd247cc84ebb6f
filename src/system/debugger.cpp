#include "system/debugger.h"

#include "system/child.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/private_folder.h"
#include "system/streams.h"

#include <fmt/format.h>

namespace floorc::system {

int runDebugSession(const DebugSession& session) {
    // In /tmp whatever TMPDIR says, since a socket's path must be short and must be plain text to gdb.
    const PrivateFolder folder("/tmp");
    const std::string program = folder.pathOf("program");
    const std::string socket = folder.pathOf("socket");
    writeOutput(program, session.executable, FileMode::Executable);
    catchSignals();
    Child emulator({session.emulator, "-g", socket, program}, numberOf(Stream::Input));
    waitUntil([&] { return exists(socket) || emulator.hasEnded(); });
    if (emulator.hasEnded())
        throw Failure(fmt::format("'{}' ended before gdb could attach to it", session.emulator));

    // The program keeps standard input. If that is a file, gdb's commands still come from the terminal.
    const Descriptor terminal(isTerminal(Stream::Input) ? -1 : openTerminal());
    // A run-time error writes its message and exits with 3. Stopping there leaves the stack to be looked at.
    // QEMU has no hardware watchpoints, and `print object` shows an object as its own class.
    Child debugger({session.debugger, "-q", program, "-ex", "set can-use-hw-watchpoints 0", "-ex",
                    "set print object on", "-ex", "target remote " + socket, "-ex",
                    "break *rt_sysExit if $a0 == 3", "-ex", fmt::format("tbreak {}", session.start), "-ex",
                    "continue"},
                   terminal ? terminal.number() : numberOf(Stream::Input));
    waitUntil([&] { return debugger.hasEnded(); });
    return debugger.hasEnded() ? debugger.exitStatus() : status::trouble;
}

} // namespace floorc::system
