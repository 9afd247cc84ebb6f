#include "opt/analysis/predictability.h"

#include <algorithm>

namespace floorc::opt {
namespace {

/// How many instructions deep a value's origins are followed.
constexpr int maxDepth = 4;
/// How far into a join block a store of the chosen value is looked for.
constexpr std::size_t maxDistanceToStore = 8;

bool hasInput(const Phi& phi, Operand value) {
    return std::ranges::any_of(phi.inputs, [&](const PhiInput& input) { return input.value == value; });
}

/// The index of the element that a value was loaded from, or none.
Operand indexOf(Operand value, const Definitions& definitions) {
    const Instruction* load = definitions.instruction(value, Op::Load);
    const Instruction* element = load ? definitions.instruction(load->a(), Op::Element) : nullptr;
    return element ? element->b() : Operand();
}

} // namespace

Pattern Predictability::of(BlockId block, BlockId join) const {
    const LoopId loop = loops_.of(block);
    const Pattern pattern = ofTest(comparisonOf(function_.blocks[block].terminator()), loop, join);
    // Outside loops, nothing shows whether the operands differ from one call to the next.
    return loop ? pattern : std::min(pattern, Pattern::Unknown);
}

Pattern Predictability::ofTest(Comparison test, LoopId loop, BlockId join) const {
    if (!isData(test.a, loop, maxDepth)) test = test.mirrored();
    if (!isData(test.a, loop, maxDepth)) return Pattern::Regular;
    if (isFewBits(test.a, maxDepth)) return Pattern::Random;
    if (test.condition == Condition::Eq || test.condition == Condition::Ne) return Pattern::Skewed;
    // In `a[i] < a[best]`, it is the record's position that is kept.
    for (Operand value : {test.a, test.b})
        if (isRecord(value, join) || isRecord(indexOf(value, definitions_), join)) return Pattern::Skewed;
    return isData(test.b, loop, maxDepth) ? Pattern::Random : againstFixedValue(test, join);
}

Pattern Predictability::againstFixedValue(const Comparison& test, BlockId join) const {
    // A difference is as likely to be negative as not. Other values seldom are.
    if (test.b.isInteger(0) && definitions_.instruction(test.a, Op::Sub)) return Pattern::Random;
    if (test.b.isInteger(0))
        return definitions_.instruction(test.a, Op::Load) ? Pattern::Unknown : Pattern::Skewed;
    // A value that is clamped to a limit is mostly within it.
    return isChosenAt(test.b, join) ? Pattern::Skewed : Pattern::Unknown;
}

/// False for what is computed from the loop's counters and invariants alone.
bool Predictability::isData(Operand value, LoopId loop, int depth) const {
    if (!value.isVariable() || (loop && !loops_.contains(loop, definitions_.block(value)))) return false;
    if (const Phi* phi = definitions_.phi(value)) {
        const auto isStep = [&](const PhiInput& input) {
            return input.value != value && definitions_.asSum(input.value).base == value;
        };
        return phi->inputs.size() != 2 || std::ranges::none_of(phi->inputs, isStep);
    }
    const Instruction* it = definitions_.instruction(value);
    if (!it || !isPure(it->op) || depth == 0) return true;
    return std::ranges::any_of(it->operands, [&](Operand part) { return isData(part, loop, depth - 1); });
}

/// It has so few possible values that each is common.
bool Predictability::isFewBits(Operand value, int depth) const {
    const Instruction* it = definitions_.instruction(value);
    if (!it || depth == 0) return false;
    const bool hasConstant = it->operands.size() == 2 && it->b().isInteger();
    switch (it->op) {
    case Op::Compare: return true;
    case Op::Rem:
    case Op::FloorRem: return hasConstant && 0 < it->b().value() && it->b().value() <= 3;
    case Op::And:
        // The sign bit is not counted, as `x % 2 == 1` tests it along with the lowest.
        if (hasConstant) return std::popcount(static_cast<std::uint32_t>(it->b().value() & INT32_MAX)) == 1;
        [[fallthrough]];
    case Op::Add:
    case Op::Or:
    case Op::Xor: return isFewBits(it->a(), depth - 1) && (hasConstant || isFewBits(it->b(), depth - 1));
    default: return false;
    }
}

/// It is the best value so far, in a variable or in memory. The longer a record stands, the less it is
/// beaten.
bool Predictability::isRecord(Operand value, BlockId join) const {
    const Block& block = function_.blocks[join];
    const Phi* carried = definitions_.phi(value);
    const Instruction* load = definitions_.instruction(value, Op::Load);
    for (const Phi& phi : block.phis) {
        if (!hasInput(phi, value)) continue;
        const Operand chosen = function_.use(phi.result);
        const auto bringsItBack = [&](const PhiInput& input) {
            const Phi* between = definitions_.phi(input.value);
            return input.value == chosen || (between && hasInput(*between, chosen));
        };
        if (carried && std::ranges::any_of(carried->inputs, bringsItBack)) return true;
        for (const Instruction& it :
             std::span(block.code).first(std::min(block.code.size(), maxDistanceToStore)))
            if (load && it.op == Op::Store && it.a() == load->a() && it.b() == chosen) return true;
    }
    return false;
}

bool Predictability::isChosenAt(Operand value, BlockId join) const {
    return std::ranges::any_of(function_.blocks[join].phis,
                               [&](const Phi& phi) { return hasInput(phi, value); });
}

} // namespace floorc::opt
