// Loop versioning. A counted loop whose checks are on invariant or linear values gets a copy without them,
// which runs when tests before the loop show that none can fail. Otherwise the original runs, and so fails on
// the same iteration, after the same output.
//
//     loop: checkIndex i, length          if 0 <= first and last < length:
//           x = load a[i]           =>        loop: x = load a[i]
//                                         else: the original loop
//
// Needs: SSA form, and rotated loops. Keeps: SSA form, by repairing it.
#include "base/limits.h"
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"
#include "opt/support/ssa_builder.h"

#include <algorithm>
#include <cstdlib>

namespace floorc::opt {
namespace {

constexpr std::size_t maxLoopSize = 250;

class Versioner {
public:
    Versioner(const LoopView& loop, Definitions& definitions, Type word)
        : loop_(loop), definitions_(definitions), function_(definitions.function()),
          induction_(loop, definitions), exit_(induction_.exitTest()), word_(word) {}

    bool run() {
        std::vector<std::pair<BlockId, std::size_t>> sites;
        for (BlockId id : loop_.blocks)
            for (std::size_t i = 0; i < function_.blocks[id].code.size(); ++i)
                if (add(function_.blocks[id].code[i])) sites.emplace_back(id, i);
        if (sites.empty()) return false;

        LoopFork fork(function_, loop_);
        for (const Comparison& test : invariantTests_) fork.require(test);
        if (!spans_.empty()) requireCounterInOrder(fork);
        for (const Span& span : spans_) requireInBounds(fork, span);
        for (const auto& [block, index] : sites) discard(function_.blocks[fork.copyOf(block)].code[index]);
        for (BlockId id : loop_.blocks) function_.blocks[id].isRare = true;
        function_.blocks[fork.originalEntry()].isRare = true;
        return true;
    }

private:
    /// Checks of `index + least` to `index + most` against one length.
    struct Span {
        Operand index;
        Operand length;
        std::int64_t least;
        std::int64_t most;
    };

    /// False if the instruction is not a check that can be made before the loop.
    bool add(const Instruction& check) {
        if (!isCheck(check.op)) return false;
        const Comparison test = comparisonOf(check);
        if (!induction_.isInvariant(test.b)) return false;
        if (induction_.isInvariant(test.a)) {
            invariantTests_.push_back(test);
            return true;
        }
        const Sum sum = definitions_.asIndexSum(test.a);
        if (check.op != Op::CheckIndex || !isPredictable(sum.base)) return false;
        const auto same = std::ranges::find_if(
            spans_, [&](const Span& it) { return it.index == sum.base && it.length == test.b; });
        Span& span = same != spans_.end()
                         ? *same
                         : spans_.emplace_back(Span{sum.base, test.b, sum.constant, sum.constant});
        span.least = std::min(span.least, sum.constant);
        span.most = std::max(span.most, sum.constant);
        return true;
    }

    bool isPredictable(Operand index) const {
        const std::optional<Linear> linear = induction_.linear(index);
        if (!exit_ || !linear || index.type() != Type::I32 || exit_->limit.type() != Type::I32) return false;
        return movesInStep(*linear) || (word_ == Type::I64 && exit_->hasUnitStep());
    }

    /// It moves exactly as far as the loop's counter does, one way or the other.
    bool movesInStep(const Linear& linear) const {
        return linear.counter.value == exit_->counter.value && std::abs(linear.factor.value_or(0)) == 1;
    }

    /// Makes sure that the counter goes from its start to its last value and no further, without wrapping.
    void requireCounterInOrder(LoopFork& fork) const {
        const auto number = [](std::int64_t value) { return Operand::integer(Type::I32, value); };
        const bool up = exit_->countsUp();
        const Operand step = exit_->counter.step;
        fork.require(exit_->onEntry());
        if (exit_->hasUnitStep() && exit_->isStrict()) return;
        const std::int64_t far = up ? maxArrayLength : -maxArrayLength;
        const Condition within = up ? Condition::Le : Condition::Ge;
        fork.require({up ? Condition::Gt : Condition::Lt, step, number(0)});
        fork.require({within, step, number(far)});
        fork.require({within, exit_->limit, number(far)});
    }

    void requireInBounds(LoopFork& fork, const Span& span) const {
        const Linear linear = *induction_.linear(span.index);
        Emitter emit(definitions_, fork.copyEntry());
        Operand low = induction_.valueAt(span.index, linear.counter.start, emit);
        const auto plus = [&](Operand value, std::int64_t constant) {
            return emit.add(value, Operand::integer(value.type(), constant));
        };
        if (movesInStep(linear)) {
            // The counter moves by less than 2^32, so if both ends are in bounds and in order, nothing
            // wrapped between.
            Operand high = induction_.valueAt(span.index, exit_->lastValue(emit), emit);
            if ((linear.factor == 1) != exit_->countsUp()) std::swap(low, high);
            const Operand lowest = plus(low, span.least);
            const Operand lastLowest = plus(high, span.least);
            const Operand highest = plus(high, span.most);
            fork.require({Condition::Below, highest, span.length});
            fork.require({Condition::BelowEq, lowest, lastLowest});
            if (span.least != span.most) fork.require({Condition::Ge, lastLowest, Operand::zero(Type::I32)});
            return;
        }
        // In 64 bits the product cannot overflow, so the two ends bound all that is between.
        const Operand distance = emit.subtract(emit.convert(exit_->lastValue(emit), word_),
                                               emit.convert(exit_->counter.start, word_));
        const Operand stride = emit.convert(induction_.stepOf(span.index, emit), word_);
        const Operand first = emit.convert(low, word_);
        const Operand last =
            emit.binary(exit_->countsUp() ? Op::Add : Op::Sub, first, emit.binary(Op::Mul, distance, stride));
        const Operand length = emit.convert(span.length, word_);
        std::vector<Operand> ends{plus(first, span.least), plus(last, span.least)};
        if (span.least != span.most) ends.insert(ends.end(), {plus(first, span.most), plus(last, span.most)});
        for (Operand end : ends) fork.require({Condition::Below, end, length});
    }

    const LoopView& loop_;
    Definitions& definitions_;
    Function& function_;
    const Induction induction_;
    const std::optional<ExitTest> exit_;
    const Type word_;
    std::vector<Comparison> invariantTests_;
    std::vector<Span> spans_;
};

} // namespace

void versionChecks(Function& function, const Module& module) {
    const LoopNest nest(function);
    Definitions definitions(function);
    bool changed = false;
    for (const LoopView& loop : nest.loops())
        if (loop.isInnermost && !function.blocks[loop.header].isRare &&
            instructionCount(function, loop.blocks) <= maxLoopSize)
            changed |= Versioner(loop, definitions, module.word).run();
    if (!changed) return;
    sweep(function);
    rebuildSsa(function);
}

} // namespace floorc::opt
