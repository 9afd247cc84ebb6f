// The command line, read and checked. docs/command-line.md describes it.
#pragma once

#include "pipeline/options.h"

#include <optional>
#include <string>
#include <vector>

namespace floorc::tools {

enum class Action : std::uint8_t {
    Executable,
    Object,
    Assembly,
    Emit,
    Check,
    Run,
    Interpret,
    Debug,
    Help,
    Version,
    ListPasses,
    LanguageServer
};

/// Until readUnits finds the language, `language` is what -x names. `goal` is what --emit names.
struct Options : pipeline::Options {
    Action action = Action::Executable;
    std::vector<std::string> inputs;
    /// Empty if the action writes no file, or an object for each of several inputs.
    std::string output;
    /// Where to keep the assembly on the way to an executable, if anywhere.
    std::string assemblyOutput;
    bool wantsJson = false;
    bool isLevelGiven = false;
    std::optional<std::int64_t> maxSteps;
    bool hasDebugInfo = false;
    bool isVerbose = false;

    /// Names or aliases of passes, or "all".
    std::vector<std::string> dumpedPasses;
    bool timesPasses = false;
};

/// Takes the arguments after the command's name, and fills in the defaults. Wrong usage throws Failure.
Options parseOptions(const std::vector<std::string>& arguments);
/// Only what the arguments say, for a caller that has no files.
Options readOptions(const std::vector<std::string>& arguments);

/// What is made from one of the inputs when there is no -o.
std::string defaultOutput(const Options& options, const std::string& input);

std::string helpText();

} // namespace floorc::tools
