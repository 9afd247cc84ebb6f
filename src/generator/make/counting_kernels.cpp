// Kernels whose loops only count, so that a compiler may put a formula in their place, or nothing at all.
#include "generator/make/maker.h"

namespace floorc::generator {

void Maker::closedFormKernel() {
    // Halving or doubling for as many iterations as an integer has bits is not one shift.
    const std::int64_t iterations = affordable(random_.among({0, 0, 1, 2, 3, 7, 12, 31, 32, 33, 64, 65}), 5);
    const Counting counting = plan(iterations, random_.among({1, 1, 1, 1, -1, -1, 2, 3, -4}));
    Expr* invariant = random_.chance(60) ? unknown(anyInteger()) : constant(anyInteger());
    Exprs totals;
    for (std::int64_t count = random_.between(1, 3); count > 0; --count)
        totals.push_back(
            scalar(known(random_.among<std::int64_t>({0, anyInteger(), INT32_MAX, INT32_MIN, -77}))));
    overPlan(counting, [&](Expr* counter) {
        for (Expr* total : totals) {
            Expr* scaled = operation(Op::Multiply, {counter, invariant});
            Expr* term =
                random_.among({invariant, invariant, counter, counter, scaled, plus(times(counter, 2), 1),
                               operation(Op::Multiply, {counter, counter}), totals[0]});
            Expr* base = constant(random_.among({2, 2, 2, 4, 3, -2}));
            if (random_.chance(45))
                addTo(total, term);
            else
                assign({total,
                        random_.among(
                            {operation(Op::Subtract, {total, term}), operation(Op::Subtract, {term, total}),
                             term, operation(Op::Divide, {total, base}), operation(Op::Divide, {total, base}),
                             operation(Op::Multiply, {total, base})})});
        }
    });
    for (Expr* total : totals) observe(total);
}

/// A loop whose bounds are near one value, as from `x - 1` to `x + 1`, and whose test may add to the counter.
/// Near an end of the integers a bound wraps, and the count is not the usual one.
void Maker::windowKernel() {
    const bool isNearEnd = !dialect_.isWordWide && !request_.isPython && random_.chance(50);
    const std::int64_t margin = random_.between(0, 4);
    const std::int64_t middle =
        isNearEnd ? random_.among({INT32_MAX - margin, INT32_MIN + margin}) : random_.between(-9, 9);
    const std::int64_t step = random_.among({1, 1, -1});
    const bool isStrict = isNearEnd || random_.chance(40);
    const Op op =
        step > 0 ? (isStrict ? Op::Less : Op::LessOrEqual) : (isStrict ? Op::Greater : Op::GreaterOrEqual);
    Expr* centre = unknown(middle);
    Expr* total = scalar(constant(0));
    Expr* counter = scalar(plus(centre, -step * random_.between(0, 2)));
    const std::int64_t ahead = random_.among({0, 0, 1, 2});
    // The limit is never behind the first value that is tested, so a loop that is entered soon reaches it.
    Expr* limit = plus(centre, step * (ahead + random_.between(0, 3)));
    const Fill iteration = [&] {
        context_.weight *= 6;
        mixInto(total, counter);
        assign({counter, plus(counter, step)});
    };
    emit({.action = Action::While,
          .exprs = {operation(op, {plus(counter, step * ahead), limit})},
          .body = block(iteration)});
    observe(total);
    if (random_.chance(50)) observe(counter);
}

/// A loop that halves, doubles or steps a value until a test stops it, and perhaps has a second way out.
void Maker::searchKernel() {
    const bool wraps = !dialect_.isWordWide && !request_.isPython;
    const std::int64_t shape = random_.between(0, wraps ? 4 : 3);
    const std::int64_t step = random_.among({1, 1, 2, 3, 7});
    const std::int64_t start = shape == 1   ? random_.between(1, 5)
                               : shape == 2 ? random_.between(-9, 9)
                                            : anyInteger();
    Expr* x = scalar(known(start));
    Expr* test = nullptr;
    Expr* next = plus(x, step);
    if (shape == 0) {
        const Op op =
            random_.among({Op::Greater, Op::Greater, request_.roundsDown() ? Op::Greater : Op::NotEqual});
        test = operation(op, {x, constant(op == Op::Greater ? random_.between(0, 1) : 0)});
        next = operation(Op::Divide, {x, constant(random_.among({2, 2, 2, 4, 10}))});
    } else if (shape == 1) {
        test = operation(Op::Less, {x, known(random_.among({0, 1, 64, 65, 1000, 1 << 30}))});
        next = times(x, 2);
    } else if (shape == 2) {
        const Op op = random_.among({Op::Less, Op::LessOrEqual});
        test = operation(op, {x, unknown(start + random_.between(-3, 25))});
    } else if (shape == 3) {
        test = operation(Op::NotEqual, {x, known(start + step * random_.between(0, 12))});
    } else {
        // Only wrapping ends it.
        test = operation(Op::GreaterOrEqual, {x, known(random_.between(-1, 1))});
        next = plus(x, (1 << 27) + step);
    }
    Expr* count = scalar(constant(0));
    const Op stop = random_.among({Op::Equal, Op::GreaterOrEqual});
    Expr* enough = random_.chance(50) ? known(random_.between(0, 12)) : nullptr;
    const bool breaks = enough && dialect_.isCppLike && random_.chance(60);
    if (enough && !breaks) test = operation(Op::And, {test, operation(opposite(stop), {count, enough})});
    const Fill iteration = [&] {
        context_.weight *= 16;
        if (breaks) emitIf(operation(stop, {count, enough}), [&] { emit(Action::Break); });
        assign({x, next});
        addTo(count, constant(1));
    };
    emit({.action = Action::While, .exprs = {test}, .body = block(iteration)});
    if (random_.chance(70)) observe(count);
    if (random_.chance(60)) observe(x);
}

} // namespace floorc::generator
