#include "judge/simulator/verdict.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge {
namespace {

using Statements = std::span<const Statement>;
using Ending = Execution::Ending;

/// The simulators pass over these with a warning, and so run a program other than the one that was meant.
constexpr std::string_view lostDirectives =
    ".zero .skip .long .int .quad .short .2byte .4byte .8byte .comm .lcomm "
    ".bss .rodata .rdata .sdata .equ .fill .rept .p2align .balign";
/// These do no harm, but show that the file is meant for GNU as.
constexpr std::string_view gnuDirectives =
    ".type .size .file .ident .option .attribute .local .weak .section .set "
    ".ent .end .frame .cfi_startproc .abicalls";
constexpr std::string_view libraryFunctions =
    "printInt printString readInt readString error printf scanf puts putchar getchar getline malloc calloc "
    "realloc "
    "free exit abort strlen strcmp strcpy strcat memcpy memset isoc99_scanf";

std::optional<Place> placeAt(Statements statements, int line) {
    if (line < 1 || static_cast<std::size_t>(line) > statements.size()) return std::nullopt;
    return Place{.line = line, .text = std::string(statements[static_cast<std::size_t>(line) - 1].line)};
}

/// The number of the first line that passes the test, or 0.
int firstLine(Statements statements, bool (*test)(const Statement&)) {
    const auto found = std::ranges::find_if(statements, test);
    return found == statements.end() ? 0 : static_cast<int>(found - statements.begin()) + 1;
}

bool isLost(const Statement& statement) {
    // After `.set noreorder`, the instruction that follows a jump runs before it.
    return isAmong(statement.operation, lostDirectives) ||
           (statement.operation == ".set" && !statement.operands.empty() &&
            statement.operands[0] == "noreorder");
}

bool isForGnu(const Statement& statement) {
    const auto isGnuOperand = [](std::string_view word) {
        const bool isNumberedLabel =
            word.size() == 2 && word[0] >= '0' && word[0] <= '9' && isAmong(word.substr(1), "f b");
        return isNumberedLabel || word.ends_with("@plt") || isAmong(word, "%hi %lo %pcrel_hi %got %call16");
    };
    return isAmong(statement.operation, gnuDirectives) ||
           std::ranges::any_of(statement.operands, isGnuOperand);
}

/// SPIM has another name for `$fp`, named constants, and semicolons between instructions.
bool isForSpim(const Statement& statement) {
    return std::ranges::any_of(statement.operands, [](std::string_view word) {
        return isAmong(word, "$s8 =") || (!word.starts_with('"') && word.find(';') != std::string_view::npos);
    });
}

bool callsAService(const Statement& statement) {
    return isAmong(statement.operation, "ecall syscall");
}

bool exportsMain(const Statement& statement) {
    return isAmong(statement.operation, ".globl .global") && !statement.operands.empty() &&
           statement.operands[0] == "main";
}

bool defines(Statements statements, std::string_view label) {
    return std::ranges::any_of(statements, [&](const Statement& statement) {
        return std::ranges::find(statement.labels, label) != statement.labels.end();
    });
}

/// The function that a refused line calls, if a library is meant to have it. A file that exports `main` and
/// asks for no service is made to be linked, so any function that it lacks may be a library's.
std::optional<std::string_view> outsideCallAt(Statements statements, int line) {
    if (!placeAt(statements, line)) return std::nullopt;
    const Statement& statement = statements[static_cast<std::size_t>(line) - 1];
    if (!isAmong(statement.operation, "call jal tail") || statement.operands.empty()) return std::nullopt;
    const std::string_view name = statement.operands.back();
    if (defines(statements, name)) return std::nullopt;
    const std::string_view bare = name.substr(std::min(name.find_first_not_of('_'), name.size()));
    const bool isForLinking =
        firstLine(statements, exportsMain) != 0 && firstLine(statements, callsAService) == 0;
    if (isAmong(bare, libraryFunctions) || isForLinking) return name;
    return std::nullopt;
}

Execution unsure(std::string complaint, std::optional<Place> place) {
    return {.ending = Ending::Unsure, .complaint = std::move(complaint), .place = std::move(place)};
}

Execution refusal(const SimulatorReply& reply, Statements statements, std::string_view simulator) {
    if (reply.errors.empty())
        return unsure(fmt::format("{} refused the assembly without a reason", simulator), {});
    for (const SimulatorReply::Error& error : reply.errors)
        if (const std::optional<std::string_view> name = outsideCallAt(statements, error.line))
            return unsure(
                fmt::format("the assembly calls '{}' in a library, which {} cannot link", *name, simulator),
                placeAt(statements, error.line));
    const SimulatorReply::Error& first = reply.errors.front();
    if (firstLine(statements, isForGnu) != 0)
        return unsure(
            fmt::format("the assembly is written for GNU as, and {} says: {}", simulator, first.message),
            placeAt(statements, first.line));
    if (simulator == "MARS" && firstLine(statements, isForSpim) != 0)
        return unsure(fmt::format("the assembly is written for SPIM, and MARS says: {}", first.message),
                      placeAt(statements, first.line));
    return {.ending = Ending::DoesNotBuild,
            .complaint = fmt::format("{}: {}", simulator, first.message),
            .place = placeAt(statements, first.line)};
}

struct Meaning {
    Ending ending = Ending::Finished;
    std::string complaint{};
    std::string_view note{};
};

Meaning meaningOf(const SimulatorReply& reply, std::string_view simulator) {
    using Reply = SimulatorReply::Ending;
    switch (reply.ending) {
    case Reply::Exited: return {};
    case Reply::RanOff:
        return {.note = "The assembly ends by running past its last instruction, with no exit call."};
    case Reply::Returned:
        return {.note =
                    "The assembly returns to an address outside its code. That was taken as its end, but a "
                    "simulator reports it as an error."};
    case Reply::Failed: return {Ending::Fails, fmt::format("{}: {}", simulator, reply.message)};
    case Reply::OutOfSteps:
        return {Ending::DoesNotEnd, "it was still running long after it should have ended"};
    case Reply::TooMuchOutput: return {Ending::DoesNotEnd, "it printed far more than it should"};
    case Reply::OutOfInput: return {Ending::Fails, "it reads more input than there is"};
    case Reply::BadInput:
        return {Ending::Unsure, fmt::format("the input is not a number that {} can read", simulator)};
    case Reply::Unsupported: return {Ending::Unsure, "it asks for a service other than the console's"};
    default: return {Ending::Unsure, fmt::format("{} itself failed: {}", simulator, reply.message)};
    }
}

} // namespace

Execution verdictOn(SimulatorReply reply, Statements statements, std::string_view simulator) {
    if (const int line = firstLine(statements, isLost))
        return unsure(fmt::format("the assembly has a directive of GNU as that {} lacks", simulator),
                      placeAt(statements, line));
    if (reply.ending == SimulatorReply::Ending::Refused) return refusal(reply, statements, simulator);
    Meaning meaning = meaningOf(reply, simulator);
    Execution execution{.ending = meaning.ending,
                        .text = std::move(reply.text),
                        .integers = std::move(reply.integers),
                        .status = reply.status,
                        .complaint = std::move(meaning.complaint)};
    if (meaning.ending != Ending::Finished) execution.place = placeAt(statements, reply.line);
    if (!meaning.note.empty()) execution.notes.emplace_back(meaning.note);
    return execution;
}

} // namespace floorc::judge
