#include "tools/floorc/option_table.h"

#include "languages/language.h"
#include "system/failure.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <functional>

namespace floorc::tools {
namespace {

using pipeline::Target;
using pipeline::targets;
using system::Failure;

using Names = std::vector<std::string_view>;
using Value = const std::string&;

template <class Range, class Projection>
Names namesOf(const Range& range, Projection name) {
    Names names;
    for (const auto& each : range) names.push_back(std::invoke(name, each));
    return names;
}

void setAction(Draft& draft, Action action, const std::string& option) {
    const auto isPair = [&](Action a, Action b) {
        return (draft.action == a && action == b) || (draft.action == b && action == a);
    };
    if (draft.action >= Action::Help) return;
    if (isPair(Action::Assembly, Action::Object))
        action = Action::Assembly;
    else if (isPair(Action::Run, Action::Interpret))
        action = Action::Interpret;
    else if (action < Action::Help && !draft.actionOption.empty() && draft.actionOption != option)
        throw Failure(fmt::format("'{}' and '{}' cannot be used together", draft.actionOption, option));
    if (draft.action != action) draft.actionOption = option;
    draft.action = action;
}

void setOutput(Draft& draft, Value path) {
    if (path.empty()) throw Failure("'-o' needs a path");
    if (!draft.output.empty()) throw Failure("'-o' is given twice");
    draft.output = path;
}

void setView(Draft& draft, Value kind) {
    draft.goal = static_cast<pipeline::Goal>(
        choose("--emit", kind, {"tokens", "ast", "symbols", "quads", "c", "tac", "ssa", "cfg", "html"}));
    setAction(draft, Action::Emit, "--emit " + kind);
}

void setMessageFormat(Draft& draft, Value format) {
    draft.wantsJson = choose("--diagnostics-format", format, {"text", "json"}) == 1;
}

void setLanguage(Draft& draft, Value id) {
    draft.language = languages::all()[choose("-x", id, namesOf(languages::all(), &languages::Language::id))];
}

void setTarget(Draft& draft, Value name) {
    draft.target = &targets[choose("--target", name, namesOf(targets, &Target::name))];
}

void setMaxSteps(Draft& draft, Value text) {
    std::int64_t steps = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), steps);
    if (error != std::errc() || end != text.data() + text.size() || steps <= 0)
        throw Failure(
            fmt::format("'--max-steps' takes a whole number from 1 to {}, not '{}'", INT64_MAX, text));
    draft.maxSteps = steps;
}

void setForBound(Draft& draft, Value reading) {
    const bool isInclusive = choose("--for-bound", reading, {"exclusive", "inclusive"}) == 1;
    draft.settings.forBound = isInclusive ? ast::ForBound::Inclusive : ast::ForBound::Exclusive;
}

void setDivision(Draft& draft, Value rounding) {
    const bool truncates = choose("--division", rounding, {"floor", "truncate"}) == 1;
    draft.settings.division = truncates ? ast::Division::Truncate : ast::Division::Floor;
}

void setRepeatUntil(Draft& draft, Value truth) {
    draft.settings.repeatUntil = choose("--repeat-until", truth, {"false", "true"}) == 1;
}

void setPedantic(Draft& draft, Value) {
    draft.settings.isPedantic = draft.diagnostics.isPedantic = true;
}

/// A pass's alias is accepted, but never suggested.
opt::PassInfo choosePass(std::string_view option, Value name) {
    const std::vector<opt::PassInfo> passes = opt::passes();
    for (const opt::PassInfo& pass : passes)
        if (!pass.alias.empty() && name == pass.alias) return pass;
    return passes[choose(option, name, namesOf(passes, &opt::PassInfo::name))];
}

void disablePass(Draft& draft, Value name) {
    if (choosePass("--disable-pass", name).isRequired)
        throw Failure(
            fmt::format("the pass '{}' cannot be disabled, as the code would be wrong without it", name));
    draft.disabledPasses.push_back(name);
}

void dumpAfter(Draft& draft, Value name) {
    if (name != "all") choosePass("--dump-after", name);
    draft.dumpedPasses.push_back(name);
}

/// The levels of gcc that floorc lacks become the nearest that it has.
void setLevel(Draft& draft, Value level) {
    draft.isLevelGiven = true;
    if (level == "0" || level == "g")
        draft.level = opt::Level::O0;
    else if (level == "s")
        draft.level = opt::Level::Os;
    else if (level == "1" || level.empty())
        draft.level = opt::Level::O1;
    else if (level == "2" || level == "3")
        draft.level = opt::Level::O2;
    else
        throw Failure(fmt::format("unknown option '-O{}'; the levels are -O0, -O1 and -O2", level));
}

