#include "tools/floorjudge/options.h"

#include "system/failure.h"
#include "system/parallel.h"
#include "tools/arguments/arguments.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::tools::floorjudge {
namespace {

using judge::Reading;
using system::Failure;
using Value = const std::string&;

const languages::Language* languageNamed(Value id) {
    std::vector<std::string_view> ids;
    for (const languages::Language* language : languages::all()) ids.push_back(language->id);
    return languages::all()[choose("-x", id, ids)];
}

int count(std::string_view option, Value text, std::uint64_t least, std::uint64_t most) {
    return static_cast<int>(parseNumber(option, text, least, most));
}

const std::string& notEmpty(std::string_view option, Value text) {
    if (text.empty()) throw Failure(fmt::format("'{}' needs a value", option));
    return text;
}

template <class Answer>
void settle(Options& options, Answer Reading::*question, Answer answer) {
    std::erase_if(options.plan.readings, [&](const Reading& reading) { return reading.*question != answer; });
    if (options.plan.readings.empty()) throw Failure("two options give opposite readings");
}

void setForBound(Options& options, Value which) {
    const bool isInclusive = choose("--for-bound", which, {"exclusive", "inclusive"}) == 1;
    settle(options, &Reading::forBound, isInclusive ? ast::ForBound::Inclusive : ast::ForBound::Exclusive);
}

void setRepeatUntil(Options& options, Value truth) {
    settle(options, &Reading::repeatUntil, choose("--repeat-until", truth, {"false", "true"}) == 1);
}

void setDivision(Options& options, Value how) {
    const bool truncates = choose("--division", how, {"floor", "truncate"}) == 1;
    settle(options, &Reading::division, truncates ? ast::Division::Truncate : ast::Division::Floor);
}

// clang-format off
constexpr Option<Options> table[] = {
    {"-x", "LANGUAGE", "floor2009, cimple, starlet, greekpp, latte-flat, latte, casepp, minimalpp, cpy or cutepy",
     [](Options& o, Value id) { o.plan.language = languageNamed(id); }, "What to test with"},
    {"--tests", "FOLDER", "add your own programs; NAME.in is the input of NAME",
     [](Options& o, Value path) { o.testFolders.push_back(notEmpty("--tests", path)); }},
    {"--ladder", "FOLDER", "use this copy of the ladder",
     [](Options& o, Value path) { o.plan.ladderFolder = notEmpty("--ladder", path); }},
    {"--only", "TEST", "run only the test with this name; may be given again",
     [](Options& o, Value name) { o.plan.only.push_back(name); }},
    {"--programs", "N", "how many programs to generate (default 40)",
     [](Options& o, Value n) { o.plan.generatedPrograms = count("--programs", n, 0, judge::maxGeneratedPrograms); }},
    {"--seed", "N", "which ones (default 1)", [](Options& o, Value n) { o.plan.seed = parseNumber("--seed", n); }},
    {"--input", "FILE", "the input of the SOURCE", [](Options& o, Value path) { o.inputFile = path; }},
    {"--for-bound", "WHICH", "greek++: accept only an exclusive, or only an inclusive, bound", setForBound},
    {"--repeat-until", "BOOL", "greek++: accept only true, or only false, as what ends a repeat loop", setRepeatUntil},
    {"--division", "HOW", "cpy, CutePy: accept only floor, or only truncate", setDivision},

    {"-j", "N", "tests at once (default: the cores)",
     [](Options& o, Value n) { o.plan.workers = count("-j", n, 1, 256); }, "How to run the compiler"},
    {"--timeout", "SECONDS", "its time for one program (default 5)",
     [](Options& o, Value n) { o.compiler.seconds = count("--timeout", n, 1, 3600); }},
    {"--memory", "MIB", "its memory (default 1024)",
     [](Options& o, Value n) { o.compiler.memoryBytes = std::int64_t{count("--memory", n, 16, 1 << 20)} << 20; }},
    {"--copy", "", "run it inside a copy of the current folder", [](Options& o, Value) { o.compiler.copiesFolder = true; }},
    {"--accepts-with", "SIGN", "for a parser: text that it prints for a valid program, or status:N",
     [](Options& o, Value sign) { o.compiler.acceptsWith = notEmpty("--accepts-with", sign); }},
    {"--refuses-with", "SIGN", "the same for a wrong program",
     [](Options& o, Value sign) { o.compiler.refusesWith = notEmpty("--refuses-with", sign); }},
    {"--rars", "JAR", "run RISC-V assembly in this rars.jar", [](Options& o, Value path) { o.rarsJar = notEmpty("--rars", path); }},

    {"--json", "FILE", "write the report as JSON too; - is standard output",
     [](Options& o, Value path) { o.jsonFile = notEmpty("--json", path); }, "Reports"},
    {"--html", "FILE", "as one page that works offline", [](Options& o, Value path) { o.htmlFile = notEmpty("--html", path); }},
    {"--junit", "FILE", "as JUnit's XML", [](Options& o, Value path) { o.junitFile = notEmpty("--junit", path); }},
    {"--class", "FOLDER", "judge each subfolder as a student's compiler; COMMAND may be left out",
     [](Options& o, Value path) { o.classFolder = notEmpty("--class", path); }},
    {"--out", "FOLDER", "keep each fault's files there; with --class, the pages and class.csv (default class-report)",
     [](Options& o, Value path) { o.outFolder = notEmpty("--out", path); }},
    {"--help", "", "show this text", [](Options& o, Value) { o.task = Task::Help; }},
    {"--version", "", "show the version", [](Options& o, Value) { o.task = Task::Version; }},
};
// clang-format on

/// These options bear on a test's result, so the command that repeats it needs them too.
constexpr std::string_view repeatedOptions[] = {
    "-x",       "--tests", "--ladder",       "--seed",         "--input", "--timeout",
    "--memory", "--copy",  "--accepts-with", "--refuses-with", "--rars"};

Syntax commandSyntax() {
    return syntaxOf<Options>("floorjudge", table);
}

void apply(const Syntax& syntax, const Argument& argument, Options& options) {
    std::vector<std::string>& repeated = options.plan.repeatWith;
    if (argument.kind == Argument::Kind::Unknown) failUnknownOption(syntax, argument.text);
    if (argument.kind == Argument::Kind::Operand) {
        options.files.push_back(argument.text);
        repeated.push_back(argument.text);
        return;
    }
    const Option<Options>& row = table[argument.row];
    row.apply(options, argument.text);
    if (std::ranges::count(repeatedOptions, row.name) == 0) return;
    repeated.emplace_back(row.name);
    if (!row.value.empty()) repeated.push_back(argument.text);
}

Task taskOf(const Options& options) {
    if (!options.classFolder.empty()) return Task::Class;
    if (!options.compiler.command.empty()) return Task::Compiler;
    if (options.files.size() >= 2 && (languages::ofPath(options.files.front()) ||
                                      (options.plan.language && !system::findOnPath(options.files.front()))))
        return Task::Pair;
    throw Failure("no compiler to judge; put its command after '--', as in: "
                  "floorjudge -x casepp -- python3 compiler.py");
}

void checkCombination(const Options& options) {
    if (!options.plan.language && options.files.empty())
        throw Failure("no language; give one as in -x casepp");
    if (options.inputFile && options.task != Task::Pair && options.files.size() != 1)
        throw Failure("'--input' goes with one source file");
    if (options.task == Task::Pair && !(options.testFolders.empty() && options.plan.only.empty()))
        throw Failure("'--tests' and '--only' need a compiler's command, after '--'");
    const std::string* const reports[] = {&options.jsonFile, &options.htmlFile, &options.junitFile};
    for (const std::string* report : reports) {
        if (report->empty()) continue;
        if (options.task == Task::Class)
            throw Failure("'--class' writes every report into one folder; name it with '--out'");
        if (std::ranges::count_if(reports, [&](const std::string* other) { return *other == *report; }) > 1)
            throw Failure(fmt::format("two reports cannot both go to '{}'", *report));
    }
}

} // namespace

