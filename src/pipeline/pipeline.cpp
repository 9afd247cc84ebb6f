// What surrounds the stages: choosing the language before them, and turning the last one into text after
// them.
#include "pipeline/pipeline.h"

#include "languages/language.h"
#include "pipeline/other_years.h"
#include "pipeline/page_recorder.h"
#include "pipeline/stages.h"
#include "pipeline/supervisor.h"
#include "tac/printer.h"
#include "views/c_program.h"
#include "views/flow_graphs.h"
#include "views/quads.h"
#include "views/symbols.h"
#include "views/syntax.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace floorc::pipeline {
namespace {

void require(bool isMet, const char* fault) {
    if (!isMet) throw std::invalid_argument(fault);
}

/// Fills in what the caller may leave out, and refuses what cannot be done.
void settle(Options& options, std::span<const Unit> units) {
    require(!units.empty(), "there is no file to compile");
    if (!options.language) {
        options.language = languageOf(units.front().name, units.front().bytes);
        options.mayFallBack = true;
    }
    require(options.language != nullptr, "the file's language cannot be told");
    require(units.size() == 1 || options.language->traits.allowsSeveralFiles,
            "a program in this language is one file");
    require(isPossible(options.goal, *options.language), "this language cannot be shown in that way");
    for (const std::string& name : options.disabledPasses)
        for (const opt::PassInfo& pass : opt::passes())
            require(!pass.isRequired || name != pass.name, "a required pass cannot be disabled");

    options.settings.target = options.target->name;
    options.settings.wordBits = options.target->wordBits();
    if (options.target->machine == riscv::Target::Rars) options.debugFolder.reset();
    if (options.goal == Goal::Html) {
        // The page shows the code that a plain compilation makes.
        options.debugFolder.reset();
        options.showsSourceLines = options.stressesCollector = false;
    }
}

/// Each token in turn. Only this view runs the scanner without the parser, so it reports the scanner's
/// errors.
std::string tokensOf(Result& result) {
    std::string text;
    for (const auto& file : result.sources.files())
        text += views::tokens(result.language, *file, result.diagnostics).text();
    return text;
}

/// The text that a goal asks for, once its last stage has run without errors.
std::string textFor(const Options& options, Result& result, const PageRecorder& page) {
    switch (options.goal) {
    case Goal::Ast: return views::syntaxTree(*result.program).text();
    case Goal::Symbols: return views::symbols(*result.program, result.module).text();
    case Goal::Quads: return views::quads(result.module, result.language.traits.words.signs).text();
    case Goal::C: return views::cProgram(*result.program, result.module);
    case Goal::Tac: return tac::print(result.module);
    case Goal::Ssa:
        // At -O0 no pass has run, and the form is shown as it is first built.
        if (options.level == opt::Level::O0) opt::convertToSsa(result.module);
        return tac::print(result.module);
    case Goal::Cfg: return views::flowGraph(result.module);
    case Goal::Html: return views::page(result.sources, page.stages());
    case Goal::Tokens:
    case Goal::Diagnostics:
    case Goal::Interpretable:
    case Goal::Assembly: break;
    }
    return std::move(result.text);
}

std::unique_ptr<Result> compileAs(const languages::Language& language, std::span<const Unit> units,
                                  const Options& options, const Observer& observer,
                                  std::string fallBackNote = {}) {
    auto result = std::make_unique<Result>(language, options.diagnostics);
    result->fallBackNote = std::move(fallBackNote);
    PageRecorder page(options);
    try {
        runStages(units, options, options.goal == Goal::Html ? page.watchingWith(observer) : observer,
                  *result);
    } catch (const riscv::TooLarge& error) {
        result->sizeError = fmt::format("{}: error: {}\n", result->module.files.front().name, error.what());
    }
    if (options.goal == Goal::Tokens) result->text = tokensOf(*result);
    const bool isReached = !result->hasErrors() && result->stage == lastStageOf(options.goal);
    result->text = isReached ? textFor(options, *result, page) : "";
    return result;
}

/// For a file with errors, whose extension two languages use. It is in the other language if it is right in
/// that one, and has something that only that one has.
std::unique_ptr<Result> tryRelative(std::unique_ptr<Result> first, std::span<const Unit> units,
                                    const Options& options, const Observer& observer) {
    const languages::Language& relative = *first->language.relative;
    const std::string& name = units.front().name;
    const auto trial =
        compileAs(relative, units, {.goal = Goal::Diagnostics, .settings = options.settings}, {});
    if (!trial->program || !trial->program->hasTellingForm) return first;
    if (trial->hasErrors()) {
        first->languageHint = fmt::format("if '{}' is {}, give '-x {}' to see its errors in that language",
                                          name, relative.traits.name, relative.id);
        return first;
    }
    return compileAs(relative, units, options, observer,
                     fmt::format("'{}' is not {} but {}, and is compiled as that; its own extension is {}",
                                 name, first->language.traits.name, relative.traits.name,
                                 relative.extensions.front()));
}

} // namespace

const languages::Language* languageOf(std::string_view name, std::string_view bytes) {
    const languages::Language* language = languages::ofPath(name);
    if (!language || !language->chooseByText || bytes.size() > maxSourceBytes) return language;
    // A file that cannot be decoded gets the same error in either language.
    return &language->chooseByText(decode(bytes, language->legacyAlphabet).value_or(""));
}

bool isPossible(Goal goal, const languages::Language& language) {
    return goal != Goal::C || language.hasOnlyIntegers;
}

std::unique_ptr<Result> compile(std::span<const Unit> units, Options options, const Observer& observer) {
    settle(options, units);
    std::unique_ptr<Result> result = compileAs(*options.language, units, options, observer);
    const bool isRefused = result->stage == Stage::Check && result->diagnostics.errorCount() > 0;
    if (isRefused && options.mayFallBack && options.language->relative)
        return tryRelative(std::move(result), units, options, observer);
    if (isRefused) result->languageHint = suggestOtherYear(*result);
    return result;
}

tac::Module compileModule(tac::Module module, const Options& options) {
    const Observer nobody;
    // No stage after lowering asks for the language.
    Result result(*languages::all().front(), options.diagnostics);
    result.module = std::move(module);
    Supervisor supervisor(options, nobody, result);
    runStagesAfterLowering(options, supervisor, result);
    return std::move(result.module);
}

} // namespace floorc::pipeline
