// Acts on the ranges of integers: removes checks that must pass, decides comparisons, and turns the division
// of a value that is not negative by a power of two into a shift or a mask.
#include "opt/passes/passes.h"
#include "opt/support/algebra.h"
#include "opt/support/edges.h"
#include "opt/support/range_analysis.h"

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

bool masksNothing(const Instruction& it, const RangeAnalysis& ranges) {
    return it.op == Op::And && it.b().isInteger() && it.b().value() > 0 &&
           std::has_single_bit(static_cast<std::uint64_t>(it.b().value()) + 1) &&
           Range{0, it.b().value()}.contains(ranges.rangeOf(it.a()));
}

} // namespace

void useRanges(Function& function) {
    const FlowGraph graph(function);
    const Dominators dominators(graph);
    const Definitions definitions(function);
    RangeAnalysis ranges(definitions, graph, dominators);
    std::vector<std::pair<BlockId, bool>> decided;
    ranges.walk([&](BlockId block, Instruction& instruction) {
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
