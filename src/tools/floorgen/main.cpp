// The `floorgen` command.
#include "generator/generate.h"
#include "system/failure.h"
#include "system/files.h"
#include "tools/arguments/arguments.h"

#include <fmt/format.h>

#include <charconv>

namespace floorc::generator {
namespace {

using system::Failure;
using tools::Argument;

constexpr int runTimeErrorStatus = 3;
constexpr std::uint64_t maxSize = 20000;
constexpr std::uint64_t maxRounds = 100000000;

enum class Task : std::uint8_t { Program, Expected, Save, Statements, Help, Version };

struct Command {
    Request request;
    Task task = Task::Program;
    bool hasSeed = false;
    bool hasDivision = false;
    bool isNarrow = false;
    std::string stem;
};

std::uint64_t parseNumber(std::string_view option, std::string_view text, std::uint64_t least = 0,
                          std::uint64_t most = UINT64_MAX) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || value < least || value > most)
        throw Failure(fmt::format("{} takes a number from {} to {}, not '{}'", option, least, most, text));
    return value;
}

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
        throw Failure("give only one of --expected, --save, --statements, --help and --version");
    command.task = task;
}

using Value = const std::string&;

void setSeed(Command& command, Value number) {
    command.request.seed = parseNumber("--seed", number);
    command.hasSeed = true;
}

void setSize(Command& command, Value number) {
    command.request.size = static_cast<std::int64_t>(parseNumber("--size", number, 1, maxSize));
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

// clang-format off
constexpr tools::Option<Command> table[] = {
    {"-x", "LANGUAGE", "floor2009, cimple, starlet, greekpp, latte-flat, latte, casepp, minimalpp, cpy or cutepy",
     [](Command& c, Value id) { c.request.dialect = &parseLanguage(id); }, "Which program"},
    {"--seed", "N", "which program", setSeed},
    {"--size", "N", "about how many lines it has (default 200, at most 20000)", setSize},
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
    return syntax;
}

std::string helpText() {
    return "usage: floorgen -x LANGUAGE --seed N [options]\n\n"
           "Prints a random valid program that ends. The same options give the same program anywhere.\n" +
           tools::describeOptions(commandSyntax());
}

void checkCombination(const Command& command) {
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
        if (argument.kind == Argument::Kind::Unknown) tools::failUnknownOption(syntax, argument.text);
        if (argument.kind == Argument::Kind::Operand)
            throw Failure(fmt::format("unexpected '{}'; see 'floorgen --help'", argument.text));
        table[argument.row].apply(command, argument.text);
    }
    if (command.task == Task::Help || command.task == Task::Version) return command;
    if (!command.request.dialect) throw Failure("no language; give one as in -x floor2009");
    if (!command.hasSeed) throw Failure("no seed; give one as in --seed 1");
    checkCombination(command);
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

int run(const Command& command) {
    if (command.task == Task::Help || command.task == Task::Version) {
        show(command.task == Task::Help ? helpText() : "floorgen " FLOORC_VERSION "\n");
        return 0;
    }
    const TestProgram test = generate(command.request);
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
