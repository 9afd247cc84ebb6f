#include "driver/driver.h"

#include "diag/render.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/heap.h"
#include "driver/observer.h"
#include "driver/stages.h"
#include "driver/toolchain.h"
#include "driver/units.h"
#include "interp/interpreter.h"
#include "languages/language.h"
#include "link/link.h"
#include "lower/lower.h"
#include "sema/check.h"
#include "tac/printer.h"
#include "views/c_program.h"
#include "views/flow_graphs.h"
#include "views/quads.h"
#include "views/symbols.h"
#include "views/syntax.h"

#include <unistd.h>

#include <algorithm>

namespace floorc::driver {
namespace {

constexpr std::string_view versionText = "floorc " FLOORC_VERSION "\n";

diag::Colour colourOfMessages() {
    const auto variable = [](const char* name) {
        const char* const value = std::getenv(name);
        return std::string_view(value ? value : "");
    };
    const bool isWanted = isatty(STDERR_FILENO) && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
    return isWanted ? diag::Colour::On : diag::Colour::Off;
}

std::string passList() {
    std::string text;
    for (const opt::PassInfo& pass : opt::passes())
        text += fmt::format("{:<20} {}{}\n", pass.name, pass.summary, pass.isRequired ? " (required)" : "");
    return text;
}

/// Each stage either finishes the work or hands on to the next, and returns the exit status.
class Compilation {
public:
    Compilation(const Options& options, std::span<const Unit> units, const MessageSink& messages)
        : options_(options), units_(units), messages_(messages), diagnostics_(sources_, options.diagnostics),
          observer_(options), tools_(*options.target, options.isVerbose) {}

    int run() {
        const languages::Language& language = *options_.language;
        std::vector<const SourceFile*> files;
        for (const Unit& unit : units_)
            if (const SourceFile* file =
                    languages::load(language, unit.name, unit.bytes, sources_, diagnostics_))
                files.push_back(file);
        observer_.after("decode");
        if (files.size() < units_.size() || emits(Stage::Tokens)) {
            std::string tokens;
            if (emits(Stage::Tokens))
                for (const SourceFile* file : files)
                    tokens += views::tokens(language, *file, diagnostics_).text();
            return reportMessages() ? deliver(tokens) : status::sourceErrors;
        }

        auto program = std::make_unique<ast::Program>(sources_, language.traits, options_.settings);
        for (const SourceFile* file : files) languages::parse(language, *file, *program, diagnostics_);
        observer_.after("parse");
        sema::check(*program, diagnostics_);
        observer_.after("check");
        if (diagnostics_.errorCount() > 0 && language.relative && options_.mayFallBack)
            return tryRelative(*language.relative, *files.front());
        if (!reportMessages()) return status::sourceErrors;
        // A part of a program has no code until it is linked.
        if (options_.action == Action::Object && !program->isComplete) return fromAssembly({});
        if (options_.action == Action::Check) return deliver({});
        if (emits(Stage::Ast)) return deliver(views::syntaxTree(*program).text());

        if (emits(Stage::Html))
            return deliver(views::page(sources_, recordStages(*program, language, options_, tools_)));

        const bool keepsSymbols = options_.hasDebugInfo && options_.level == opt::Level::O0;
        tac::Module module =
            lower::lower(*program, keepsSymbols ? lower::Symbols::Keep : lower::Symbols::Omit);
        if (keepsSymbols && program->main)
            start_ = module.functions[tac::FunctionId(program->main->id.index())].name;
        observer_.after("lower", module);
        if (emits(Stage::Symbols)) return deliver(views::symbols(*program, module).text());
        if (emits(Stage::Quads)) return deliver(views::quads(module).text());
        if (emits(Stage::C)) return deliver(views::cProgram(module, program->integerBits()));
        if (emits(Stage::Tac)) return deliver(tac::print(module));
        program.reset();
        return fromSourceForm(module);
    }

private:
    bool emits(Stage stage) const { return options_.action == Action::Emit && options_.stage == stage; }

    /// For a file with errors whose extension two languages use. It is the other's if it is right in that
    /// one, and has something that only that one has.
    int tryRelative(const languages::Language& relative, const SourceFile& file) const {
        diag::Engine unheard(sources_);
        ast::Program program(sources_, relative.traits, options_.settings);
        languages::parse(relative, file, program, unheard);
        sema::check(program, unheard);
        const bool speaks = program.hasTellingForm && !options_.wantsJson;
        if (!program.hasTellingForm || unheard.hasErrors()) {
            reportMessages();
            if (speaks)
                report("note", fmt::format("if '{}' is {}, give '-x {}' to see its errors in that language",
                                           file.name(), relative.traits.name, relative.id));
            return status::sourceErrors;
        }
        if (speaks)
            report("note",
                   fmt::format("'{}' is not {} but {}, and is compiled as that; its own extension is {}",
                               file.name(), options_.language->traits.name, relative.traits.name,
                               relative.extensions.front()));
        Options options = options_;
        options.language = &relative;
        return Compilation(options, units_, messages_).run();
    }

    /// False if the source is refused.
    bool reportMessages() const {
        messages_(options_.wantsJson ? diag::renderJson(diagnostics_)
                                     : diag::render(diagnostics_, colourOfMessages()));
        return !diagnostics_.hasErrors();
    }

