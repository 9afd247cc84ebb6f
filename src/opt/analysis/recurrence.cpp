#include "opt/analysis/recurrence.h"

#include "opt/support/algebra.h"

namespace floorc::opt {
namespace {

constexpr std::size_t maxTerms = 32;

/// Code for 0 + 1 + ... + (n - 1). The even one of n and n - 1 is halved first, since the product may wrap.
Operand triangle(Operand n, Emitter& emit) {
    const Operand one = Operand::integer(n.type(), 1);
    const Operand halfOfEven = emit.binary(Op::Shr, n, one);
    const Operand odd = emit.binary(Op::Or, emit.subtract(n, one), one);
    return emit.binary(Op::Mul, halfOfEven, odd);
}

/// Code for the sum of what a term is in the first `count` iterations.
Operand sumOf(Operand term, Operand count, const Induction& induction, Emitter& emit) {
    if (induction.isInvariant(term)) return emit.binary(Op::Mul, count, term);
    const Operand first = induction.valueAt(term, induction.linear(term).value().counter.start, emit);
    const Operand step = induction.stepOf(term, emit);
    const Operand growth = emit.binary(Op::Mul, triangle(count, emit), step);
    return emit.add(emit.binary(Op::Mul, count, first), growth);
}

/// Code for a value that has been shifted `count` times. The machine takes a shift modulo the width, so a
/// mask sees to the counts that shift every bit out.
Operand shifted(const Recurrence& recurrence, Operand count, Emitter& emit) {
    const Type type = count.type();
    const int width = type == Type::I32 ? 32 : 64;
    const Operand tooMany = Operand::integer(type, (width + recurrence.bits - 1) / recurrence.bits);
    const Operand fits = emit.convert(
        emit.emit(
            {.op = Op::Compare, .type = type, .condition = Condition::Below, .operands = {count, tooMany}},
            Type::I32),
        type);
    const Operand distance = emit.multiply(count, recurrence.bits);
    const Operand start = recurrence.start;
    if (recurrence.shift == Op::Sar)
        return emit.binary(Op::Sar, start,
                           emit.binary(Op::Or, distance, emit.add(fits, Operand::integer(type, -1))));
    const Operand mask = emit.multiply(fits, -1);
    if (recurrence.shift == Op::Shl) return emit.binary(Op::And, emit.binary(Op::Shl, start, distance), mask);
    const Operand sign = emit.binary(Op::Sar, start, Operand::integer(type, width - 1));
    const auto withSign = [&](Operand value) {
        return emit.subtract(emit.binary(Op::Xor, value, sign), sign);
    };
    return withSign(emit.binary(Op::And, emit.binary(Op::Shr, withSign(start), distance), mask));
}

std::optional<Recurrence> asShifting(Operand variable, Operand start, const Instruction* next) {
    if (!next || next->operands.size() != 2 || next->a() != variable) return std::nullopt;
    if (next->op == Op::Add && next->b() == variable)
        return Recurrence{.start = start, .shift = Op::Shl, .bits = 1};
    if (next->op == Op::Sar && next->b().isInteger() && next->b().value() > 0 && next->b().value() < 32)
        return Recurrence{.start = start, .shift = Op::Sar, .bits = static_cast<int>(next->b().value())};
    const std::optional<int> bits = exponentOfTwo(next->b());
    if (!bits || (next->op != Op::Mul && next->op != Op::Div && next->op != Op::FloorDiv))
        return std::nullopt;
    return Recurrence{.start = start,
                      .shift = next->op == Op::Mul   ? Op::Shl
                               : next->op == Op::Div ? Op::Div
                                                     : Op::Sar,
                      .bits = *bits};
}

} // namespace

Operand Recurrence::valueAfter(Operand count, const Induction& induction, Emitter& emit) const {
    if (bits > 0) return shifted(*this, count, emit);
    Operand value = start;
    for (const Term& term : terms)
        value = emit.binary(term.isSubtracted ? Op::Sub : Op::Add, value,
                            sumOf(term.value, count, induction, emit));
    return value;
}

std::optional<Recurrence> findRecurrence(Operand variable, const LoopView& loop,
                                         const Definitions& definitions) {
    if (!isInteger(variable.type())) return std::nullopt;
    const Induction induction(loop, definitions);
    if (const std::optional<Counter> counter = induction.counter(variable))
        return Recurrence{counter->start, {{counter->step}}};

    const Phi& phi = *definitions.phi(variable);
    if (auto shifting = asShifting(variable, phi.valueFrom(loop.preheader),
                                   definitions.instruction(phi.valueFrom(loop.latch))))
        return shifting;
    // The next value is taken apart into a sum, in which the variable itself must be added just once.
    Recurrence recurrence{phi.valueFrom(loop.preheader)};
    std::vector<Recurrence::Term> pending{{phi.valueFrom(loop.latch)}};
    bool isAdded = false;
    while (!pending.empty() && pending.size() + recurrence.terms.size() <= maxTerms) {
        const Recurrence::Term term = pending.back();
        pending.pop_back();
        const Instruction* sum = definitions.instruction(term.value);
        if (term.value == variable && !term.isSubtracted && !isAdded) {
            isAdded = true;
        } else if (induction.isInvariant(term.value) || induction.linear(term.value)) {
            recurrence.terms.push_back(term);
        } else if (sum && (sum->op == Op::Add || sum->op == Op::Sub)) {
            pending.push_back({sum->a(), term.isSubtracted});
            pending.push_back({sum->b(), term.isSubtracted != (sum->op == Op::Sub)});
        } else {
            return std::nullopt;
        }
    }
    return pending.empty() && isAdded ? std::optional(recurrence) : std::nullopt;
}

} // namespace floorc::opt
