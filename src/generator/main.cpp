// The `floorgen` command.
#include "base/internal_error.h"
#include "generator/generate.h"

#include <fmt/format.h>
#include <getopt.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>

namespace floorc::generator {
namespace {

constexpr int usageStatus = 2;
constexpr int runTimeErrorStatus = 3;
constexpr int internalErrorStatus = 70;
constexpr std::uint64_t maxSize = 20000;
constexpr std::uint64_t maxRounds = 100000000;

constexpr std::string_view help = R"(usage: floorgen -x LANGUAGE --seed N [options]

Prints a random valid program that ends. The same options give the same program anywhere.

  -x LANGUAGE     floor2009, cimple, starlet, greekpp, latte-flat or latte
  --seed N        which program
  --size N        about how many lines it has (default 200, at most 20000)
  --may-fail      let it end with a run-time error
  --input         let it read input, which --save writes to STEM.in; without this it reads none
  --rounds N      floor2009, latte-flat, latte: a long run instead, which allocates and drops memory N times
  --growing       with --rounds: keep something from every round
  --cpp           floor2009: keep to what means the same in C++
  --expected      print the program's right output instead; for a run-time error, give its line and exit with 3
  --bits 32|64    with --expected: the target's width, which C-imple's integers have (default 64)
  --save STEM     write the program to STEM.flr (or its language's extension) and its output to STEM.out,
                  with the line of any run-time error in STEM.error; for C-imple, STEM.32.* too
  --statements    print the number of statements instead
  --without LIST  leave out the statements with these numbers, such as 0-20,31, to shrink a program
  --help, --version
)";

/// A mistake in the command, or a file that cannot be written.
class Failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class Task : std::uint8_t { Program, Expected, Save, Statements, Help, Version };

struct Command {
    Request request;
    Task task = Task::Program;
    bool hasSeed = false;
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

void applyOption(Command& command, int code, std::string_view value) {
    Request& request = command.request;
    switch (code) {
    case 'x': request.dialect = &parseLanguage(value); break;
    case 's':
        request.seed = parseNumber("--seed", value);
        command.hasSeed = true;
        break;
    case 'z': request.size = static_cast<std::int64_t>(parseNumber("--size", value, 1, maxSize)); break;
    case 'f': request.mayFail = true; break;
    case 'i': request.readsInput = true; break;
    case 'r': request.rounds = static_cast<std::int64_t>(parseNumber("--rounds", value, 1, maxRounds)); break;
    case 'g': request.grows = true; break;
    case 'c': request.isCpp = true; break;
    case 'w': request.without = parseSpans(value); break;
    case 'b':
        if (value != "32" && value != "64")
            throw Failure(fmt::format("--bits takes 32 or 64, not '{}'", value));
        command.isNarrow = value == "32";
        break;
    case 'o':
        choose(command, Task::Save);
        command.stem = value;
        break;
    case 'e': choose(command, Task::Expected); break;
    case 'n': choose(command, Task::Statements); break;
    case 'h': choose(command, Task::Help); break;
    default: choose(command, Task::Version); break;
    }
}

void checkCombination(const Request& request) {
    const Dialect& dialect = *request.dialect;
    if (request.isCpp && !dialect.isCppLike) throw Failure("--cpp works only with -x floor2009");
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

Command parse(int count, char** arguments) {
    static const option options[] = {
        {"seed", required_argument, nullptr, 's'},
        {"size", required_argument, nullptr, 'z'},
        {"may-fail", no_argument, nullptr, 'f'},
        {"cpp", no_argument, nullptr, 'c'},
        {"expected", no_argument, nullptr, 'e'},
        {"bits", required_argument, nullptr, 'b'},
        {"save", required_argument, nullptr, 'o'},
        {"without", required_argument, nullptr, 'w'},
        {"statements", no_argument, nullptr, 'n'},
        {"help", no_argument, nullptr, 'h'},
        {"version", no_argument, nullptr, 'v'},
        {"input", no_argument, nullptr, 'i'},
        {"rounds", required_argument, nullptr, 'r'},
        {"growing", no_argument, nullptr, 'g'},
        {},
    };
    Command command;
    for (int at = optind, code = 0; (code = getopt_long(count, arguments, "+:x:", options, nullptr)) != -1;
         at = optind) {
        if (code == ':') throw Failure(fmt::format("{} needs a value", arguments[at]));
        if (code == '?')
            throw Failure(fmt::format("unknown option '{}'; see floorgen --help", arguments[at]));
        applyOption(command, code, optarg ? optarg : "");
    }
    if (optind < count) throw Failure(fmt::format("unexpected '{}'; see floorgen --help", arguments[optind]));
    if (command.task == Task::Help || command.task == Task::Version) return command;
    if (!command.request.dialect) throw Failure("no language; give one as in -x floor2009");
    if (!command.hasSeed) throw Failure("no seed; give one as in --seed 1");
    checkCombination(command.request);
    return command;
}

/// Closes the file.
void write(std::FILE* file, std::string_view name, std::string_view text) {
    const bool isWritten = file && std::fwrite(text.data(), 1, text.size(), file) == text.size();
    if (!file || std::fclose(file) != 0 || !isWritten)
        throw Failure(fmt::format("cannot write {}: {}", name, std::strerror(errno)));
}

void show(std::string_view text) {
    write(stdout, "the output", text);
}

void save(const std::string& path, std::string_view text) {
    write(std::fopen(path.c_str(), "wb"), "'" + path + "'", text);
}

void save(const std::string& stem, const Expectation& expectation, const Request& request) {
    if (request.readsInput) save(stem + ".in", expectation.input);
    save(stem + ".out", expectation.output);
    save(stem + ".error", expectation.errorLine ? fmt::format("{}\n", *expectation.errorLine) : "");
}

int run(const Command& command) {
    if (command.task == Task::Help || command.task == Task::Version) {
        show(command.task == Task::Help ? help : "floorgen " FLOORGEN_VERSION "\n");
        return 0;
    }
    const TestProgram test = generate(command.request);
    const Expectation& expectation = command.isNarrow ? test.narrow : test.wide;
    if (command.task == Task::Save) {
        save(command.stem + std::string(command.request.dialect->extension), test.source);
        save(command.stem, test.wide, command.request);
        if (command.request.dialect->isWordWide) save(command.stem + ".32", test.narrow, command.request);
    } else if (command.task == Task::Statements) {
        show(fmt::format("{}\n", test.statementCount));
    } else {
        show(command.task == Task::Expected ? expectation.output : test.source);
    }
    if (command.task != Task::Expected || !expectation.errorLine) return 0;
    fmt::print(stderr, "line {}: runtime error\n", *expectation.errorLine);
    return runTimeErrorStatus;
}

} // namespace
} // namespace floorc::generator

int main(int count, char** arguments) {
    using namespace floorc::generator;
    try {
        return run(parse(count, arguments));
    } catch (const Failure& failure) {
        std::fprintf(stderr, "floorgen: error: %s\n", failure.what());
        return usageStatus;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "floorgen: internal error: %s\n", error.what());
        return internalErrorStatus;
    }
}
