// Value-range propagation (VRP). Knowing the range of each integer, this removes the checks that cannot fail
// and decides comparisons. Where a value is not negative, its division by a power of two becomes a shift, and
// its remainder a mask.
//
//     # i is from 0 to 9
//     checkIndex i, 10          =>    r = and i, 3
//     r = rem i, 4
//
// Lattice: an interval for each integer, from the empty one up to the whole of its type, ordered by
// inclusion. Paths that join give the least interval that holds all of theirs, and a loop's is widened so
// that the analysis ends. analysis/range_analysis.h computes it.
// Needs: SSA form. Keeps: SSA form.
#include "opt/analysis/range_analysis.h"
#include "opt/passes/passes.h"
#include "opt/support/algebra.h"
#include "opt/support/edges.h"
#include "tac/flow.h"

namespace floorc::opt {
namespace {

void simplifyDivision(Instruction& division, const RangeAnalysis& ranges) {
    const Type type = division.type;
    if (ranges.rangeOf(division.a()).low < 0) return;
    if (ranges.decide({Condition::Lt, division.a(), division.b()}) == true) {
        division = makeCopy(division.result, division.op == Op::Rem ? division.a() : Operand::zero(type),
                            division.line);
    } else if (const std::optional<int> shift = exponentOfTwo(division.b())) {
        division.b() = Operand::integer(type, division.op == Op::Rem ? division.b().value() - 1 : *shift);
        division.op = division.op == Op::Rem ? Op::And : Op::Sar;
    }
}

/// With no negative operand, rounding down is rounding toward zero, which is one instruction of the machine.
void simplifyRounding(Instruction& division, const RangeAnalysis& ranges) {
    if (ranges.rangeOf(division.a()).low >= 0 && ranges.rangeOf(division.b()).low >= 0)
        division.op = division.op == Op::FloorDiv ? Op::Div : Op::Rem;
}

bool masksNothing(const Instruction& it, const RangeAnalysis& ranges) {
    return it.op == Op::And && it.b().isInteger() && it.b().value() > 0 &&
           std::has_single_bit(static_cast<std::uint64_t>(it.b().value()) + 1) &&
           Range{0, it.b().value()}.contains(ranges.rangeOf(it.a()));
}

} // namespace

void useRanges(Function& function) {
    const Flow flow(function);
    const FlowGraph& graph = flow.graph();
    const Dominators& dominators = flow.dominators();
    const Definitions definitions(function);
    RangeAnalysis ranges(definitions, graph, dominators);
    std::vector<std::pair<BlockId, bool>> decided;
    ranges.walk([&](BlockId block, Instruction& instruction) {
        if (instruction.op == Op::FloorDiv || instruction.op == Op::FloorRem)
            simplifyRounding(instruction, ranges);
        if ((instruction.op == Op::Div || instruction.op == Op::Rem) && isInteger(instruction.type))
            simplifyDivision(instruction, ranges);
        if (masksNothing(instruction, ranges))
            instruction = makeCopy(instruction.result, instruction.a(), instruction.line);
        if (!isCheck(instruction.op) && instruction.op != Op::Compare && instruction.op != Op::Branch) return;
        const std::optional<bool> answer = ranges.decide(comparisonOf(instruction));
        if (!answer) return;
        if (instruction.op == Op::Branch)
            decided.emplace_back(block, *answer);
        else if (instruction.op == Op::Compare)
            instruction =
                makeCopy(instruction.result, Operand::integer(Type::I32, *answer ? 1 : 0), instruction.line);
        else if (*answer)
            discard(instruction);
    });
    sweep(function);
    for (const auto& [block, answer] : decided) foldBranch(function.blocks[block], answer);
    if (!decided.empty()) dropUnreachable(function);
}

} // namespace floorc::opt
