// Final-value replacement. A loop that only counts, adds and shifts is not run: formulas give what its
// variables hold as its last iteration starts, and a copy of the body makes that one iteration.
//
//     loop: t = add t, i                        k = sub n, 1
//           i = add i, 1                  =>    t = k * (k - 1) / 2
//           branch i < n, loop, done            t = add t, k
//
// The formulas hold in wrapping arithmetic, but the count of iterations does not if the counter wraps. The
// loop is kept for that case, behind tests that gvn and vrp can often decide.
// Needs: SSA form, and rotated loops. Keeps: SSA form, by repairing it. It has gvn, dce and simplify-cfg tidy
// up, and then tries the loop around.
#include "opt/analysis/induction.h"
#include "opt/analysis/range.h"
#include "opt/analysis/recurrence.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"

namespace floorc::opt {
namespace {

constexpr int maxDepth = 6;
constexpr std::size_t maxSize = 100;
constexpr std::int64_t maxStep = 1 << 16;

/// A test that keeps the loop going while `value condition limit`. The value moves toward the limit.
struct Bound {
    Operand value;
    Counter counter;
    std::int64_t step = 0;
    bool isStrict = false;
    Operand limit;

    Condition condition() const {
        if (step > 0) return isStrict ? Condition::Lt : Condition::Le;
        return isStrict ? Condition::Gt : Condition::Ge;
    }
};

class Skipper {
public:
    Skipper(const LoopNest& nest, const LoopView& loop, Definitions& definitions)
        : nest_(nest), loop_(loop), definitions_(definitions), function_(definitions.function()),
          induction_(loop, definitions), emit_(definitions, loop.preheader) {}

    bool run() {
        const std::optional<ExitTest> exit = induction_.exitTest();
        if (!exit || !isInteger(exit->limit.type()) || !hasNoEffect()) return false;
        if (!findBounds(*exit) || !findRecurrences(exit->limit.type())) return false;

        // The latch never tests the counter's first value, as the other exits do.
        Operand skipped = furtherPasses(bounds_[0]);
        for (const Bound& bound : std::span(bounds_).subspan(1))
            skipped = smaller(skipped, emit_.add(furtherPasses(bound), constant(1)));
        std::vector<Operand> values;
        values.reserve(recurrences_.size());
        for (const Recurrence& recurrence : recurrences_)
            values.push_back(recurrence.valueAfter(skipped, induction_, emit_));
        fork(*exit, values);
        return true;
    }

private:
    bool hasNoEffect() const {
        if (function_.blocks[loop_.header].isRare || instructionCount(function_, loop_.blocks) > maxSize)
            return false;
        for (const BlockId id : loop_.blocks) {
            for (const Instruction& instruction : function_.blocks[id].code)
                if (!isPure(instruction.op) && instruction.op != Op::Load && !isTerminator(instruction.op))
                    return false;
            for (const BlockId next : function_.blocks[id].successors)
                if (id != loop_.latch && loop_.contains(next) &&
                    nest_.graph().position(next) <= nest_.graph().position(id))
                    return false;
        }
        return true;
    }

    /// The latch's bound comes first.
    bool findBounds(const ExitTest& exit) {
        const Counter& counter = exit.counter;
        if (!counter.step.isInteger() || counter.step.value() < -maxStep || counter.step.value() > maxStep)
            return false;
        bounds_.push_back({counter.value, counter, counter.step.value(), exit.isStrict(), exit.limit});
        for (const Edge& edge : loop_.exits(function_)) {
            if (edge.from == loop_.latch) continue;
            const std::optional<Bound> bound = boundOn(edge);
            if (!bound || bound->limit.type() != exit.limit.type()) return false;
            bounds_.push_back(*bound);
        }
        return true;
    }

