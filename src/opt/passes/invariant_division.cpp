// Division by a loop's invariant. The divisor's reciprocal is worked out before the loop, with one division,
// and the loop multiplies by it (Granlund and Montgomery, 1994).
//
//                                          m = 2^62 / d + 1
//     loop: q = div x, d      =>     loop: q = the upper word of 4x * m
//
// m is a little too large, by at most 1, so 4x * m is too large by at most 2^33. That is no more than 2^64 /
// d, the gap between two exact products, so the whole part is right. This takes a 32-bit x and a 64-bit word.
// Needs: SSA form. Keeps: SSA form. It gives loops their preheaders.
#include "opt/analysis/loop_tree.h"
#include "opt/analysis/range_analysis.h"
#include "opt/passes/passes.h"
#include "opt/support/code_writer.h"

#include <map>

namespace floorc::opt {
namespace {

constexpr int precision = 62;

struct Division {
    /// The outermost loop in which the divisor is invariant.
    const LoopView* loop = nullptr;
    Range dividend{};
    Range divisor{};
};

/// A quotient of 62 bits takes the divider several times as long as one of 32, so the reciprocal pays only if
/// it is likely to be used many times: on every iteration of a loop, or inside two loops.
const LoopView* loopToLeave(const LoopNest& nest, const LoopTree& tree, const LoopView& loop, BlockId block,
                            BlockId divisorsBlock) {
    if (loop.contains(divisorsBlock)) return nullptr;
    const LoopView* outermost = &loop;
    while (tree.parent(*outermost) && !tree.parent(*outermost)->contains(divisorsBlock))
        outermost = tree.parent(*outermost);
    return outermost != &loop || nest.runsEveryIteration(loop, block) ? outermost : nullptr;
}

bool dividesByVariable(const Instruction& instruction) {
    return (instruction.op == Op::Div || instruction.op == Op::Rem) && instruction.type == Type::I32 &&
           instruction.b().isVariable();
}

std::map<VarId, Division> findDivisions(const LoopNest& nest, const Definitions& definitions) {
    const LoopTree tree(nest);
    std::map<VarId, Division> divisions;
    for (const LoopView& loop : nest.loops())
        for (const BlockId id : loop.blocks) {
            const Block& block = definitions.function().blocks[id];
            if (!loop.owns(id) || block.isRare) continue;
            for (const Instruction& instruction : block.code) {
                if (!dividesByVariable(instruction) || !loop.contains(definitions.block(instruction.a())))
                    continue;
                if (const LoopView* left =
                        loopToLeave(nest, tree, loop, id, definitions.block(instruction.b())))
                    divisions[instruction.result] = {left};
            }
        }
    return divisions;
}

/// Rounded away from zero, with the divisor's sign. It is 0 for a divisor of 0.
Operand writeReciprocal(CodeWriter& out, Operand divisor) {
    const Operand wide = out.convert(divisor, Type::I64);
    const Operand one = Operand::integer(Type::I64, std::int64_t{1} << precision);
    const Operand rounded = out.binary(Op::Div, one, wide);
    return out.binary(Op::Add, rounded, out.binary(Op::Or, out.signOf(wide), 1));
}

Operand writeDivision(CodeWriter& out, const Instruction& instruction, const Division& division,
                      Operand reciprocal) {
    const Operand dividend = instruction.a();
    const Operand divisor = instruction.b();
    const Operand scaled = out.binary(Op::Shl, out.convert(dividend, Type::I64), 64 - precision);
    Operand wide = out.binary(Op::MulHigh, scaled, reciprocal);
    // The upper word is rounded down, but a negative quotient is to be rounded up.
    if (division.dividend.low < 0 || division.divisor.low < 0)
        wide = out.binary(Op::Sub, wide, out.signOf(wide));
    const Operand quotient = out.convert(wide, Type::I32);
    if (instruction.op == Op::Rem)
        return out.binary(Op::Sub, dividend, out.binary(Op::Mul, quotient, divisor));
    if (!division.divisor.contains({0, 0})) return quotient;
    // Division by 0 gives -1.
    const Operand isZero = out.emit({.op = Op::Compare,
                                     .type = Type::I32,
                                     .condition = Condition::Eq,
                                     .a = divisor,
                                     .b = Operand::zero(Type::I32)});
    return out.binary(Op::Sub, quotient, isZero);
}

/// Equal reciprocals are left for gvn to share.
void rewriteBlock(Function& function, BlockId id, const std::map<VarId, Division>& divisions) {
    std::vector<Instruction> code;
    for (const Instruction& instruction : std::exchange(function.blocks[id].code, {})) {
        const auto found =
            dividesByVariable(instruction) ? divisions.find(instruction.result) : divisions.end();
        if (found == divisions.end()) {
            code.push_back(instruction);
            continue;
        }
        std::vector<Instruction>& before = function.blocks[found->second.loop->preheader].code;
        const Instruction jump = before.back();
        before.pop_back();
        CodeWriter early(function, before, instruction.line);
        const Operand reciprocal = writeReciprocal(early, instruction.b());
        before.push_back(jump);

        CodeWriter out(function, code, instruction.line);
        out.copy(instruction.result, writeDivision(out, instruction, found->second, reciprocal));
    }
    function.blocks[id].code = std::move(code);
}

} // namespace

void divideByInvariants(Function& function, const Module& module) {
    bool hasDivision = false;
    forEachInstruction(function, [&](const Instruction& it) { hasDivision |= dividesByVariable(it); });
    if (!hasDivision || module.word != Type::I64) return;

    const LoopNest nest(function);
    const Definitions definitions(function);
    std::map<VarId, Division> divisions = findDivisions(nest, definitions);
    if (divisions.empty()) return;
    RangeAnalysis ranges(definitions, nest.graph(), nest.dominators());
    ranges.walk([&](BlockId, const Instruction& instruction) {
        const auto found =
            dividesByVariable(instruction) ? divisions.find(instruction.result) : divisions.end();
        if (found == divisions.end()) return;
        found->second.dividend = ranges.rangeOf(instruction.a());
        found->second.divisor = ranges.rangeOf(instruction.b());
    });
    for (const BlockId id : function.blocks.ids()) rewriteBlock(function, id, divisions);
}

} // namespace floorc::opt
