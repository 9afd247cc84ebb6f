// floorjudge's command line.
#pragma once

#include "judge/session.h"

namespace floorc::tools::floorjudge {

enum class Task : std::uint8_t { Compiler, Pair, Class, Help, Version };

struct Options {
    Task task = Task::Compiler;
    /// Lacks the programs, which are still to be read from `files` and `testFolders`.
    judge::Plan plan{};
    judge::CompilerSetup compiler{};
    /// The operands: sources, or one source and what was made from it.
    std::vector<std::string> files{};
    std::vector<std::string> testFolders{};
    std::optional<std::string> inputFile{};
    std::string rarsJar{};
    std::string classFolder{};

    // Where the results go. An empty path means that one is not wanted.
    std::string jsonFile{};
    std::string htmlFile{};
    std::string junitFile{};
    std::string outFolder{};
};

/// Wrong usage throws system::Failure.
Options parseOptions(const std::vector<std::string>& words);

std::string helpText();

} // namespace floorc::tools::floorjudge
