// The assembler, the linker, QEMU, gdb and Graphviz: the names that they are installed under, and what they
// are told.
#pragma once

#include "pipeline/targets.h"
#include "system/programs.h"

#include <optional>
#include <string>

namespace floorc::tools {

class Toolchain {
public:
    /// When verbose, each command is shown on standard error.
    Toolchain(const pipeline::Target& target, bool isVerbose)
        : target_(target), echo_(isVerbose ? system::Echo::On : system::Echo::Off) {}

    /// If a tool that --run needs is not installed, says which, and the package that has it.
    std::optional<std::string> missingForRun() const;
    /// The same for `draw`.
    static std::optional<std::string> missingForDrawing();

    // These take and give the bytes of files.
    std::string assemble(std::string_view assembly) const;
    std::string link(std::string_view object) const;

    /// Gives the <svg> element for a graph in the DOT language.
    std::string draw(std::string_view graph) const;

    /// Runs the program on floorc's streams, and gives its status. It may replace this process instead of
    /// returning.
    int run(std::string_view executable) const;

    /// Runs the program in gdb, stopped in the function `start`, and gives gdb's status.
    int debug(std::string_view executable, std::string_view start) const;

private:
    std::string transform(const system::Command& command, std::string_view input) const;

    const pipeline::Target& target_;
    system::Echo echo_;
};

} // namespace floorc::tools
