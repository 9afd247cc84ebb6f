// The compiler as a library: text and options go in, and diagnostics and any stage come out. It opens no
// file, starts no process, prints nothing and keeps nothing between calls. stages.cpp has the order of the
// stages, and is the place to start reading.
//
//     const pipeline::Unit unit{"main.flr", "void main() { writeInteger(6 * 7); }"};
//     const auto result = pipeline::compile({&unit, 1}, {.goal = pipeline::Goal::Quads});
//     std::cout << (result->hasErrors() ? diag::render(result->diagnostics) : result->text);
#pragma once

#include "ast/program.h"
#include "pipeline/options.h"

#include <memory>
#include <span>

namespace floorc::pipeline {

/// One file of a program.
struct Unit {
    /// As messages give it.
    std::string name;
    /// In any encoding that a source may have.
    std::string bytes;
};

/// In the order in which they run.
enum class Stage : std::uint8_t {
    Decode,
    Parse,
    Check,
    Lower,
    MakePlain,
    Optimise,
    Runtime,
    BackEnd,
    StartUp
};

std::string_view nameOf(Stage stage);

/// All that one compilation has made so far. Its parts refer to each other, so it is never copied or moved.
struct Result {
    Result(const languages::Language& language, const diag::Options& options)
        : language(language), diagnostics(sources, options) {}
    Result(const Result&) = delete;
    Result& operator=(const Result&) = delete;

    bool hasErrors() const { return diagnostics.hasErrors() || !sizeError.empty(); }

    /// The language that the program was compiled as.
    const languages::Language& language;
    Sources sources;
    diag::Engine diagnostics;
    /// Says so if the program was compiled as a relative of the language that was guessed.
    std::string fallBackNote;
    /// Says so if a program with errors looks as if it was meant to be in such a relative, or in another
    /// year's language.
    std::string languageHint;
    /// A whole message, if the program is valid but does not fit the target. It has no place in the source.
    std::string sizeError;

    /// The last stage that has finished.
    Stage stage = Stage::Decode;
    /// The syntax tree, from Stage::Parse to Stage::Lower. Later stages free it, to use its memory.
    std::unique_ptr<ast::Program> program;
    /// The three-address code, from Stage::Lower on.
    tac::Module module;
    /// The function for a debugger to stop in first. The optimiser may leave no other than the entry.
    std::string startFunction = tac::programEntry;
    /// For Goal::Html: the source line that each line of the back end's text came from.
    std::vector<tac::Line> origins;
    /// What the goal asked for, if there are no errors. A partial program that lacks something has no code,
    /// so its text is empty.
    std::string text;
};

/// Lets a caller watch a compilation while it runs. Either function may be left out.
struct Observer {
    std::function<void(const Result& soFar, double seconds)> afterStage{};
    /// Setting it makes the optimiser a little slower.
    std::function<void(std::string_view pass, const tac::Module& module, double seconds)> afterPass{};
};

/// The language that a file seems to be in, or null. Every tool asks here.
const languages::Language* languageOf(std::string_view name, std::string_view bytes);

/// Whether the goal can be made from programs in this language.
bool isPossible(Goal goal, const languages::Language& language);

/// Compiles the files of one program. Mistakes in the program are in the result, and options that cannot be
/// obeyed throw std::invalid_argument. The deepest nesting that a source may have needs a large stack, such
/// as the one that `system::runAsMain` gives.
std::unique_ptr<Result> compile(std::span<const Unit> units, Options options, const Observer& observer = {});

/// For a tool that has made or changed three-address code: takes a module in Form::Source on to the goal.
tac::Module compileModule(tac::Module module, const Options& options);

} // namespace floorc::pipeline
