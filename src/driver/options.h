// The command line, read and checked. docs/command-line.md describes it.
#pragma once

#include "ast/settings.h"
#include "diag/engine.h"
#include "driver/targets.h"
#include "opt/optimise.h"

#include <optional>
#include <string>
#include <vector>

namespace floorc::languages {
struct Language;
}

namespace floorc::driver {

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
    ListPasses
};

/// What --emit can show.
enum class Stage : std::uint8_t { Tokens, Ast, Symbols, Quads, C, Tac, Ssa };

struct Options {
    Action action = Action::Executable;
    Stage stage = Stage::Tokens;
    std::string input;
    /// Empty if the action writes no file.
    std::string output;
    const languages::Language* language = nullptr;
    const Target* target = targets.data();
    ast::Settings settings;
    diag::Options diagnostics;
    opt::Level level = opt::Level::O2;
    std::optional<std::int64_t> maxSteps;
    bool hasDebugInfo = false;
    bool isVerbose = false;

    std::vector<std::string> disabledPasses;
    /// Names of passes, or "all".
    std::vector<std::string> dumpedPasses;
    bool timesPasses = false;
    bool verifies = false;
    bool stressesCollector = false;
};

/// Takes the arguments after the command's name, and fills in the defaults. Wrong usage throws Failure.
Options parseOptions(const std::vector<std::string>& arguments);

std::string helpText();

} // namespace floorc::driver
