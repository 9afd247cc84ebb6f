// The `floorgen` command.
#include "generator/course.h"
#include "generator/generate.h"
#include "system/failure.h"
#include "system/files.h"
#include "tools/arguments/arguments.h"

#include <fmt/format.h>

namespace floorc::generator {
namespace {

using system::Failure;
using tools::Argument;
using tools::parseNumber;

constexpr int runTimeErrorStatus = 3;
constexpr std::uint64_t maxSize = 20000;
constexpr std::uint64_t maxRounds = 100000000;

enum class Task : std::uint8_t { Program, Expected, Save, Statements, ListFeatures, Help, Version };

struct Command {
    Request request;
    Task task = Task::Program;
    bool hasSeed = false;
    bool hasDivision = false;
    bool isNarrow = false;
    std::string stem;
    bool hasSize = false;
    bool isCourse = false;
    /// The last option given that means nothing without --course.
    std::string courseOption;
    std::optional<Features> only;
    Features turnedOff;
    std::optional<Edition> edition;
};

std::vector<Span> parseSpans(std::string_view list) {
    std::vector<Span> spans;
    for (std::size_t start = 0; start <= list.size();) {
        const std::string_view item = list.substr(start, list.find(',', start) - start);
        const std::size_t dash = item.find('-');
        const std::uint64_t first = parseNumber("--without", item.substr(0, dash));
        spans.push_back(
            {first, dash == item.npos ? first : parseNumber("--without", item.substr(dash + 1), first)});
        start += item.size() + 1;
    }
    return spans;
}

const Dialect& parseLanguage(std::string_view id) {
    std::string ids;
    for (const Dialect& dialect : dialects()) {
        if (dialect.id == id) return dialect;
        ids += fmt::format("{}{}", ids.empty() ? "" : ", ", dialect.id);
    }
    throw Failure(fmt::format("unknown language '{}'; the languages are {}", id, ids));
}

void choose(Command& command, Task task) {
    if (command.task != Task::Program && command.task != task)
        throw Failure(
            "give only one of --expected, --save, --statements, --list-features, --help and --version");
    command.task = task;
}

using Value = const std::string&;

void setSeed(Command& command, Value number) {
    command.request.seed = parseNumber("--seed", number);
    command.hasSeed = true;
}

void setSize(Command& command, Value number) {
    command.request.size = static_cast<std::int64_t>(parseNumber("--size", number, 1, maxSize));
    command.hasSize = true;
}

void setRounds(Command& command, Value number) {
    command.request.rounds = static_cast<std::int64_t>(parseNumber("--rounds", number, 1, maxRounds));
}

void setBits(Command& command, Value bits) {
    if (bits != "32" && bits != "64") throw Failure(fmt::format("--bits takes 32 or 64, not '{}'", bits));
    command.isNarrow = bits == "32";
}

void setDivision(Command& command, Value way) {
    if (way != "floor" && way != "truncate")
        throw Failure(fmt::format("--division takes floor or truncate, not '{}'", way));
    command.request.truncates = way == "truncate";
    command.hasDivision = true;
}

void setStem(Command& command, Value stem) {
    choose(command, Task::Save);
    command.stem = stem;
}

Feature parseFeature(std::string_view name) {
    if (const std::optional<Feature> feature = featureNamed(name)) return *feature;
    std::vector<std::string_view> names;
    for (const Feature feature : Features::all().list()) names.push_back(nameOf(feature));
    const std::string guess = tools::suggestion(name, names);
    throw Failure(fmt::format("unknown feature '{}'{}", name,
                              guess.empty() ? "; see 'floorgen --list-features'" : guess));
}

Features parseFeatures(std::string_view list) {
    Features features;
    for (std::size_t start = 0; !list.empty() && start <= list.size();) {
        const std::string_view name = list.substr(start, list.find(',', start) - start);
        features.add(parseFeature(name));
        start += name.size() + 1;
    }
    return features;
}

void keepOnly(Command& command, Value list) {
    command.only = command.only.value_or(Features());
    command.only->add(parseFeatures(list));
    command.courseOption = "--features";
}

void turnOff(Command& command, Value list) {
    command.turnedOff.add(parseFeatures(list));
    command.courseOption = "--no-features";
}

void setEdition(Command& command, Value year) {
    if (year != "2021" && year != "2022")
        throw Failure(fmt::format("--edition takes 2021 or 2022, not '{}'", year));
    command.edition = year == "2021" ? Edition::Of2021 : Edition::Of2022;
    command.courseOption = "--edition";
}

// clang-format off
constexpr tools::Option<Command> table[] = {
    {"-x", "LANGUAGE", "floor2009, cimple, starlet, greekpp, latte-flat, latte, casepp, minimalpp, cpy or cutepy",
     [](Command& c, Value id) { c.request.dialect = &parseLanguage(id); }, "Which program"},
    {"--seed", "N", "which program", setSeed},
    {"--size", "N", "about how many lines it has (default 200, or 40 with --course; at most 20000)", setSize},
    {"--may-fail", "", "let it end with a run-time error", [](Command& c, Value) { c.request.mayFail = true; }},
    {"--input", "", "let it read input, which --save writes to STEM.in; without this it reads none",
     [](Command& c, Value) { c.request.readsInput = true; }},
    {"--rounds", "N", "floor2009, latte-flat, latte: a long run instead, which allocates and drops memory N times",
     setRounds},
    {"--growing", "", "with --rounds: keep something from every round", [](Command& c, Value) { c.request.grows = true; }},
    {"--cpp", "", "floor2009: keep to what means the same in C++", [](Command& c, Value) { c.request.isCpp = true; }},
    {"--python", "", "cpy, cutepy: keep to what means the same in Python, so that python3 runs it as it is",
     [](Command& c, Value) { c.request.isPython = true; }},
    {"--division", "WAY", "cpy, cutepy: floor (the default) or truncate, as for floorc", setDivision},
    {"--without", "LIST", "leave out the statements with these numbers, such as 0-20,31, to shrink a program",
     [](Command& c, Value list) { c.request.without = parseSpans(list); }},

    {"--course", "", "a short program that keeps to what the handout plainly allows, for a student's compiler",
     [](Command& c, Value) { c.isCourse = true; }, "Course mode"},
    {"--features", "LIST", "use only these features, such as add,if,less", keepOnly},
    {"--no-features", "LIST", "use none of these features", turnOff},
    {"--no-NAME", "", "do not use this feature, as in --no-recursion", nullptr},
    {"--edition", "YEAR", "cimple: the blocks of 2021 or of 2022 (the default)", setEdition},
    {"--list-features", "", "show the features instead: with -x, those of that language",
     [](Command& c, Value) { choose(c, Task::ListFeatures); }},

    {"--expected", "", "print the program's right output instead; for a run-time error, give its line and exit with 3",
     [](Command& c, Value) { choose(c, Task::Expected); }, "What to do with it"},
    {"--bits", "32|64", "with --expected: the target's width, which integers have in C-imple and CutePy (default 64)", setBits},
    {"--save", "STEM", "write the program to STEM.flr (or its language's extension) and its output to STEM.out,", setStem},
    {"", "", "with the line of any run-time error in STEM.error; for C-imple and CutePy, STEM.32.* too", nullptr},
    {"--statements", "", "print the number of statements instead", [](Command& c, Value) { choose(c, Task::Statements); }},
    {"--help", "", "show this text", [](Command& c, Value) { choose(c, Task::Help); }},
    {"--version", "", "show the version", [](Command& c, Value) { choose(c, Task::Version); }},
};
// clang-format on

tools::Syntax commandSyntax() {
    tools::Syntax syntax = tools::syntaxOf<Command>("floorgen", table);
    syntax.allowsAbbreviations = true;
    syntax.neverAbbreviated = {"--course", "--edition"};
    return syntax;
}

std::string helpText() {
    return "usage: floorgen -x LANGUAGE --seed N [options]\n\n"
           "Prints a random valid program that ends. The same options give the same program anywhere.\n" +
           tools::describeOptions(commandSyntax());
}

void checkCourse(const Command& command) {
    const Request& request = command.request;
    if (request.mayFail || request.rounds > 0 || request.isCpp || request.isPython)
        throw Failure("--course does not work with --may-fail, --rounds, --cpp or --python");
    if (command.edition && request.dialect->id != "cimple")
        throw Failure("--edition works only with -x cimple");
    if (request.readsInput && command.turnedOff.has(Feature::Input))
        throw Failure("--input does not work with the feature 'input' turned off");
    const Features lacking = command.only.value_or(Features()).without(courseFeatures(*request.dialect));
    if (!lacking.empty())
        throw Failure(
            fmt::format("course mode has no feature '{0}' for {1}; see 'floorgen -x {1} --list-features'",
                        nameOf(lacking.list().front()), request.dialect->id));
}

void checkCombination(const Command& command) {
    if (command.isCourse) checkCourse(command);
    if (!command.isCourse && !command.courseOption.empty())
        throw Failure(command.courseOption + " works only with --course");
    const Request& request = command.request;
    const Dialect& dialect = *request.dialect;
    if (request.isCpp && !dialect.isCppLike) throw Failure("--cpp works only with -x floor2009");
    if ((request.isPython || command.hasDivision) && !dialect.isPythonLike)
        throw Failure(fmt::format("{} works only with -x cpy or -x cutepy",
                                  request.isPython ? "--python" : "--division"));
    if (request.isPython && request.truncates)
        throw Failure("give only one of --python and --division=truncate");
    if (request.readsInput && !dialect.hasInput)
        throw Failure(fmt::format("--input does not work with -x {}, which has no way to read", dialect.id));
    if (request.readsInput && request.isCpp) throw Failure("give only one of --input and --cpp");
    if (request.grows && request.rounds == 0) throw Failure("--growing works only with --rounds");
    if (request.rounds == 0) return;
    if (dialect.arrays == Arrays::None)
        throw Failure(fmt::format("--rounds does not work with -x {}, which has no heap", dialect.id));
    if (request.mayFail || request.readsInput || request.isCpp || !request.without.empty())
        throw Failure("--rounds does not work with --may-fail, --input, --cpp or --without");
}

Command parse(const std::vector<std::string>& words) {
    const tools::Syntax syntax = commandSyntax();
    Command command;
    for (const Argument& argument : tools::splitArguments(syntax, words)) {
        constexpr std::string_view prefix = "--no-";
        if (argument.kind == Argument::Kind::Unknown && argument.text.starts_with(prefix)) {
            command.turnedOff.add(parseFeature(argument.text.substr(prefix.size())));
            command.courseOption = argument.text;
            continue;
        }
        if (argument.kind == Argument::Kind::Unknown) tools::failUnknownOption(syntax, argument.text);
        if (argument.kind == Argument::Kind::Operand)
            throw Failure(fmt::format("unexpected '{}'; see 'floorgen --help'", argument.text));
        table[argument.row].apply(command, argument.text);
    }
    if (command.task == Task::Help || command.task == Task::Version || command.task == Task::ListFeatures)
        return command;
    if (!command.request.dialect) throw Failure("no language; give one as in -x floor2009");
    if (!command.hasSeed) throw Failure("no seed; give one as in --seed 1");
    checkCombination(command);
    if (command.only && command.only->without(command.turnedOff).has(Feature::Input))
        command.request.readsInput = true;
    return command;
}

void show(std::string_view text) {
    system::writeOutput(std::string(system::standardStream), text);
}

void save(const std::string& stem, const Expectation& expectation, const Request& request) {
    if (request.readsInput) system::writeOutput(stem + ".in", expectation.input);
    system::writeOutput(stem + ".out", expectation.output);
    system::writeOutput(stem + ".error",
                        expectation.errorLine ? fmt::format("{}\n", *expectation.errorLine) : "");
}

/// With no language, the features of any.
std::string featureList(const Dialect* language) {
    Features features;
    for (const Dialect& dialect : dialects())
        if (!language || language == &dialect) features.add(courseFeatures(dialect));
    std::string text;
    for (const Feature feature : features.list())
        text += fmt::format("{:26}{}\n", nameOf(feature), meaningOf(feature));
    return text;
}

/// As in the other mode, a program reads input only when that is asked for.
CourseRequest courseRequest(const Command& command) {
    const Request& request = command.request;
    CourseRequest course{.dialect = request.dialect, .seed = request.seed, .without = request.without};
    if (command.hasSize) course.size = request.size;
    course.edition = command.edition.value_or(course.edition);
    course.features = command.only.value_or(Features::all()).without(command.turnedOff);
    course.features.remove(Feature::Input);
    if (request.readsInput) course.features.add(Feature::Input);
    return course;
}

int run(const Command& command) {
    if (command.task == Task::Help || command.task == Task::Version) {
        show(command.task == Task::Help ? helpText() : "floorgen " FLOORC_VERSION "\n");
        return 0;
    }
    if (command.task == Task::ListFeatures) {
        show(featureList(command.request.dialect));
        return 0;
    }
    const TestProgram test =
        command.isCourse ? generateForCourse(courseRequest(command)) : generate(command.request);
    const Expectation& expectation = command.isNarrow ? test.narrow : test.wide;
    if (command.task == Task::Save) {
        system::writeOutput(command.stem + std::string(command.request.dialect->extension), test.source);
        save(command.stem, test.wide, command.request);
        if (command.request.dialect->isWordWide) save(command.stem + ".32", test.narrow, command.request);
    } else if (command.task == Task::Statements) {
        show(fmt::format("{}\n", test.statementCount));
    } else {
        show(command.task == Task::Expected ? expectation.output : test.source);
    }
    if (command.task != Task::Expected || !expectation.errorLine) return 0;
    system::say(fmt::format("line {}: runtime error\n", *expectation.errorLine));
    return runTimeErrorStatus;
}

} // namespace
} // namespace floorc::generator

int main(int count, char** arguments) {
    using namespace floorc;
    try {
        return generator::run(generator::parse({arguments + 1, arguments + count}));
    } catch (const system::Failure& failure) {
        system::say(fmt::format("floorgen: error: {}\n", failure.what()));
        return system::status::trouble;
    } catch (const std::exception& error) {
        system::say(fmt::format("floorgen: internal error: {}\n", error.what()));
        return system::status::internalError;
    }
}
