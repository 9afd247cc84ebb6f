// Kernels with branches in loops. A compiler may cut a loop where a test on its counter changes, copy it for
// each side of a test that never changes, or run both arms of a small branch and then choose.
#include "generator/make/maker.h"

namespace floorc::generator {

/// Compares the counter with a value inside its range, at an end, or far outside. The counter may have an
/// offset, with which it may wrap.
Expr* Maker::counterTest(const Range& range, Expr* counter, Expr* variableLimit) {
    const std::int64_t offset = random_.among({0, 0, 0, 0, 0, 1, -1, 2, -3, INT32_MAX - 3});
    Expr* limit = variableLimit;
    if (random_.chance(50)) {
        const std::int64_t at = offset + random_.among({range.low, range.high, range.low - 1, range.high + 1,
                                                        random_.between(range.low, range.high)});
        limit = range.origin ? operation(Op::Add, {range.origin, constant(at)}) : constant(at);
    }
    Expr* tested = plus(counter, offset);
    if (random_.chance(12))
        tested = random_.among({times(counter, 2), operation(Op::Subtract, {constant(range.high), counter}),
                                operation(Op::Add, {counter, variableLimit})});
    const Op op = anyComparison();
    return random_.chance(80) ? operation(op, {tested, limit}) : operation(op, {limit, tested});
}

void Maker::counterTestKernel() {
    const std::int64_t iterations = affordable(random_.among({0, 1, 2, 3, 6, 11, 20, 35}), 7);
    const Counting counting = plan(iterations, random_.among({1, 1, 1, 1, 1, 1, -1, -1, 2, 3, -2}));
    const Range range = counting.inside.value_or(Range());
    Expr* near =
        plus(range.origin ? operation(Op::Add, {use(context_.zero), range.origin}) : use(context_.zero),
             random_.between(range.low - 2, range.high + 2));
    Expr* limit =
        random_.chance(85) ? scalar(near) : unknown(random_.among({INT32_MIN, INT32_MAX, -99, 999}));
    Expr* flag = unknown(random_.between(0, 2));
    Expr* total = scalar(constant(0));
    overPlan(counting, [&](Expr* counter) {
        const auto test = [&] {
            if (random_.chance(80)) return counterTest(range, counter, limit);
            const Op op = anyComparison();
            return operation(op, {random_.among({flag, flag, limit}), constant(random_.between(0, 2))});
        };
        const Fill work = [&] {
            if (random_.chance(15)) return observe(counter);
            if (random_.chance(5)) return assign({limit, plus(limit, 1)});
            mixInto(total, plus(counter, random_.between(1, 9)));
        };
        for (std::int64_t count = random_.among({1, 1, 2, 3}); count > 0; --count) {
            Expr* condition = test();
            if (const Op op = random_.among({Op::And, Op::And, Op::Or}); random_.chance(35))
                condition = operation(op, {condition, test()});
            if (context_.canContinue && random_.chance(35))
                emitIf(condition, [&] { emit(random_.chance(85) ? Action::Continue : Action::Break); });
            else
                random_.chance(50) ? emitIf(condition, work) : emitIfElse(condition, work, work);
        }
        work();
    });
    observe(total);
}

/// A function of x, y, a width, a height and (where there are any) an array. It gives the cell at that point,
/// or a constant for a point outside.
Function* Maker::makeAccessor(Expr* array) {
    std::vector<Type> types(4, integerType);
    if (array) types.push_back(array->type);
    return makeHelper(types, [&](const Exprs& parameters) {
        Expr* x = parameters[0];
        Expr* y = parameters[1];
        Expr* position = operation(Op::Add, {operation(Op::Multiply, {y, parameters[2]}), x});
        Expr* found = array ? elementAt(parameters[4], position) : position;
        Expr* outside = constant(random_.among({0, 0, -1, 5}));
        const bool returnsEarly = dialect_.hasReturn && random_.chance(70);
        const Op below = returnsEarly ? Op::Less : Op::GreaterOrEqual;
        const Exprs tests{operation(below, {x, constant(random_.chance(90) ? 0 : 1)}),
                          operation(opposite(below), {x, parameters[2]}), operation(below, {y, constant(0)}),
                          operation(opposite(below), {y, parameters[3]})};
        Expr* all = tests[0];
        for (std::size_t i = 1; i < tests.size(); ++i)
            all = operation(returnsEarly ? Op::Or : Op::And, {all, tests[i]});
        if (!returnsEarly) {
            Expr* value = scalar(outside);
            emitIf(all, [&] { assign({value, found}); });
            return value;
        }
        for (Expr* test : random_.chance(60) ? Exprs{all} : tests) emitIf(test, [&] { give(outside); });
        return found;
    });
}

/// Sums the 5 or 9 cells round each cell of a grid, through a function that guards the edges.
void Maker::accessorKernel() {
    const std::int64_t columns = random_.among({1, 2, 3, 4, 5, 7});
    const std::int64_t rows = affordable(random_.among({0, 1, 2, 3, 3, 4}), 70 * columns);
    Expr* array = hasArrays() ? kernelArray(Kind::Integer, rows * columns) : nullptr;
    Function* accessor = makeAccessor(array);
    Expr* width = random_.chance(80) ? unknown(columns) : constant(columns);
    Expr* height = random_.chance(80) ? unknown(rows) : constant(rows);
    const auto at = [&](Expr* x, Expr* y) {
        return callWith(accessor, array ? Exprs{x, y, width, height, array} : Exprs{x, y, width, height});
    };
    Expr* total = scalar(constant(0));
    over({constant(0), height, rows}, [&](Expr* y) {
        over({constant(0), width, columns}, [&](Expr* x) {
            Expr* sum = scalar(at(x, y));
            if (random_.chance(50)) {
                addTo(sum, operation(Op::Subtract, {at(plus(x, -1), y), times(at(plus(x, 1), y), 2)}));
                addTo(sum, operation(Op::Subtract, {at(x, plus(y, -1)), times(at(x, plus(y, 1)), 3)}));
            } else {
                over({constant(-1), constant(2), 3}, [&](Expr* down) {
                    over({constant(-1), constant(2), 3}, [&](Expr* across) {
                        addTo(sum, at(operation(Op::Add, {x, across}), operation(Op::Add, {y, down})));
                    });
                });
            }
            if (array && random_.chance(40)) assign({cell(array, y, width, x), sum});
            mixInto(total, sum);
        });
    });
    observe(total);
}

/// One of the branches that can be done by arithmetic. `x` is a place that differs in each iteration.
void Maker::smallBranch(Expr* x, Expr* kept, Expr* total) {
    const Op op = anyComparison();
    Expr* edge = constant(random_.among({0, 0, 0, 1, -1, 5, anyInteger() > 0 ? INT32_MAX : INT32_MIN}));
    Expr* test = operation(op, {x, random_.among({edge, kept})});
    const auto copy = [&](Expr* to, Expr* from) { return Fill([this, to, from] { assign({to, from}); }); };
    switch (random_.between(0, 8)) {
    case 0: return emitIf(operation(op, {x, kept}), copy(kept, x));
    case 1:
        return emitIfElse(operation(op, {x, constant(0)}), copy(kept, operation(Op::Negate, {x})),
                          copy(kept, x));
    case 2:
        assign({kept, x});
        return emitIfElse(operation(Op::Less, {kept, constant(-4)}), copy(kept, constant(-4)), [&] {
            emitIf(operation(Op::Greater, {kept, edge}), copy(kept, edge));
        });
    case 3: return emitIf(test, [&] { addTo(total, random_.among({x, constant(1), constant(-1), edge})); });
    case 4: return emitIf(test, copy(x, random_.among({kept, edge})));
    case 5: return emitIf(test, [&] { rotate({x, kept}); });
    case 6:
        // The arm would fail if it ran every time.
        return emitIf(operation(Op::NotEqual, {x, constant(0)}), [&] {
            addTo(total, operation(Op::Divide, {constant(1000), x}));
        });
    case 7:
        return emitIfElse(operation(Op::Equal, {operation(Op::Remainder, {x, constant(2)}), constant(0)}),
                          copy(kept, operation(Op::Divide, {x, constant(2)})),
                          copy(kept, plus(times(x, 3), 1)));
    default:
        const Op joint = random_.among({Op::And, Op::Or});
        emitIfElse(operation(joint, {test, operation(Op::Less, {kept, total})}), copy(kept, plus(x, 1)),
                   copy(total, operation(Op::Subtract, {total, x})));
    }
}

/// Branches on an array's elements, with arms that would leave the array if they ran every time.
void Maker::elementBranch(Expr* array, Expr* counter, Expr* total) {
    Expr* item = elementAt(array, counter);
    if (random_.chance(50)) {
        Expr* previous = elementAt(array, plus(counter, -1));
        Expr* isUnsorted = operation(Op::Greater, {previous, item});
        return emitIf(operation(Op::And, {operation(Op::Greater, {counter, constant(0)}), isUnsorted}), [&] {
            rotate({previous, item});
        });
    }
    // So far outside that even a load without a check would fault.
    Expr* position = scalar(times(item, random_.among({1, 1 << 24})));
    Expr* isInside = operation(Op::And, {operation(Op::GreaterOrEqual, {position, constant(0)}),
                                         operation(Op::Less, {position, constant(array->type.length)})});
    emitIf(isInside, [&] {
        random_.chance(60) ? addTo(total, elementAt(array, position))
                           : assign({elementAt(array, position), counter});
    });
}

void Maker::branchKernel() {
    const std::int64_t iterations = affordable(random_.between(5, 30), 14);
    Expr* array = hasArrays() && random_.chance(70) ? kernelArray(Kind::Integer, iterations) : nullptr;
    Expr* state = array ? nullptr : unknown(random_.among({1, 77, INT32_MIN, INT32_MAX}));
    Expr* kept = scalar(known(anyInteger()));
    Expr* total = scalar(constant(0));
    over({constant(0), known(iterations), iterations}, [&](Expr* counter) {
        Expr* x = array ? elementAt(array, counter)
                        : scalar(random_.chance(50) ? state : operation(Op::Remainder, {state, constant(7)}));
        for (std::int64_t count = random_.between(1, 3); count > 0; --count) {
            if (array && random_.chance(30))
                elementBranch(array, counter, total);
            else
                smallBranch(x, kept, total);
            if (count == 1 || random_.chance(50)) mixInto(total, kept);
        }
        if (!array) addTo(total, x);
        if (!array) stir(state);
    });
    observe(total);
    if (array) observe(array);
}

} // namespace floorc::generator
