// Tells RISC-V from MIPS, and both from all else that a compiler writes. The two share most of their
// instructions' names, so each instruction votes by how it names its registers. A mixture thus goes to the
// simulator that it mostly suits, whose complaint then points at the odd line.
#include "judge/simulator/simulators.h"
#include "judge/simulator/statement.h"

#include <algorithm>

namespace floorc::judge {
namespace {

/// Those of either machine whose first operand is a register.
constexpr std::string_view instructions = "li la lui auipc mv move lw sw lb lbu sb lh lhu sh ld sd lwu add "
                                          "addi addu addiu addw addiw sub subi subu subw "
                                          "neg negw mul mulw mult div divu divw rem remu remw mflo mfhi and "
                                          "andi or ori xor xori not sll slli srl srli "
                                          "sra srai slt slti sltu sltiu seq sne seqz snez beq bne blt ble "
                                          "bgt bge bltu bleu bgtu bgeu beqz bnez bltz "
                                          "blez bgtz bgez jr jalr";
constexpr std::string_view jumps = "j b jal call tail ret nop";
/// These show x86 or ARM, which have some of the names above too.
constexpr std::string_view foreignInstructions =
    "mov movl movq movz push pushl pushq pop popl popq lea leal leaq cmp cmpl cmpq ldr str ldp stp bl svc";

bool isRegisterName(std::string_view word) {
    if (isAmong(word, "zero ra sp gp tp fp at")) return true;
    return word.size() >= 2 && word.size() <= 3 && isAmong(word.substr(0, 1), "a s t v x") &&
           word.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

bool isMipsRegister(std::string_view word) {
    if (word.size() < 2 || word.front() != '$') return false;
    return isRegisterName(word.substr(1)) ||
           word.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

bool isForeign(const Statement& statement) {
    return isAmong(statement.operation, foreignInstructions) ||
           std::ranges::any_of(statement.operands, [](std::string_view word) {
               return word.starts_with("%r") || word.starts_with("%e");
           });
}

std::optional<Architecture> voteOf(const Statement& statement) {
    if (statement.operation == "ecall") return Architecture::RiscV;
    if (statement.operation == "syscall") return Architecture::Mips;
    if (statement.operands.empty() || !isAmong(statement.operation, instructions)) return std::nullopt;
    if (isMipsRegister(statement.operands.front())) return Architecture::Mips;
    if (isRegisterName(statement.operands.front())) return Architecture::RiscV;
    return std::nullopt;
}

} // namespace

std::optional<Architecture> architectureOf(std::string_view text) {
    int riscV = 0;
    int mips = 0;
    int foreign = 0;
    int unknown = 0;
    for (const Statement& statement : statementsOf(text)) {
        if (!statement.isInstruction() || isAmong(statement.operation, jumps)) continue;
        if (isForeign(statement))
            ++foreign;
        else if (const std::optional<Architecture> vote = voteOf(statement))
            ++(vote == Architecture::RiscV ? riscV : mips);
        else
            ++unknown;
    }
    const int votes = riscV + mips;
    if (votes <= 2 * foreign || 2 * votes < unknown) return std::nullopt;
    return mips > riscV ? Architecture::Mips : Architecture::RiscV;
}

} // namespace floorc::judge
