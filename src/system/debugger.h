// Starts a program under QEMU with gdb attached. They talk through a Unix socket in a private folder, so no
// other user can reach the program.
#pragma once

#include <string>
#include <string_view>

namespace floorc::system {

struct DebugSession {
    std::string emulator;
    std::string debugger;
    std::string_view executable;
    /// The function to stop in first.
    std::string_view start;
};

/// Returns gdb's exit status. The folder is gone by then.
int runDebugSession(const DebugSession& session);

} // namespace floorc::system
