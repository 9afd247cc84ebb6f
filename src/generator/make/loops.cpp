// What loops count through, and what they do on the way. Most of an optimiser's risks are here: in the number
// of iterations, in counters near the ends of the integers, and in indexes that follow the counter.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

/// A value from which the range, or the step past it, just reaches an end of the integers.
Expr* Maker::farOrigin(const Range& range, std::int64_t step) {
    const std::int64_t margin = random_.among({0, 0, 1, 2});
    const std::int64_t offset = random_.chance(50)
                                    ? -1 - range.high - std::max<std::int64_t>(step, 0) - margin
                                    : -range.low - std::min<std::int64_t>(step, 0) + margin;
    Expr* origin = constant(INT32_MIN + offset);
    if (dialect_.isWordWide && !request_.isPython && random_.chance(50))
        origin = plus(leastWideInteger(), offset);
    if (random_.chance(40)) return origin;
    return use(declareReserved(Role::Bound, operation(Op::Add, {use(context_.zero), origin})));
}

/// A negative step counts down.
Counting Maker::plan(std::int64_t iterations, std::int64_t step) {
    const bool isUp = step > 0;
    const std::int64_t low = random_.among({0, 0, 0, 0, 1, 1, 2, -1, -4});
    Range range{low, low + std::max<std::int64_t>(iterations - 1, 0) * std::abs(step)};
    if (random_.chance(15)) range.origin = farOrigin(range, step);
    const auto at = [&](std::int64_t value) {
        if (!range.origin) return knownVariable(value);
        return range.origin->op == Op::Constant ? constant(range.origin->integer + value)
                                                : plus(range.origin, value);
    };

    const std::int64_t start = isUp ? range.low : range.high;
    const std::int64_t end = start + iterations * step;
    // Any limit from just past the last value up to `end` makes as many iterations.
    const std::int64_t unit = isUp ? 1 : -1;
    std::int64_t limit = end - unit * random_.between(0, iterations == 0 ? 3 : std::abs(step) - 1);
    Op test = isUp ? Op::Less : Op::Greater;
    if (random_.chance(8)) {
        test = Op::NotEqual;
        limit = end;
    } else if (random_.chance(isUp ? 30 : 60)) {
        test = isUp ? Op::LessOrEqual : Op::GreaterOrEqual;
        limit -= unit;
    }
    return {.start = !range.origin && random_.chance(60) ? constant(start) : at(start),
            .limit = at(limit),
            .step = random_.chance(std::abs(step) == 1 ? 92 : 50) ? constant(std::abs(step))
                                                                  : knownVariable(std::abs(step)),
            .test = test,
            .isUp = isUp,
            .iterations = iterations,
            .inside = range,
            .after = Range{end, end, range.origin}};
}

void Maker::loopBody(bool isTight) {
    context_.isTight = isTight;
    context_.isQuiet = isTight && random_.chance(85);
    statements(random_.between(1, isTight ? 2 : 3));
}

void Maker::countedLoop() {
    const std::int64_t stride = random_.chance(72) ? 1 : random_.among({2, 2, 3, 4, 7});
    std::int64_t iterations = random_.chance(25) ? random_.between(0, 2)
                              : random_.chance(45)
                                  ? random_.between(3, std::max<std::int64_t>(shortLength_, 4))
                              : random_.chance(40) ? random_.between(7, 18)
                                                   : (longLength_ - random_.between(0, 3)) / stride;
    while (iterations > 2 && !canAfford(4 * iterations)) iterations /= 2;

    Counting counting;
    const Bounded outer = random_.chance(25) ? boundedVariable(longLength_) : Bounded();
    if (outer.expr && outer.low >= 0 && outer.high <= longLength_ && canAfford(2 * outer.high)) {
        // The number of iterations differs each time the loop is reached.
        const bool isUp = random_.chance(70);
        const bool isStrict = random_.chance(60);
        counting = {.start = isUp ? constant(0) : outer.expr,
                    .limit = isUp ? outer.expr : constant(0),
                    .step = constant(stride),
                    .test = isUp ? (isStrict ? Op::Less : Op::LessOrEqual)
                                 : (isStrict ? Op::Greater : Op::GreaterOrEqual),
                    .isUp = isUp,
                    .iterations = outer.high / stride + 1,
                    .inside = Range{isStrict && !isUp ? 1 : 0,
                                    std::max<std::int64_t>(outer.high - (isStrict && isUp ? 1 : 0), 1)}};
    } else {
        counting = plan(iterations, random_.chance(70) ? stride : -stride);
    }

    // A second counter follows the first, without being tested.
    Variable* follower = nullptr;
    const std::int64_t followerStep = random_.among({1, 1, 2, 3, -1});
    if (random_.chance(15)) {
        const std::int64_t end = std::max<std::int64_t>(counting.iterations - 1, 0) * followerStep;
        follower = declareReserved(Role::Counter, known(-followerStep),
                                   Range{std::min<std::int64_t>(end, 0), std::max<std::int64_t>(end, 0)});
    }
    const bool isTight = random_.chance(context_.weight > 1 ? 80 : 55);
    emitLoop(counting, random_.among(dialect_.loops), [&] {
        if (follower) assign({use(follower), plus(use(follower), followerStep)});
        loopBody(isTight);
    });
    if (follower) follower->range.reset();
}

