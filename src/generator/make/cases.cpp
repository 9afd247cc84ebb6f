// The loops of case++ and minimal++ that are more than another way to count, and nests of statements whose
// bodies can go without braces.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

/// A call of a new nested function that moves a counter on and returns it. It reaches the counter by name, or
/// through a reference.
Expr* Maker::advance(Variable* counter) {
    Function* function = newFunction(freshName(Role::Function), integerType);
    Variable* moved = counter;
    if (random_.chance(50)) {
        moved = addParameter(*function, freshName(Role::Counter), integerType);
        moved->passing = Passing::Reference;
    }
    inFunction(*function, [&] {
        assign({use(moved), plus(use(moved), random_.among({1, 1, 2, 3}))});
        give(use(moved))->isEssential = true;
    });
    function->isFinished = true;
    context_.function->nested.push_back(function);
    return moved == counter ? callWith(function, {})
                            : callWith(function, {operation(Op::Reference, {use(counter)})});
}

/// It needs no statement to declare it, so a `forcase` on it can be a whole body.
Variable* Maker::newCounter() {
    Variable* counter = newVariable(freshName(Role::Counter), integerType);
    counter->isReserved = true;
    return context_.function->locals.emplace_back(counter);
}

/// Arms that test a counter with a range. Some change it.
void Maker::someArms(Variable* counter) {
    const Range range = counter->range.value_or(Range());
    const auto test = [&](Op op) {
        return operation(op, {use(counter), known(random_.between(range.low, range.high))});
    };
    context_.weight *= std::max<std::int64_t>(range.high - range.low + 1, 2);
    reveal(counter);
    for (int count = random_.among({0, 1, 1, 2, 2, 2, 3, 3, 4}); count > 0; --count) {
        switch (random_.between(0, 7)) {
        case 0:
            emitArm(test(Op::Equal), [&] {
                assign({use(counter), plus(use(counter), random_.between(1, 4))});
            });
            break;
        case 1: emitArm(test(anyComparison()), [&] { observe(advance(counter)); }); break;
        case 2: {
            // It goes back, but only the first time.
            Variable* isDone = newCounter();
            emitArm(operation(Op::And, {test(Op::Equal), operation(Op::Equal, {use(isDone), constant(0)})}),
                    [&] {
                        assign({use(isDone), constant(1)});
                        assign({use(counter), known(random_.between(-2, 1))});
                    });
            break;
        }
        default:
            emitArm(random_.chance(60) ? test(anyComparison()) : condition(2),
                    [&] { loopBody(random_.chance(60)); });
        }
    }
}

/// The counter may be a parameter or an outer variable, which any statement or call in an arm may change.
void Maker::forCaseLoop() {
    std::int64_t passes = random_.chance(80) ? random_.between(1, 9) : longLength_;
    while (passes > 2 && !canAfford(6 * passes)) passes /= 2;
    Variable* counter =
        random_.among(visible([](const Variable& it) { return !it.isReserved && !it.range; }));
    if (!counter || random_.chance(60)) counter = newCounter();
    counter->range = Range{1, passes};
    emit({.action = Action::ForCase,
          .exprs = {constant(passes)},
          .body = block([&] { someArms(counter); }),
          .variable = counter});
    counter->range.reset();
    if (random_.chance(60)) observe(use(counter));
}

/// Its condition does the counting, so it must go on after a pass in which no arm ran.
void Maker::untilCaseLoop() {
    const std::int64_t last = canAfford(50) ? random_.between(0, 8) : 1;
    Variable* counter = declareReserved(Role::Counter, known(0), Range{0, last});
    emit({.action = Action::UntilCase,
          .exprs = {operation(Op::Greater, {advance(counter), known(last)})},
          .body = block([&] { someArms(counter); })});
    counter->range.reset();
    observe(use(counter));
}