/// Every warning is on to start with, so -Wall and -Wextra have nothing to do.
void setWarning(Draft& draft, Value text) {
    const bool isOff = text.starts_with("no-");
    const std::string name = text.substr(isOff ? 3 : 0);
    if (name == "error") draft.diagnostics.warningsAreErrors = !isOff;
    if (name == "error" || text == "all" || text == "extra") return;
    const Names known = diag::warningNames();
    if (std::ranges::count(known, name) == 0) {
        const std::string message = fmt::format("no warning is called '{}'{}", name, suggestion(name, known));
        // As in gcc, turning off a warning that does not exist does not stop a build.
        if (!isOff) throw Failure(message);
        return system::report("warning", message);
    }
    std::erase(draft.diagnostics.disabledWarnings, name);
    if (isOff) draft.diagnostics.disabledWarnings.push_back(name);
}

// clang-format off
constexpr Option<Draft> table[] = {
    {"-o", "PATH", "write the result there; - is standard output", setOutput, "What to make"},
    {"-S", "", "stop at assembly (FILE.s)", [](Draft& d, Value) { setAction(d, Action::Assembly, "-S"); }},
    {"-c", "", "stop at an object (FILE.o)", [](Draft& d, Value) { setAction(d, Action::Object, "-c"); }},
    {"--check", "", "report errors and write nothing", [](Draft& d, Value) { setAction(d, Action::Check, "--check"); }},
    {"--run", "", "compile, and run under QEMU", [](Draft& d, Value) { setAction(d, Action::Run, "--run"); }},
    {"--interpret", "", "run in floorc's own interpreter",
     [](Draft& d, Value) { setAction(d, Action::Interpret, "--interpret"); }},
    {"--debug", "", "compile with -g -O0, and run under QEMU in gdb",
     [](Draft& d, Value) { setAction(d, Action::Debug, "--debug"); }},
    {"--max-steps", "N", "with --interpret: stop after N instructions", setMaxSteps},
    {"--emit", "KIND", "print a stage: tokens, ast, symbols, quads, c, tac, ssa, cfg or html", setView},
    {"--lsp", "", "serve an editor, by the Language Server Protocol",
     [](Draft& d, Value) { setAction(d, Action::LanguageServer, "--lsp"); }},

    {"-x", "LANGUAGE", "the source's language, whatever its extension", setLanguage, "How to compile"},
    {"-O0, -O1, -O2, -Os", "", "how much to optimise; -O2 is the default, and -Os is for size", nullptr},
    {"-g", "", "add information for a debugger; variables too at -O0", [](Draft& d, Value) { d.hasDebugInfo = true; }},
    {"--target", "T", "rv64 (the default), rv32 or rars", setTarget},
    {"--no-checks", "", "leave out bounds, null and zero-divisor checks",
     [](Draft& d, Value) { d.settings.hasChecks = false; }},
    {"--for-bound", "WHICH", "greek++: a counted loop's bound is exclusive or inclusive", setForBound},
    {"--repeat-until", "BOOL", "greek++: the condition that ends a repeat loop, true or false", setRepeatUntil},
    {"--division", "HOW", "cpy, CutePy: floor as in Python (the default), or truncate", setDivision},

    {"--pedantic", "", "make each tolerated form an error", setPedantic, "Messages"},
    {"-w", "", "show no warnings", [](Draft& d, Value) { d.diagnostics.silencesWarnings = true; }},
    {"-Werror", "", "treat warnings as errors", nullptr},
    {"-Wno-NAME", "", "turn off the warning NAME", nullptr},
    {"--diagnostics-format", "FORMAT", "text (the default), or json for other programs", setMessageFormat},
    {"-v", "", "show the version and each tool's command", [](Draft& d, Value) { d.isVerbose = true; }},
    {"--help", "", "show this text", [](Draft& d, Value) { setAction(d, Action::Help, "--help"); }},
    {"--version", "", "show the version", [](Draft& d, Value) { setAction(d, Action::Version, "--version"); }},

    {"--list-passes", "", "list the optimiser's passes",
     [](Draft& d, Value) { setAction(d, Action::ListPasses, "--list-passes"); }, "Looking into the compiler"},
    {"--disable-pass", "NAME", "leave out a pass", disablePass},
    {"--dump-after", "NAME", "print the code after a pass, or after all, on standard error", dumpAfter},
    {"--time-passes", "", "print the time of each stage and pass", [](Draft& d, Value) { d.timesPasses = true; }},
    {"--verify", "", "verify the code after each stage and pass", [](Draft& d, Value) { d.verifies = true; }},
    {"--stress-gc", "", "collect garbage at every allocation, and poison what is freed",
     [](Draft& d, Value) { d.stressesCollector = true; }},
};
// clang-format on

} // namespace

std::span<const Option<Draft>> optionTable() {
    return table;
}

bool applyJoinedOption(Draft& draft, const std::string& argument) {
    if (argument.starts_with("-O"))
        setLevel(draft, argument.substr(2));
    else if (argument == "-pedantic" || argument == "-Wpedantic")
        setPedantic(draft, {});
    else if (argument.starts_with("-W"))
        setWarning(draft, argument.substr(2));
    else if (argument == "-h")
        setAction(draft, Action::Help, argument);
    else
        return false;
    return true;
}

} // namespace floorc::tools
