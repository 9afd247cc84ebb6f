// The assembler, the linker, QEMU and Graphviz. They are started without a shell, and every file that they
// see is a nameless one in memory, passed as /dev/fd/N. So no user's text reaches a command line, parallel
// runs cannot collide, and nothing is left behind however the run ends.
#pragma once

#include "driver/targets.h"

#include <optional>
#include <string>
#include <vector>

namespace floorc::driver {

class Toolchain {
public:
    /// When verbose, each command is shown on standard error.
    Toolchain(const Target& target, bool isVerbose) : target_(target), isVerbose_(isVerbose) {}

    /// If a tool that --run needs is not installed, says which, and the package that has it.
    std::optional<std::string> missingForRun() const;
    /// The same for `draw`.
    static std::optional<std::string> missingForDrawing();

    // These take and give the bytes of files.
    std::string assemble(std::string_view assembly) const;
    std::string link(std::string_view object) const;

    /// Gives the <svg> element for a graph in the DOT language.
    std::string draw(std::string_view graph) const;

    /// Replaces this process by the program, which so inherits its streams and its signals, and gives its
    /// status.
    [[noreturn]] void become(std::string_view executable) const;

    /// Runs the program in gdb, stopped in the function `start`, and gives gdb's status.
    int debug(std::string_view executable, std::string_view start) const;

private:
    std::string transform(std::vector<std::string> command, std::string_view input) const;
    void show(const std::vector<std::string>& command) const;

    const Target& target_;
    bool isVerbose_;
};

} // namespace floorc::driver
