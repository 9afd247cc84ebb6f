#include "pipeline/supervisor.h"

#include "base/internal_error.h"
#include "tac/verifier.h"

namespace floorc::pipeline {
namespace {

std::string_view textOfLine(const Sources& sources, tac::Line line) {
    for (const auto& file : sources.files())
        if (line - file->firstLine() < file->lineCount())
            return file->text(file->rangeOfLine(line - file->firstLine() + 1));
    return {};
}

} // namespace

std::string_view nameOf(Stage stage) {
    constexpr std::array names{"decode",   "parse",   "check",    "lower",   "make plain",
                               "optimise", "runtime", "back end", "start-up"};
    static_assert(names.size() == static_cast<std::size_t>(Stage::StartUp) + 1);
    return names[static_cast<std::size_t>(stage)];
}

Stage lastStageOf(Goal goal) {
    switch (goal) {
    case Goal::Tokens: return Stage::Decode;
    case Goal::Diagnostics:
    case Goal::Ast: return Stage::Check;
    case Goal::Symbols:
    case Goal::Quads:
    case Goal::C:
    case Goal::Tac: return Stage::Lower;
    case Goal::Ssa:
    case Goal::Cfg: return Stage::Optimise;
    case Goal::Interpretable: return Stage::Runtime;
    case Goal::Html: return Stage::BackEnd;
    case Goal::Assembly: break;
    }
    return Stage::StartUp;
}

void Supervisor::finish(Stage stage) {
    const std::chrono::duration<double> taken = Clock::now() - start_;
    result_.stage = stage;
    if (stage == Stage::Lower && symbols() == lower::Symbols::Keep && result_.program->main) {
        const tac::FunctionId main(result_.program->main->id.index());
        result_.startFunction = result_.module.functions[main].name;
    }
    if (observer_.afterStage) observer_.afterStage(result_, taken.count());
    if (options_.verifies) verify(stage);
    start_ = Clock::now();
}

bool Supervisor::stopsAfter(Stage stage) {
    finish(stage);
    if (stage == lastStageOf(options_.goal)) return true;
    // Decoding reports an error only for a file that is not text. Syntax errors do not stop the checker, so
    // that one run shows as many mistakes as it can.
    if (stage == Stage::Decode) return result_.diagnostics.errorCount() > 0;
    return stage == Stage::Check && (result_.hasErrors() || !result_.program->isComplete);
}

void Supervisor::verify(Stage stage) const {
    if (stage == Stage::Lower || stage == Stage::MakePlain || stage == Stage::Runtime)
        tac::verify(result_.module, nameOf(stage));
    if (stage != Stage::Optimise) return;
    if (const std::optional<std::string> fault = opt::findUnkeptAddress(result_.module))
        internalError("faulty code after optimising: " + *fault);
}

lower::Symbols Supervisor::symbols() const {
    return options_.debugFolder && options_.level == opt::Level::O0 ? lower::Symbols::Keep
                                                                    : lower::Symbols::Omit;
}

opt::Options Supervisor::optimiserOptions() const {
    opt::Options optimiser{
        .level = options_.level, .disabled = options_.disabledPasses, .workers = options_.workers};
    if (!observer_.afterPass && !options_.verifies) return optimiser;
    optimiser.afterPass = [this](std::string_view pass, const tac::Module& module, double seconds) {
        if (observer_.afterPass) observer_.afterPass(pass, module, seconds);
        if (options_.verifies) tac::verify(module, pass);
    };
    return optimiser;
}

link::Platform Supervisor::platform() const {
    return options_.goal == Goal::Interpretable ? link::Platform() : options_.target->machine;
}

link::Collecting Supervisor::collecting() const {
    return options_.stressesCollector ? link::Collecting::Always : link::Collecting::WhenDue;
}

riscv::Options Supervisor::backEndOptions() const {
    riscv::Options backEnd{.target = options_.target->machine, .debugFolder = options_.debugFolder};
    backEnd.favoursSize = options_.level == opt::Level::Os;
    backEnd.workers = options_.workers;
    if (options_.showsSourceLines)
        backEnd.sourceLine = [this](tac::Line line) { return textOfLine(result_.sources, line); };
    if (options_.goal == Goal::Html) backEnd.origins = &result_.origins;
    return backEnd;
}

} // namespace floorc::pipeline