/// A counter starts on either side of a limit, and each body moves it towards the other side.
void Maker::doubleWhileLoop() {
    const std::int64_t reach = canAfford(40) ? random_.between(2, 6) : 2;
    Expr* source = context_.depth && random_.chance(60) ? plus(use(context_.depth), -2) : leaf(integerType);
    Variable* counter = declareReserved(
        Role::Counter, operation(Op::Remainder, {source, constant(reach + 1)}), Range{-reach, reach});
    const Op op = random_.among({Op::Less, Op::LessOrEqual, Op::Greater, Op::GreaterOrEqual});
    const std::int64_t stepIfTrue = op == Op::Less || op == Op::LessOrEqual ? 1 : -1;
    Expr* test = operation(op, {use(counter), known(random_.between(-1, 1))});
    // The condition's calls show how often it is evaluated.
    if (echo_ && random_.chance(25)) test->operands[0] = callWith(echo_, {use(counter)});
    const auto side = [&](std::int64_t step) {
        return block([&] {
            // The recursive call picks its own side, and must leave this one's alone.
            if (context_.recursion && context_.weight == 1 && random_.chance(60)) recurseStatement();
            context_.weight *= reach;
            if (random_.chance(85)) loopBody(random_.chance(60));
            assign({use(counter), plus(use(counter), step * random_.among({1, 1, 2}))});
        });
    };
    emit({.action = Action::DoubleWhile,
          .exprs = {test},
          .body = side(stepIfTrue),
          .otherwise = side(-stepIfTrue)});
    counter->range.reset();
    observe(use(counter));
}

/// One statement, each of whose bodies is one statement too. Arms that start again use up `fuel`.
void Maker::nest(Variable* fuel, int depth) {
    if (depth == 0 || random_.chance(15)) return observe(constant(random_.between(1, 999)));
    const Fill inner = [&] { nest(fuel, depth - 1); };
    const Fill nestingArms = [&] {
        for (std::int64_t count = random_.between(1, 2); count > 0; --count) emitArm(comparison(0), inner);
    };
    const Fill fuelArms = [&] {
        for (std::int64_t count = random_.between(0, 2); count > 0; --count)
            emitArm(operation(Op::Less, {use(fuel), constant(random_.between(1, 9))}), [&] {
                assign({use(fuel), plus(use(fuel), random_.between(1, 3))});
            });
    };
    const std::int64_t choice = random_.between(0, 7);
    if (choice == 0 && dialect_.hasSwitchCase)
        emit({.action = Action::SwitchCase, .body = block(nestingArms), .otherwise = block(inner)});
    else if (choice <= 2 && dialect_.hasCountedCases)
        emit({.action = Action::ForCase,
              .exprs = {constant(random_.between(1, 2))},
              .body = block(nestingArms),
              .variable = newCounter()});
    else if (choice == 3 && dialect_.has(LoopForm::InCase))
        emit({.action = Action::InCase, .body = block(fuelArms)});
    else if (choice == 4 && dialect_.has(LoopForm::RepeatCases))
        emit({.action = Action::RepeatCases, .body = block(fuelArms), .otherwise = block(inner)});
    else if (choice <= 1 && dialect_.has(LoopForm::InCase))
        emit({.action = Action::InCase,
              .body = block([&] {
                  // The first arm uses up the fuel, so the second runs at most once.
                  const std::int64_t last = random_.between(10, 99);
                  Expr* isFirstPass = operation(Op::Equal, {use(fuel), constant(last)});
                  emitArm(operation(Op::LessOrEqual, {use(fuel), constant(last)}), [&] {
                      emit({.action = Action::If,
                            .exprs = {isFirstPass},
                            .body = block([&] {
                                assign({use(fuel), constant(100)});
                            }),
                            .otherwise = block([&] {
                                assign({use(fuel), constant(last)});
                            })});
                  });
                  emitArm(isFirstPass, inner);
              })});
    else
        emit({.action = Action::If,
              .exprs = {comparison(0)},
              .body = block(inner),
              .otherwise = random_.chance(50) ? block(inner) : Body()});
}

/// Only the rule for a dangling `else` or `when` tells which statement each belongs to.
void Maker::nestStatement() {
    Variable* fuel = declareReserved(Role::Bound, known(0));
    nest(fuel, 3);
    observe(use(fuel));
}

} // namespace floorc::generator