Options parseOptions(const std::vector<std::string>& words) {
    Options options;
    options.plan.workers = system::coreCount();
    options.plan.repeatWith = {"floorjudge"};

    const auto divide = std::ranges::find(words, "--");
    if (divide != words.end()) options.compiler.command.assign(divide + 1, words.end());
    const Syntax syntax = commandSyntax();
    for (const Argument& argument : splitArguments(syntax, {words.begin(), divide}))
        apply(syntax, argument, options);

    if (options.task == Task::Help || options.task == Task::Version) return options;
    options.task = taskOf(options);
    checkCombination(options);
    return options;
}

std::string helpText() {
    return "usage: floorjudge -x LANGUAGE [options] [SOURCE...] -- COMMAND...\n"
           "       floorjudge [options] SOURCE FILE...\n"
           "       floorjudge -x LANGUAGE [options] --class FOLDER [-- COMMAND...]\n\n"
           "Tests a compiler, and shows the smallest program that it gets wrong. A source's name is added "
           "to\n"
           "COMMAND, or replaces {}. The second form judges quads or assembly that you already have.\n" +
           describeOptions(commandSyntax()) +
           "\nExit status: 0 nothing is wrong; 1 faults were found; 2 wrong usage, or the compiler or a "
           "needed\n"
           "tool cannot be started; 70 an internal error.\n";
}

} // namespace floorc::tools::floorjudge
