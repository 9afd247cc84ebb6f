#include "judge/simulator/request.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace floorc::judge {
namespace {

using Statements = std::span<const Statement>;

bool needs64Bits(const Statement& statement) {
    return isAmong(statement.operation,
                   "ld sd lwu addw addiw subw negw mulw divw divuw remw remuw sllw slliw srlw "
                   "srliw sraw sraiw sext.w zext.w fmv.x.d fmv.d.x fcvt.l.d fcvt.d.l");
}

bool isJump(const Statement& statement) {
    return isAmong(statement.operation, "j b");
}

bool mentions(const Statement& statement, std::string_view word) {
    return std::ranges::find(statement.operands, word) != statement.operands.end();
}

/// SPIM starts at `main`, and the others have a setting for that. A file relies on it if the code above
/// `main` is only functions: it does not open with a jump, and nothing in it leads to `main`.
bool startsAtMain(Statements statements) {
    const auto main = std::ranges::find_if(statements, [](const Statement& statement) {
        return std::ranges::find(statement.labels, "main") != statement.labels.end();
    });
    if (main == statements.end()) return false;
    std::set<std::string_view> labelsBelow;
    for (const Statement& statement : Statements(main, statements.end()))
        labelsBelow.insert(statement.labels.begin(), statement.labels.end());

    const Statement* last = nullptr;
    for (const Statement& statement : Statements(statements.begin(), main)) {
        if (!statement.isInstruction()) continue;
        if (mentions(statement, "main")) return false;
        const bool jumpsBelow =
            !statement.operands.empty() && labelsBelow.contains(statement.operands.back());
        if (last == nullptr && (isJump(statement) || jumpsBelow)) return false;
        if (isJump(statement) && jumpsBelow) return false;
        last = &statement;
    }
    return last != nullptr && isAmong(last->operation, "jr ret jalr j b");
}

/// SPIM takes a few short forms that MARS does not.
std::string spelledForMars(Statement statement) {
    std::vector<std::string_view>& operands = statement.operands;
    if (operands.empty() || !operands.front().starts_with('$')) return std::string(statement.line);
    if (operands.size() == 1 && isAmong(statement.operation, "j jal") &&
        isAmong(operands[0], "$ra $31 $t9")) {
        statement.operation = statement.operation == "j" ? "jr" : "jalr";
    } else if (operands.size() == 2 && !operands[1].starts_with('$') &&
               isAmong(statement.operation, "add addi addu addiu sub subu and andi or ori xor xori")) {
        operands = {operands[0], operands[0], operands[1]};
    } else {
        return std::string(statement.line);
    }
    std::string line;
    for (const std::string_view label : statement.labels) line += fmt::format("{}: ", label);
    line += statement.operation;
    for (const std::string_view operand : operands) line += fmt::format(" {}", operand);
    return line;
}

/// Whether it chooses a service that reads a line, a character or bytes.
bool readsText(const Statement& statement) {
    return statement.operands.size() >= 2 && isAmong(statement.operands.front(), "a7 x17 $v0 $2") &&
           isAmong(statement.operands.back(), "8 12 14 63");
}

/// The services that read a number take a whole line for it.
std::string oneWordOnEachLine(std::string_view input) {
    std::string lines;
    for (const char c : input) {
        if (c != ' ' && c != '\t' && c != '\r' && c != '\n')
            lines += c;
        else if (!lines.empty() && lines.back() != '\n')
            lines += '\n';
    }
    return lines;
}

} // namespace

SimulatorRequest requestFor(Architecture architecture, Statements statements, std::string_view input,
                            std::int64_t maxSteps) {
    const bool isMips = architecture == Architecture::Mips;
    SimulatorRequest request{
        .machine = "mips", .startAtMain = startsAtMain(statements), .maxSteps = maxSteps};
    if (!isMips) request.machine = std::ranges::any_of(statements, needs64Bits) ? "rv64" : "rv32";
    request.input =
        std::ranges::any_of(statements, readsText) ? std::string(input) : oneWordOnEachLine(input);
    for (const Statement& statement : statements) {
        request.source += isMips ? spelledForMars(statement) : std::string(statement.line);
        request.source += '\n';
    }
    const bool mainIsGlobal = std::ranges::any_of(statements, [](const Statement& statement) {
        return isAmong(statement.operation, ".globl .global") && mentions(statement, "main");
    });
    if (request.startAtMain && !mainIsGlobal) request.source += ".globl main\n";
    return request;
}

} // namespace floorc::judge
