#include "opt/analysis/loop_guards.h"

#include <algorithm>
#include <cstdlib>

namespace floorc::opt {
namespace {

/// A constant this near to an end of a counter's range marks an edge.
constexpr std::int64_t maxMargin = 4;
constexpr int maxDepth = 4;

bool isNear(std::int64_t a, std::int64_t b) {
    return b > INT32_MIN && b < INT32_MAX && b - maxMargin <= a && a <= b + maxMargin;
}

class GuardFinder {
public:
    GuardFinder(const LoopNest& nest, const LoopView& loop, const Definitions& definitions)
        : nest_(nest), loop_(loop), definitions_(definitions), function_(definitions.function()),
          induction_(loop, definitions), exit_(induction_.exitTest()) {}

    std::optional<Guard> guardIn(BlockId id) const {
        const Block& block = function_.blocks[id];
        if (block.terminator().op != Op::Branch || block.successors[0] == block.successors[1])
            return std::nullopt;
        Guard guard{id, comparisonOf(block.terminator())};
        if (!induction_.isInvariant(guard.test.b)) guard.test = guard.test.mirrored();
        if (!induction_.isInvariant(guard.test.b)) return std::nullopt;
        const bool comparesIndexes = isInteger(guard.test.a.type()) && guard.test.condition <= Condition::Le;
        if (!induction_.isInvariant(guard.test.a)) {
            guard.slope = comparesIndexes && id != loop_.latch ? slopeOf(guard.test.a) : 0;
            if (guard.slope == 0) return std::nullopt;
        }
        if (comparesIndexes) guard.usualAnswer = usualAnswer(guard);
        return guard;
    }

private:
    int slopeOf(Operand value) const {
        if (!exit_ || !exit_->hasUnitStep()) return 0;
        const std::optional<Linear> linear = induction_.linear(value);
        if (!linear || linear->counter.value != exit_->counter.value) return 0;
        if (!linear->factor || (*linear->factor != 1 && *linear->factor != -1)) return 0;
        return (linear->factor == 1) == exit_->countsUp() ? 1 : -1;
    }

    std::optional<bool> usualAnswer(const Guard& guard) const {
        const Comparison& test = guard.test;
        const bool isIndex = guard.slope != 0 || followsCounter(test.a, {}) || followsCounter(test.b, {});
        if (!isIndex) return std::nullopt;
        if (test.condition <= Condition::Ne) return test.condition == Condition::Ne;
        // Only wrapping could make `x + 1` less than x.
        if (const Sum a = definitions_.asSum(test.a), b = definitions_.asSum(test.b); a.base == b.base)
            return decide({test.condition, Operand::integer(Type::I64, a.constant),
                           Operand::integer(Type::I64, b.constant)});
        const bool asksLess = test.condition == Condition::Lt || test.condition == Condition::Le;
        if (test.b.isInteger() && isNear(test.b.value(), 0)) return !asksLess;
        if (followsCounter(test.a, test.b)) return asksLess;
        if (followsCounter(test.b, test.a)) return !asksLess;
        // In `x < left || x >= right`, the tests share the block that deals with the edge.
        const BlockList& successors = function_.blocks[guard.block].successors;
        if (isSharedByTests(successors[0]) != isSharedByTests(successors[1]))
            return isSharedByTests(successors[1]);
        return std::nullopt;
    }

    /// Whether a value is a sum with some loop's counter in it. If `end` is given, that counter must also
    /// count up to about there.
    bool followsCounter(Operand value, Operand end, int depth = maxDepth) const {
        if (const Phi* phi = definitions_.phi(value))
            return std::ranges::any_of(phi->inputs, [&](const PhiInput& input) {
                const Sum next = definitions_.asSum(input.value);
                return next.base == value && next.constant != 0 &&
                       (!end || (next.constant > 0 && stopsNear(input, end)));
            });
        const Instruction* it = definitions_.instruction(value);
        if (!it || depth == 0 || (it->op != Op::Add && it->op != Op::Sub)) return false;
        return followsCounter(it->a(), end, depth - 1) ||
               (it->op == Op::Add && followsCounter(it->b(), end, depth - 1));
    }

    bool stopsNear(const PhiInput& next, Operand end) const {
        const Instruction& last = function_.blocks[next.from].terminator();
        if (last.op != Op::Branch) return false;
        const Operand limit = last.a() == next.value ? last.b() : last.a();
        if (limit.isInteger() && end.isInteger()) return isNear(limit.value(), end.value());
        const Sum a = definitions_.asSum(limit);
        const Sum b = definitions_.asSum(end);
        return a.base == b.base && isNear(a.constant, b.constant);
    }

    /// Whether two branches lead to this block that both test what the loop does not load.
    bool isSharedByTests(BlockId id) const {
        const auto isKnownAhead = [&](Operand value) {
            return induction_.isInvariant(value) || slopeOf(value) != 0;
        };
        return loop_.contains(id) && std::ranges::count_if(nest_.graph().predecessors(id), [&](BlockId from) {
                                         const Instruction& last = function_.blocks[from].terminator();
                                         return last.op == Op::Branch && isKnownAhead(last.a()) &&
                                                isKnownAhead(last.b());
                                     }) > 1;
    }

    const LoopNest& nest_;
    const LoopView& loop_;
    const Definitions& definitions_;
    const Function& function_;
    const Induction induction_;
    const std::optional<ExitTest> exit_;
};

/// True if the value is invariant afterwards.
bool hoist(Operand value, const LoopView& loop, Definitions& definitions, int depth) {
    if (!loop.contains(definitions.block(value))) return true;
    Instruction* it = definitions.instruction(value);
    if (!it || !isPure(it->op) || depth == 0) return false;
    bool isInvariant = true;
    for (Operand operand : it->operands) isInvariant &= hoist(operand, loop, definitions, depth - 1);
    if (!isInvariant) return false;
    definitions.append(loop.preheader, *it);
    discard(*it);
    return true;
}

} // namespace

std::vector<Guard> findGuards(const LoopNest& nest, const LoopView& loop, const Definitions& definitions) {
    const GuardFinder finder(nest, loop, definitions);
    std::vector<Guard> guards;
    for (BlockId id : loop.blocks)
        if (const std::optional<Guard> guard = loop.owns(id) ? finder.guardIn(id) : std::nullopt)
            guards.push_back(*guard);
    return guards;
}

void hoistTestedValues(const LoopView& loop, Definitions& definitions) {
    for (BlockId id : loop.blocks)
        for (const Instruction& it : definitions.function().blocks[id].code)
            if (it.op == Op::Branch || isCheck(it.op))
                for (Operand operand : it.operands) hoist(operand, loop, definitions, maxDepth);
}

} // namespace floorc::opt