    std::optional<Bound> boundOn(const Edge& exit) const {
        const Block& block = function_.blocks[exit.from];
        const std::optional<bool> leaves = answerOnEdge(block, exit.to);
        if (!leaves || !isInteger(block.terminator().type) || !nest_.runsEveryIteration(loop_, exit.from))
            return std::nullopt;
        Comparison stays = comparisonOf(block.terminator());
        if (*leaves) stays = stays.opposite();
        if (induction_.isInvariant(stays.a)) stays = stays.mirrored();
        const std::optional<Linear> linear = induction_.linear(stays.a);
        if (!linear || linear->factor != 1 || !induction_.isInvariant(stays.b)) return std::nullopt;
        const Operand step = linear->counter.step;
        if (!step.isInteger(1) && !step.isInteger(-1)) return std::nullopt;
        const bool isStrict = stays.condition == Condition::Lt || stays.condition == Condition::Gt;
        const Bound bound{stays.a, linear->counter, step.value(), isStrict, stays.b};
        return bound.condition() == stays.condition ? std::optional(bound) : std::nullopt;
    }

    bool findRecurrences(Type type) {
        for (const Phi& phi : function_.blocks[loop_.header].phis) {
            const std::optional<Recurrence> found =
                findRecurrence(function_.use(phi.result), loop_, definitions_);
            if (!found || found->start.type() != type) return false;
            recurrences_.push_back(*found);
        }
        return true;
    }

    Operand constant(std::int64_t value) const { return Operand::integer(bounds_[0].limit.type(), value); }

    /// How many of the bound's values pass it after the first, as an unsigned number. What that relies on is
    /// added to the requirements.
    Operand furtherPasses(const Bound& bound) {
        const Operand first = induction_.valueAt(bound.value, bound.counter.start, emit_);
        requirements_.push_back({bound.condition(), first, bound.limit});

        // The first value that fails the test must not have wrapped.
        const std::int64_t stride = std::abs(bound.step);
        const std::int64_t overshoot = stride - (bound.isStrict ? 1 : 0);
        const Range all = Range::all(first.type());
        if (overshoot > 0 && bound.step > 0)
            requirements_.push_back({Condition::Le, bound.limit, constant(all.high - overshoot)});
        if (overshoot > 0 && bound.step < 0)
            requirements_.push_back({Condition::Ge, bound.limit, constant(all.low + overshoot)});

        const Operand gap =
            bound.step > 0 ? emit_.subtract(bound.limit, first) : emit_.subtract(first, bound.limit);
        const Operand distance = emit_.add(gap, constant(bound.isStrict ? -1 : 0));
        if (stride == 1) return distance;
        requirements_.push_back({Condition::Ge, distance, constant(0)});
        return emit_.binary(Op::Div, distance, constant(stride));
    }

    /// The smaller of two unsigned numbers.
    Operand smaller(Operand a, Operand b) {
        const Operand isBelow = emit_.emit(
            {.op = Op::Compare, .type = a.type(), .condition = Condition::Below, .operands = {a, b}},
            Type::I32);
        const Operand difference = emit_.subtract(a, b);
        return emit_.add(b, emit_.binary(Op::Mul, difference, emit_.convert(isBelow, a.type())));
    }

    void fork(const ExitTest& exit, const std::vector<Operand>& values) {
        LoopFork fork(function_, loop_);
        for (const Comparison& requirement : requirements_) fork.require(requirement);
        std::vector<Phi>& phis = function_.blocks[fork.copyOf(loop_.header)].phis;
        for (std::size_t i = 0; i < phis.size(); ++i) phis[i].valueFrom(fork.copyEntry()) = values[i];
        jumpTo(function_.blocks[fork.copyOf(loop_.latch)], exit.exit);
        for (const BlockId id : loop_.blocks) function_.blocks[id].isRare = true;
    }

    const LoopNest& nest_;
    const LoopView& loop_;
    Definitions& definitions_;
    Function& function_;
    const Induction induction_;
    Emitter emit_;
    std::vector<Bound> bounds_;
    std::vector<Recurrence> recurrences_;
    std::vector<Comparison> requirements_;
};

bool skipInnermostLoops(Function& function) {
    const LoopNest nest(function);
    Definitions definitions(function);
    bool changed = false;
    for (const LoopView& loop : nest.loops())
        if (loop.isInnermost && Skipper(nest, loop, definitions).run()) changed = true;
    return changed;
}

} // namespace

void replaceFinalValues(Function& function, const Tidier& tidier) {
    for (int depth = 0; depth < maxDepth && skipInnermostLoops(function); ++depth) {
        rebuildSsa(function);
        for (const std::string_view pass : {"gvn", "simplify-cfg", "gvn", "dce"}) tidier.run(pass);
    }
}

} // namespace floorc::opt