/// A loop whose counter may wrap, or go the wrong way. A second test cuts it short.
void Maker::wildLoop() {
    const auto any = [&] {
        return random_.chance(30) ? constant(anyInteger()) : knownVariable(anyInteger());
    };
    const std::int64_t most = random_.between(3, 9);
    Expr* start =
        random_.chance(30) ? any() : knownVariable(random_.among({0, 1, 2, INT32_MAX - 2, INT32_MIN + 2}));
    Expr* counter = use(declareReserved(Role::Counter, start));
    Expr* step = random_.chance(25)
                     ? any()
                     : knownVariable(random_.among({1, -1, 1 << 30, INT32_MIN, INT32_MIN + 1, INT32_MAX}));
    const Op op = anyComparison();
    Expr* test = operation(
        op, {counter, random_.chance(60) ? any() : knownVariable(random_.among({INT32_MAX, INT32_MIN}))});
    Expr* fuel = use(declareReserved(Role::Bound, constant(0)));
    Expr* hasFuel = operation(Op::Less, {fuel, constant(most)});
    const bool breaks = dialect_.isCppLike && random_.chance(50);
    if (!breaks) test = random_.chance(50) ? hasFuel : operation(Op::And, {hasFuel, test});
    emit({.action = Action::While,
          .exprs = {test},
          .body = block([&] {
              context_.weight *= most;
              context_.canBreak = dialect_.isCppLike;
              context_.canContinue = false;
              context_.isTight = context_.isQuiet = true;
              if (breaks) emitIf(operation(Op::Not, {hasFuel}), [&] { emit(Action::Break); });
              emit(Action::Evaluate, {stepped(fuel, Op::Add, constant(1))});
              reveal(counter->variable);
              random_.chance(70) ? guard(counter->variable) : observe(counter);
              emit(Action::Evaluate, {stepped(counter, Op::Add, step)});
          })});
    observe(random_.chance(50) ? counter : fuel);
}

/// Fills a stretch of an array, or copies one. The two stretches may overlap.
void Maker::copyLoop() {
    const std::vector<Variable*> arrays =
        visible([](const Variable& it) { return it.type.dimensions == 1 && !it.isReserved; });
    Variable* chosen = random_.among(arrays);
    for (int tries = 0; tries < 2 && chosen && chosen->type.length < longLength_; ++tries)
        chosen = random_.among(arrays);
    if (!chosen || !canAfford(2 * chosen->type.length)) return countedLoop();

    const Type type = chosen->type.element();
    const std::int64_t iterations = chosen->type.length - random_.between(0, 3);
    Expr* filler = nullptr;
    if (type.is(Kind::Integer) && random_.chance(35))
        filler = constant(random_.among({0, 0, -1, -1, 1, 255, 0x01010101}));
    else if (type.isScalar() && random_.chance(type.is(Kind::Integer) ? 10 : 50))
        filler = random_.chance(50) ? anyConstant(type) : use(declareReserved(Role::Scalar, leaf(type)));
    emitLoop(plan(iterations, random_.chance(85) ? 1 : -1), dialect_.loops[0], [&] {
        const Bounded counter = boundedVariable(iterations);
        const auto shifted = [&](Expr* array) {
            if (!counter.expr || random_.chance(15)) return element(array);
            const std::int64_t slack = chosen->type.length - iterations + (request_.mayFail ? 1 : 0);
            return elementAt(array, plus(counter.expr, random_.between(0, slack) - counter.low));
        };
        Expr* source = random_.chance(35) ? use(chosen) : place(chosen->type, false);
        assign({shifted(use(chosen)), filler ? filler : shifted(source)});
    });
    if (random_.chance(60)) observe(use(chosen));
}

void Maker::stencilLoop() {
    const std::int64_t iterations = longLength_ - random_.between(2, 4);
    if (!canAfford(2 * iterations)) return countedLoop();
    emitLoop(plan(iterations, random_.chance(70) ? 1 : -1), dialect_.loops[0], [&] { stencilStatement(); });
}

void Maker::forEachLoop() {
    Variable* array = random_.among(visible([](const Variable& it) { return it.type.isArray(); }));
    if (!array || !canAfford(3 * array->type.length)) return countedLoop();
    Variable* item = newVariable(freshName(Role::Scalar), array->type.element());
    context_.function->locals.push_back(item);
    emit({.action = Action::ForEach,
          .exprs = {use(array)},
          .body = block([&] {
              context_.weight *= array->type.length;
              reveal(item);
              loopBody(true);
              observe(use(item));
          }),
          .variable = item});
}

/// A plain loop over all of an array's indexes.
void Maker::overIndexes(Expr* array, const std::function<void(Expr*)>& fill) {
    const std::int64_t length = array->type.length;
    Variable* counter = newVariable(freshName(Role::Counter), integerType);
    const bool asksLength = dialect_.arrays == Arrays::References && random_.chance(70);
    emitLoop({.counter = counter,
              .start = constant(0),
              .limit = asksLength ? operation(Op::Length, {array}) : known(length),
              .step = constant(1),
              .iterations = length,
              .inside = Range{0, length - 1}},
             dialect_.loops[0], [&] { fill(use(counter)); });
    std::erase(context_.variables, counter);
}

} // namespace floorc::generator