    int fromSourceForm(tac::Module& module) {
        lower::makePlain(module);
        observer_.after("make plain", module);
        opt::Options optimiser{.level = options_.level, .disabled = options_.disabledPasses};
        if (observer_.watchesPasses())
            optimiser.afterPass = std::bind_front(&Observer::afterPass, &observer_);
        opt::optimise(module, optimiser);
        observer_.afterOptimising(module);
        if (emits(Stage::Cfg)) return deliver(views::flowGraph(module));
        if (emits(Stage::Ssa)) {
            // At -O0 no pass has run, and the form is shown as it is first built.
            if (options_.level == opt::Level::O0) opt::convertToSsa(module);
            return deliver(tac::print(module));
        }

        const bool interprets =
            options_.action == Action::Interpret || (options_.action == Action::Run && !canRunNatively());
        link::addRuntime(module, interprets ? link::Platform() : options_.target->machine,
                         options_.stressesCollector ? link::Collecting::Always : link::Collecting::WhenDue);
        observer_.after("runtime", module);
        if (!interprets) return fromLinked(module);
        observer_.reportTimes();
        trimHeap();
        return interp::run(module, {.maxSteps = options_.maxSteps});
    }

    bool canRunNatively() const {
        const std::optional<std::string> missing = tools_.missingForRun();
        if (missing) report("note", fmt::format("{}. Interpreting the program instead", *missing));
        return !missing;
    }

    int fromLinked(const tac::Module& module) {
        riscv::Options backEnd{.target = options_.target->machine};
        if (options_.action == Action::Assembly)
            backEnd.sourceLine = [&](tac::Line line) { return textOf(line); };
        if (options_.hasDebugInfo) backEnd.debugFolder = currentFolder();
        std::string assembly;
        try {
            assembly = link::withStartUp(riscv::generateAssembly(module, backEnd), backEnd.target);
        } catch (const riscv::TooLarge& error) {
            messages_(fmt::format("{}: error: {}\n", module.files.front().name, error.what()));
            return status::sourceErrors;
        }
        observer_.after("back end");
        return fromAssembly(std::move(assembly));
    }

    int fromAssembly(std::string assembly) {
        if (options_.action == Action::Assembly) return deliver(assembly);

        if (!options_.assemblyOutput.empty()) writeOutput(options_.assemblyOutput, assembly);
        if (options_.action == Action::Object) assembly += sectionFor(units_.front(), options_);
        const std::string object = tools_.assemble(assembly);
        observer_.after("assembler");
        if (options_.action == Action::Object) return deliver(object);

        const std::string executable = tools_.link(object);
        observer_.after("linker");
        if (options_.action == Action::Executable) return deliver(executable, FileMode::Executable);
        observer_.reportTimes();
        if (options_.action == Action::Debug) return tools_.debug(executable, start_);
        tools_.become(executable);
    }

    std::string_view textOf(tac::Line line) const {
        for (const auto& file : sources_.files())
            if (line - file->firstLine() < file->lineCount())
                return file->text(file->rangeOfLine(line - file->firstLine() + 1));
        return {};
    }

    int deliver(std::string_view result, FileMode mode = FileMode::Plain) const {
        if (!options_.output.empty()) writeOutput(options_.output, result, mode);
        observer_.reportTimes();
        return status::done;
    }

    const Options& options_;
    std::span<const Unit> units_;
    const MessageSink& messages_;
    Sources sources_;
    diag::Engine diagnostics_;
    Observer observer_;
    Toolchain tools_;
    /// The function that --debug stops in. The optimiser may leave no other than the entry.
    std::string start_ = tac::programEntry;
};

std::size_t sourceSizeOf(std::span<const Unit> units) {
    std::size_t size = 0;
    for (const Unit& unit : units) size += unit.bytes.size();
    return size;
}

int compile(Options options, const MessageSink& messages) {
    const std::vector<Unit> units = readUnits(options);
    prepareHeap(sourceSizeOf(units));
    if (options.action == Action::Emit && options.stage == Stage::C && !options.language->hasOnlyIntegers)
        throw Failure(fmt::format("'--emit c' is for the languages that have only integers, and not for {}",
                                  options.language->traits.name));
    options.settings.isPartial =
        options.action == Action::Object && options.language->traits.allowsSeveralFiles;

    // An object's warnings were given when it was made, so those of any sources beside it are found
    // separately.
    if (std::ranges::any_of(units, &Unit::isFromObject)) {
        Options alone = options;
        alone.action = Action::Check;
        alone.output.clear();
        alone.settings.isPartial = true;
        for (const Unit& unit : units)
            if (!unit.isFromObject && Compilation(alone, {&unit, 1}, messages).run() != status::done)
                return status::sourceErrors;
        options.diagnostics = {.silencesWarnings = true};
    }
    return Compilation(options, units, messages).run();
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
    writeOutput(std::string(standardStream), text);
    return status::done;
}

} // namespace

int run(const Options& options, const MessageSink& messages) {
    if (options.action == Action::Help) return show(helpText());
    if (options.action == Action::Version) return show(versionText);
    if (options.action == Action::ListPasses) return show(passList());
    if (options.isVerbose) say(versionText);
    const bool makesSeveral = options.action == Action::Object && options.inputs.size() > 1;
    return makesSeveral ? compileEach(options, messages) : compile(options, messages);
}

} // namespace floorc::driver
