// The whole compiler, in order. Each stage is one call into the folder of src/ that has the same name as its
// namespace. Every tool that compiles a program comes through here.
#include "pipeline/stages.h"

#include "languages/language.h"
#include "link/link.h"
#include "lower/lower.h"
#include "opt/optimise.h"
#include "pipeline/fixes.h"
#include "pipeline/supervisor.h"
#include "riscv/back_end.h"
#include "sema/check.h"

namespace floorc::pipeline {

void runStages(std::span<const Unit> units, const Options& options, const Observer& observer,
               Result& result) {
    Supervisor supervisor(options, observer, result);
    const languages::Language& language = result.language;

    // Bytes, in whatever encoding, become text.
    for (const Unit& unit : units)
        languages::load(language, unit.name, unit.bytes, result.sources, result.diagnostics);
    if (supervisor.stopsAfter(Stage::Decode)) return;

    // The scanner cuts the text into tokens, and the parser builds a syntax tree from them.
    result.program = std::make_unique<ast::Program>(result.sources, language.traits, options.settings);
    for (const auto& file : result.sources.files())
        languages::parse(language, *file, *result.program, result.diagnostics);
    if (supervisor.stopsAfter(Stage::Parse)) return;

    // Semantic analysis gives each name its meaning and each expression its type. The fixes that the messages
    // suggest are then tried, and only those that work are offered.
    sema::check(*result.program, result.diagnostics);
    withdrawFailingFixes(language, *result.program, result.diagnostics);
    if (supervisor.stopsAfter(Stage::Check)) return;

    // The tree becomes three-address code.
    result.module = lower::lower(*result.program, supervisor.symbols());
    if (supervisor.stopsAfter(Stage::Lower)) return;
    result.program.reset();
    runStagesAfterLowering(options, supervisor, result);
}

// A tool that has made or changed three-address code comes in here.
void runStagesAfterLowering(const Options& options, Supervisor& supervisor, Result& result) {
    // Nested functions become ordinary ones, and the variables that they share move to memory.
    lower::makePlain(result.module);
    if (supervisor.stopsAfter(Stage::MakePlain)) return;

    // The optimiser's passes improve the code. At -O0 none runs.
    opt::optimise(result.module, supervisor.optimiserOptions());
    if (supervisor.stopsAfter(Stage::Optimise)) return;

    // The runtime's routines for input, output and memory join the program.
    link::addRuntime(result.module, supervisor.platform(), supervisor.collecting());
    if (supervisor.stopsAfter(Stage::Runtime)) return;

    // The back end selects instructions, allocates registers and writes assembly.
    result.text = riscv::generateAssembly(result.module, supervisor.backEndOptions());
    if (supervisor.stopsAfter(Stage::BackEnd)) return;

    // The start-up code, which calls the program, makes the assembly complete.
    result.text = link::withStartUp(std::move(result.text), options.target->machine);
    supervisor.finish(Stage::StartUp);
}

} // namespace floorc::pipeline
