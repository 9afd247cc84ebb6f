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
enum class Stage : std::uint8_t { Tokens, Ast, Symbols, Quads, C, Tac, Ssa, Cfg, Html };

struct Options {
    Action action = Action::Executable;
    Stage stage = Stage::Tokens;
    std::vector<std::string> inputs;
    /// Empty if the action writes no file, or an object for each of several inputs.
    std::string output;
    /// Where to keep the assembly on the way to an executable, if anywhere.
    std::string assemblyOutput;
    /// What -x names, until readUnits finds the language.
    const languages::Language* language = nullptr;
    /// The language is known only from an extension, so a dialect of it will do.
    bool mayFallBack = false;
    const Target* target = targets.data();
    ast::Settings settings;
    diag::Options diagnostics;
    bool wantsJson = false;
    opt::Level level = opt::Level::O2;
    bool isLevelGiven = false;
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

/// What is made from one of the inputs when there is no -o.
std::string defaultOutput(const Options& options, const std::string& input);

std::string helpText();

} // namespace floorc::driver
