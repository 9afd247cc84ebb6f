// What the pipeline is to make, and how.
#pragma once

#include "ast/settings.h"
#include "diag/engine.h"
#include "opt/optimise.h"
#include "pipeline/targets.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace floorc::languages {
struct Language;
}

namespace floorc::pipeline {

/// What is wanted. The pipeline runs only the stages that the goal needs.
enum class Goal : std::uint8_t {
    // The views that --emit shows.
    Tokens,
    Ast,
    Symbols,
    Quads,
    C,
    Tac,
    Ssa,
    Cfg,
    Html,

    Diagnostics,   ///< No text: only the messages and the checked tree.
    Interpretable, ///< No text: a module with its runtime, which `interp::run` takes.
    Assembly,      ///< The whole program, with its runtime and its start-up code.
};

/// Graphviz is a separate program, so the caller runs it for the page of Goal::Html.
struct GraphDrawer {
    /// Gives the <svg> element for a graph in the DOT language.
    std::function<std::string(std::string_view dot)> draw{};
    /// What the page says in place of each graph if there is no `draw`.
    std::string whyNot = "Graphviz is not available";
};

struct Options {
    Goal goal = Goal::Assembly;
    /// If null, `languageOf` chooses it from the first file, and the pipeline may fall back.
    const languages::Language* language = nullptr;
    /// The language is only a guess, so the pipeline may fall back to a close relative of it.
    bool mayFallBack = false;
    const Target* target = targets.data();
    /// The pipeline fills in the settings that follow from the target.
    ast::Settings settings{};
    diag::Options diagnostics{};

    opt::Level level = opt::Level::O2;
    /// The names, or aliases, of passes to leave out.
    std::vector<std::string> disabledPasses{};
    /// Check the three-address code after each stage and pass. A fault throws InternalError.
    bool verifies = false;
    bool stressesCollector = false;

    /// Assembly that is not optimised shows each source line, as a comment above its code.
    bool showsSourceLines = false;
    /// If set, the code has information for a debugger, which will look for the sources in this folder.
    std::optional<std::string> debugFolder{};
    GraphDrawer graphs{};
    /// The page leaves out the graphs and the passes, which take most of the time that it does.
    bool isPageBrief = false;
    /// They optimise and compile several functions at once. The code is the same without them.
    Workers workers{};
};

} // namespace floorc::pipeline
