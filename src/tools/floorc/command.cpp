#include "tools/floorc/command.h"

#include "interp/interpreter.h"
#include "languages/language.h"
#include "pipeline/pipeline.h"
#include "system/files.h"
#include "system/heap.h"
#include "system/parallel.h"
#include "tools/floorc/language_server.h"
#include "tools/floorc/toolchain.h"
#include "tools/floorc/units.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::tools {
namespace {

namespace status = system::status;
using pipeline::Goal;
using system::FileMode;

constexpr std::string_view versionText = "floorc " FLOORC_VERSION "\n";

std::string passList() {
    std::string text;
    for (const opt::PassInfo& pass : opt::passes())
        text += fmt::format("{:<20} {}{}{}\n", pass.name, pass.summary, pass.isRequired ? " (required)" : "",
                            pass.alias.empty() ? "" : fmt::format(" (also called {})", pass.alias));
    return text;
}

/// One run of the pipeline, and then whatever the action does with its result.
/// Each thread takes address space for its stack, and more than a few would only wait for the serial stages.
Workers findWorkers() {
    constexpr int mostThreads = 4;
    const int threads = std::min(system::coreCount(), mostThreads);
    if (threads == 1) return {};
    return Workers([threads](std::size_t count, const Workers::Work& work) {
        system::forEachInParallel(count, threads, work);
    });
}

class Job {
public:
    Job(const Options& options, std::span<const Unit> units, const MessageSink& messages)
        : options_(options), units_(units), reporter_(options, messages),
          tools_(*options.target, options.isVerbose) {}

    /// Returns the exit status.
    int run() {
        const pipeline::Options request = makeRequest();
        const std::unique_ptr<pipeline::Result> result =
            pipeline::compile(units_, request, reporter_.observer());
        reporter_.conclude(*result);
        if (result->hasErrors()) return status::sourceErrors;
        if (!missingToolNote_.empty()) system::report("note", missingToolNote_);
        if (request.goal == Goal::Interpretable) return interpret(result->module);
        if (request.goal != Goal::Assembly || options_.action == Action::Assembly)
            return deliver(result->text);
        return assembleAndLink(*result);
    }

private:
    pipeline::Options makeRequest() {
        pipeline::Options request = options_;
        request.goal = chooseGoal();
        request.showsSourceLines = options_.action == Action::Assembly;
        if (options_.hasDebugInfo) request.debugFolder = system::currentFolder();
        if (request.goal == Goal::Html) request.graphs = findDrawer();
        request.workers = findWorkers();
        return request;
    }

    Goal chooseGoal() {
        switch (options_.action) {
        case Action::Emit: return options_.goal;
        case Action::Check: return Goal::Diagnostics;
        case Action::Interpret: return Goal::Interpretable;
        case Action::Run:
            if (const std::optional<std::string> missing = tools_.missingForRun()) {
                missingToolNote_ = *missing + ". Interpreting the program instead";
                return Goal::Interpretable;
            }
            return Goal::Assembly;
        default: return Goal::Assembly;
        }
    }

    pipeline::GraphDrawer findDrawer() {
        const std::optional<std::string> missing = Toolchain::missingForDrawing();
        if (!missing) return {.draw = [this](std::string_view graph) { return tools_.draw(graph); }};
        missingToolNote_ = *missing + ". The page will have no flow graphs";
        return {.whyNot = *missing};
    }

    int interpret(const tac::Module& module) const {
        reporter_.reportTimes();
        system::trimHeap();
        return interp::run(module, {.maxSteps = options_.maxSteps});
    }

    int assembleAndLink(pipeline::Result& result) {
        std::string& assembly = result.text;
        if (!options_.assemblyOutput.empty()) system::writeOutput(options_.assemblyOutput, assembly);
        if (options_.action == Action::Object)
            assembly += sectionFor(units_.front(), result.language, options_);
        const std::string object = tools_.assemble(assembly);
        reporter_.afterTool("assembler");
        if (options_.action == Action::Object) return deliver(object);

        const std::string executable = tools_.link(object);
        reporter_.afterTool("linker");
        if (options_.action == Action::Executable) return deliver(executable, FileMode::Executable);
        reporter_.reportTimes();
        if (options_.action == Action::Debug) return tools_.debug(executable, result.startFunction);
        return tools_.run(executable);
    }

    int deliver(std::string_view bytes, FileMode mode = FileMode::Plain) const {
        if (!options_.output.empty()) system::writeOutput(options_.output, bytes, mode);
        reporter_.reportTimes();
        return status::done;
    }

    const Options& options_;
    std::span<const Unit> units_;
    Reporter reporter_;
    Toolchain tools_;
    /// Says what is done in place of a tool that is not installed.
    std::string missingToolNote_;
};

std::size_t sourceSizeOf(std::span<const Unit> units) {
    std::size_t size = 0;
    for (const Unit& unit : units) size += unit.bytes.size();
    return size;
}

int compile(Options options, const MessageSink& messages) {
    const std::vector<Unit> units = readUnits(options);
    system::prepareHeap(sourceSizeOf(units));
    if (options.action == Action::Emit && !pipeline::isPossible(options.goal, *options.language))
        throw system::Failure(
            fmt::format("'--emit c' is for the languages that have only integers, and not for {}",
                        options.language->traits.name));
    options.settings.isPartial =
        options.action == Action::Object && options.language->traits.allowsSeveralFiles;

    // An object's warnings were given when it was made, so those of any sources beside it are found
    // separately.
    if (std::ranges::any_of(options.inputs, namesObject)) {
        Options alone = options;
        alone.action = Action::Check;
        alone.output.clear();
        alone.settings.isPartial = true;
        for (std::size_t i = 0; i < units.size(); ++i)
            if (!namesObject(options.inputs[i]) && Job(alone, {&units[i], 1}, messages).run() != status::done)
                return status::sourceErrors;
        options.diagnostics = {.silencesWarnings = true};
    }
    return Job(options, units, messages).run();
}

int compileEach(const Options& options, const MessageSink& messages) {
    int worst = status::done;
    for (const std::string& input : options.inputs) {
        Options one = options;
        one.inputs = {input};
        one.output = defaultOutput(options, input);
        worst = std::max(worst, compile(one, messages));
    }
    return worst;
}

int show(std::string_view text) {
    system::writeOutput(std::string(system::standardStream), text);
    return status::done;
}

} // namespace

int run(const Options& options, const MessageSink& messages) {
    if (options.action == Action::Help) return show(helpText());
    if (options.action == Action::Version) return show(versionText);
    if (options.action == Action::ListPasses) return show(passList());
    if (options.action == Action::LanguageServer) return runLanguageServer(options);
    if (options.isVerbose) system::say(versionText);
    const bool makesSeveral = options.action == Action::Object && options.inputs.size() > 1;
    return makesSeveral ? compileEach(options, messages) : compile(options, messages);
}

} // namespace floorc::tools
