#include "opt/analysis/induction.h"

#include "base/limits.h"
#include "tac/evaluate.h"

#include <cstdlib>

namespace floorc::opt {

Operand ExitTest::lastValue(Emitter& emit) const {
    return isStrict() ? emit.add(limit, Operand::integer(limit.type(), countsUp() ? -1 : 1)) : limit;
}

std::optional<std::int64_t> ExitTest::tripCount() const {
    const auto isModest = [](Operand value) {
        return value.isInteger() && -maxArrayLength <= value.value() && value.value() <= maxArrayLength;
    };
    if (!isModest(counter.start) || !isModest(counter.step) || !isModest(limit)) return std::nullopt;
    const std::int64_t distance =
        (limit.value() - counter.start.value()) * (countsUp() ? 1 : -1) - (isStrict() ? 1 : 0);
    return distance < 0 ? 1 : distance / std::abs(counter.step.value()) + 1;
}

std::optional<Counter> Induction::counter(Operand value) const {
    const Phi* phi = definitions_.phi(value);
    if (!phi || definitions_.block(value) != loop_.header || value.type() == Type::F64) return std::nullopt;
    const Operand next = phi->valueFrom(loop_.latch);
    const Instruction* add = definitions_.instruction(next, Op::Add);
    if (!add || (add->a() != value && add->b() != value)) return std::nullopt;
    const Operand step = add->a() == value ? add->b() : add->a();
    if (!isInvariant(step) || step.isInteger(0)) return std::nullopt;
    // Not looked up by the preheader, as a pass may have put guards after that.
    const Operand start = phi->inputs[phi->inputs[0].from == loop_.latch ? 1 : 0].value;
    return Counter{value, start, step, next};
}

std::optional<ExitTest> Induction::exitTest() const {
    const Block& latch = definitions_.function().blocks[loop_.latch];
    const std::optional<bool> again = answerOnEdge(latch, loop_.header);
    if (!again || latch.terminator().type == Type::F64) return std::nullopt;
    Comparison test = comparisonOf(latch.terminator());
    if (!*again) test = test.opposite();
    if (isInvariant(test.a)) test = test.mirrored();
    const Instruction* add = definitions_.instruction(test.a, Op::Add);
    if (!add || !isInvariant(test.b) || test.condition < Condition::Lt || test.condition > Condition::Le)
        return std::nullopt;
    const std::optional<Counter> found = counter(isInvariant(add->a()) ? add->b() : add->a());
    if (!found || found->next != test.a) return std::nullopt;
    const ExitTest exit{*found, test.condition, test.b, latch.successors[*again ? 1 : 0]};
    if (found->step.isInteger() && (found->step.value() > 0) != exit.countsUp()) return std::nullopt;
    return exit;
}

std::optional<Induction::Link> Induction::link(Operand value) const {
    const Instruction* it = definitions_.instruction(value);
    if (!it || !isInteger(it->type)) return std::nullopt;
    if (it->op == Op::Neg) return Link{Op::Sub, it->a(), Operand::zero(it->type), true};
    if (it->op != Op::Add && it->op != Op::Sub && it->op != Op::Mul) return std::nullopt;
    if (isInvariant(it->a()) == isInvariant(it->b())) return std::nullopt;
    return isInvariant(it->a()) ? Link{it->op, it->b(), it->a(), true}
                                : Link{it->op, it->a(), it->b(), false};
}

std::optional<Linear> Induction::linear(Operand value) const {
    constexpr int maxCost = 8;
    const Type type = value.type();
    std::optional<std::int64_t> factor = 1;
    for (int cost = 0; cost <= maxCost; ++cost) {
        if (const std::optional<Counter> found = counter(value)) return Linear{*found, factor, cost};
        const std::optional<Link> step = link(value);
        if (!step) break;
        if (step->op == Op::Mul && !step->invariant.isInteger()) factor.reset();
        if (factor && step->op == Op::Mul)
            factor = evaluateInteger(Op::Mul, type, *factor, step->invariant.value());
        if (factor && step->op == Op::Sub && step->invariantFirst)
            factor = evaluateInteger(Op::Neg, type, *factor, 0);
        value = step->varying;
    }
    return std::nullopt;
}

Operand Induction::valueAt(Operand value, Operand at, Emitter& emit) const {
    const std::optional<Link> step = link(value);
    if (!step) return at;
    const Operand inner = valueAt(step->varying, at, emit);
    return step->invariantFirst ? emit.binary(step->op, step->invariant, inner)
                                : emit.binary(step->op, inner, step->invariant);
}

Operand Induction::stepOf(Operand value, Emitter& emit) const {
    const std::optional<Link> step = link(value);
    if (!step) return counter(value)->step;
    const Operand inner = stepOf(step->varying, emit);
    if (step->op == Op::Mul) return emit.binary(Op::Mul, step->invariant, inner);
    return step->op == Op::Sub && step->invariantFirst ? emit.multiply(inner, -1) : inner;
}

} // namespace floorc::opt
