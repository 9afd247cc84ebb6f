// Branch relaxation. A branch reaches 4 KiB and a jump 1 MiB. Those that must go farther become longer
// sequences.
//
//     beq a, b, far                     bne a, b, next
//                                 =>    j   far
//                                       next:
//
// Each is first assumed to be the longest, and is shortened when its target is in reach even so. As the code
// only shrinks, it is right to stop after any iteration.
// Needs: flat code. Keeps: flat code. It also gives a bound on the code's size in bytes.
#include "riscv/passes.h"

#include <algorithm>
#include <cstdlib>

namespace floorc::riscv {
namespace {

constexpr std::int64_t branchReach = (4 << 10) - 8;
constexpr std::int64_t jumpReach = (1 << 20) - 16;
constexpr int mostIterations = 3;

enum class Reach : std::uint8_t { Branch, Jump, Anywhere };

/// In instructions, at most. Calls are counted as far ones, since their callees are not placed yet.
int lengthOf(const Instruction& instruction, Reach reach, Target target) {
    const int farTransfer = target == Target::Rars ? 3 : 2;
    switch (instruction.op) {
    case Op::Label:
    case Op::Break: return 0;
    case Op::Li: return fitsImmediate(instruction.imm) ? 1 : std::max(2, riscv::lengthOf(instruction));
    case Op::La: return 2;
    case Op::Call:
    case Op::TailCall:
    case Op::Stop: return farTransfer;
    case Op::Jump: return reach == Reach::Anywhere ? farTransfer : 1;
    case Op::Branch: return reach == Reach::Branch ? 1 : reach == Reach::Jump ? 2 : 1 + farTransfer;
    default: return 1;
    }
}

struct Place {
    std::int64_t address = 0;
    int section = 0;
};

/// The assembler cannot tell how far off another section is, and would lengthen a branch to one by itself.
Reach reachBetween(Place from, Place to) {
    const std::int64_t distance = std::abs(to.address - from.address);
    if (distance <= branchReach && from.section == to.section) return Reach::Branch;
    return distance <= jumpReach ? Reach::Jump : Reach::Anywhere;
}

/// Sets the code's size too. False if every branch and jump has its short form already.
bool shorten(FlatCode& flat, std::vector<Reach>& reaches, Target target) {
    std::vector<Place> labels(flat.labelCount);
    std::vector<std::pair<std::size_t, Place>> transfers;
    Place here;
    for (std::size_t i = 0; i < flat.code.size(); ++i) {
        const Instruction& instruction = flat.code[i];
        if (instruction.op == Op::Break) ++here.section;
        if (instruction.op == Op::Label) labels[instruction.symbol] = here;
        if (instruction.op == Op::Jump || instruction.op == Op::Branch) transfers.emplace_back(i, here);
        here.address += 4 * lengthOf(instruction, reaches[i], target);
    }
    flat.bytes = here.address;
    bool anyIsLong = false;
    for (const auto& [i, place] : transfers) {
        reaches[i] = reachBetween(place, labels[flat.code[i].symbol]);
        anyIsLong |= reaches[i] > (flat.code[i].op == Op::Branch ? Reach::Branch : Reach::Jump);
    }
    return anyIsLong;
}

} // namespace

void relaxBranches(FlatCode& flat, Target target) {
    std::vector<Reach> reaches(flat.code.size(), Reach::Anywhere);
    for (int iteration = 0; iteration < mostIterations; ++iteration)
        if (!shorten(flat, reaches, target)) return;

    Code code;
    code.reserve(flat.code.size() + 2 * std::ranges::count(flat.code, Op::Branch, &Instruction::op));
    for (std::size_t i = 0; i < flat.code.size(); ++i) {
        Instruction instruction = flat.code[i];
        const Op jump = reaches[i] == Reach::Anywhere ? Op::FarJump : Op::Jump;
        if (instruction.op == Op::Jump) instruction.op = jump;
        if (instruction.op != Op::Branch || reaches[i] == Reach::Branch) {
            code.push_back(instruction);
            continue;
        }
        const std::uint32_t far = std::exchange(instruction.symbol, flat.labelCount++);
        instruction.condition = tac::negated(instruction.condition);
        code.push_back(instruction);
        code.push_back({.op = jump, .kind = SymbolKind::Label, .symbol = far, .line = instruction.line});
        code.push_back({.op = Op::Label, .kind = SymbolKind::Label, .symbol = instruction.symbol});
    }
    flat.code = std::move(code);
}

} // namespace floorc::riscv
