// A program is Plain only if nothing speaks against it: not floorc's messages, its tree, or a run of it.
#include "diag/catalogue.h"
#include "judge/reference/analyse.h"
#include "judge/reference/reference.h"
#include "judge/reference/watch.h"
#include "lower/lower.h"

#include <algorithm>

namespace floorc::judge {
namespace {

using Standing = Reference::Standing;

Reference open(std::string why) {
    return {.standing = Standing::Open, .why = std::move(why)};
}

const diag::Entry& entryOf(const diag::Diagnostic& message) {
    return diag::catalogue()[static_cast<std::size_t>(message.code)];
}

bool isTolerated(const diag::Diagnostic& message) {
    return entryOf(message).level == diag::Entry::Level::Tolerated;
}

/// The first error for which every right compiler refuses the program.
const diag::Diagnostic* firstSureError(const diag::Engine& diagnostics, const Handout& handout) {
    for (const diag::Diagnostic& error : diagnostics.messages())
        if (!isTolerated(error) && std::ranges::count(handout.ownRulings, error.code) == 0) return &error;
    return nullptr;
}

std::string describe(const diag::Diagnostic& message, const Sources& sources) {
    return sources.files().empty()
               ? message.text
               : fmt::format("line {}: {}", sources.lineAt(message.range.begin), message.text);
}

/// A syntax error comes first, since the checker sees only a guess at what was meant.
Reference refusalOf(const pipeline::Result& refused, const Handout& handout, const std::string& syntaxError) {
    if (!syntaxError.empty()) return {.standing = Standing::SyntaxError, .why = syntaxError};
    if (const diag::Diagnostic* error = firstSureError(refused.diagnostics, handout);
        error && refused.program && refused.program->soundness == ast::Soundness::Whole)
        return {.standing = Standing::SemanticError,
                .why = describe(*error, refused.sources),
                .kind = std::string(entryOf(*error).id)};
    const diag::Diagnostic& first = refused.diagnostics.messages().front();
    const char* const cause = isTolerated(first) ? "it has a form that is not in the handout"
                                                 : "floorc refuses it, but another compiler need not";
    return open(fmt::format("{} ({})", cause, describe(first, refused.sources)));
}

Doubt doubtAboutEnding(const Interpreted& run) {
    switch (run.ending) {
    case Interpreted::Ending::RunTimeError: return "it stops with a run-time error: " + run.error;
    case Interpreted::Ending::StackOverflow: return "it needs too large a stack";
    case Interpreted::Ending::OutOfSteps: return "it runs for too long";
    case Interpreted::Ending::OutputFull: return "it prints too much";
    case Interpreted::Ending::Finished: break;
    }
    return run.status == 0
               ? std::nullopt
               : Doubt(fmt::format("it ends with the status {}, as if it had failed", run.status));
}

} // namespace

Reference consult(const Program& program, const Reading& reading, std::int64_t maxSteps) {
    const Handout handout = handoutOf(*program.language);
    pipeline::Options options = optionsFor(pipeline::Goal::Diagnostics, reading);
    options.diagnostics = {.silencesWarnings = true, .isPedantic = true};
    std::string syntaxError;
    const auto afterStage = [&](const pipeline::Result& soFar, double) {
        if (soFar.stage > pipeline::Stage::Parse) return;
        if (const diag::Diagnostic* error = firstSureError(soFar.diagnostics, handout))
            syntaxError = describe(*error, soFar.sources);
    };
    const auto checked = analyse(program, options, {.afterStage = afterStage});
    if (checked->hasErrors()) return refusalOf(*checked, handout, syntaxError);

    ast::Program& tree = *checked->program;
    if (Doubt doubt = doubtAboutForms(tree, handout)) return open(*doubt);
    if (Doubt doubt = doubtAboutOrder(tree, handout)) return open(*doubt);
    Interpreted run = interpret(lower::lower(tree), program.input, maxSteps);
    if (Doubt doubt = doubtAboutEnding(run)) return open(*doubt);
    if (Doubt doubt = doubtAboutRun(tree, handout, program.input, run)) return open(*doubt);
    return {.standing = Standing::Plain, .output = std::move(run.output), .steps = run.steps};
}

} // namespace floorc::judge
