// Loops. Each has a counter whose values are planned first. Its step and its tests are then written with
// whichever operators are on; with no arithmetic at all, the counter is simply set to its last value.
#include "generator/course/maker.h"

#include <algorithm>

namespace floorc::generator::course {
namespace {

/// The relation that says the same with its operands exchanged.
Op mirrored(Op relation) {
    switch (relation) {
    case Op::Less: return Op::Greater;
    case Op::LessOrEqual: return Op::GreaterOrEqual;
    case Op::Greater: return Op::Less;
    case Op::GreaterOrEqual: return Op::LessOrEqual;
    default: return relation;
    }
}

} // namespace

std::vector<Action> Maker::loopForms() const {
    std::vector<Action> forms;
    const auto offer = [&](Feature feature, Action form) {
        if (on(feature)) forms.push_back(form);
    };
    if (dialect_.has(LoopForm::Count)) offer(Feature::For, Action::Count);
    offer(Feature::LoopAndExit, Action::Loop);
    if (relations().empty()) return forms;
    offer(Feature::While, Action::While);
    if (dialect_.has(LoopForm::For)) offer(Feature::For, Action::For);
    offer(Feature::Repeat, dialect_.has(LoopForm::DoWhile) ? Action::DoWhile : Action::RepeatUntil);
    offer(Feature::DoubleWhile, Action::DoubleWhile);
    offer(Feature::InCase, Action::InCase);
    offer(Feature::UntilCase, Action::UntilCase);
    offer(Feature::WhileCase, Action::RepeatCases);
    // Three languages mean three different things by `forcase`.
    offer(Feature::ForCase, dialect_.hasCountedCases              ? Action::ForCase
                            : dialect_.has(LoopForm::RepeatCases) ? Action::RepeatCases
                                                                  : Action::RepeatDefault);
    return forms;
}

bool Maker::loop() {
    const std::vector<Action> forms = loopForms();
    if (forms.empty() || !mayDeclare()) return false;
    const Action form = random_.among(forms);
    const Counter counter = newCounter();
    const bool setsCounter = form == Action::Count || form == Action::ForCase;
    if (!setsCounter) declare(counter.variable, constant(counter.values[0]));
    std::erase(scope_.variables, counter.variable);
    Stmt stmt;
    block([&] {
        scope_.variables.push_back(counter.variable);
        scope_.canBreak = true;
        scope_.canContinue = form == Action::For;
        scope_.canExit = scope_.canExit || form == Action::Loop;
        stmt = setsCounter ? countedLoop(form, counter.variable) : steppedLoop(form, counter);
    });
    return emit(std::move(stmt));
}

Maker::Counter Maker::newCounter() {
    Counter counter{newLocal(nthName(counterCount_++, {"i", "k", "ii", "kk"}, "count"))};
    counter.variable->isReserved = true;
    const std::vector<Op> ops =
        allowed({Op::Add, Op::Add, Op::Add, Op::Subtract, Op::Subtract, Op::Multiply});
    // With only one of = and <>, some tests can be written for one iteration only.
    const bool isOrdered = !allowed({Op::Less, Op::LessOrEqual, Op::Greater, Op::GreaterOrEqual}).empty();
    const std::int64_t iterations = ops.empty() || !isOrdered ? 1 : random_.between(2, 4);
    counter.op = ops.empty() ? Op::Assign : random_.among(ops);
    counter.step = counter.op == Op::Multiply ? 2 : random_.among({1, 1, 1, 2, 3});
    std::int64_t next = random_.between(counter.op == Op::Multiply ? 1 : 0, 3);
    for (std::int64_t i = 0; i <= iterations; ++i) {
        counter.values.push_back(next);
        next = counter.op == Op::Multiply ? next * counter.step : next + counter.step;
    }
    if (counter.op == Op::Subtract) std::ranges::reverse(counter.values);
    return counter;
}

/// A comparison that changes its value when the counter reaches `values[end]`. If `mayBePassed`, it must also
/// keep its new value when the counter goes further, and is null if no relation that is on can do so.
Expr* Maker::counterTest(const Counter& counter, std::size_t end, bool holdsBefore, bool mayBePassed) {
    struct Form {
        Op relation = Op::Less;
        std::int64_t limit = 0;
    };
    const bool rises = counter.op != Op::Subtract;
    std::vector<Form> forms{{rises ? Op::Less : Op::Greater, counter.values[end]},
                            {rises ? Op::LessOrEqual : Op::GreaterOrEqual, counter.values[end - 1]}};
    if (!mayBePassed) forms.push_back({Op::NotEqual, counter.values[end]});
    if (end == 1) forms.push_back({Op::Equal, counter.values[0]});
    std::vector<Expr*> tests;
    for (const Form& form : forms) {
        const Op relation = holdsBefore ? form.relation : opposite(form.relation);
        const Operands sides{use(counter.variable), constant(form.limit)};
        if (!allowed({relation}).empty())
            tests.push_back(test(relation, sides));
        else if (!allowed({mirrored(relation)}).empty())
            tests.push_back(test(mirrored(relation), {sides[1], sides[0]}));
    }
    return random_.among(tests);
}

Expr* Maker::counterStep(const Counter& counter) {
    Expr* place = use(counter.variable);
    if (counter.op == Op::Assign) return operation(Op::Assign, {place, constant(counter.values[1])});
    if (counter.step == 1 && sometimes(Feature::Increment, 60))
        return node({.op = Op::PostStep, .type = integerType, .operands = {place}, .combine = counter.op});
    return operation(Op::Assign, {place, operation(counter.op, {place, constant(counter.step)})});
}

/// The loops that set and step their counter by themselves. Their bounds are constants, since compilers may
/// evaluate a bound once or at each test.
Stmt Maker::countedLoop(Action form, Variable* counter) {
    Stmt stmt{.action = form, .variable = counter};
    if (form == Action::ForCase) {
        stmt.exprs = {constant(random_.between(1, 4))};
        for (std::int64_t count = random_.between(1, 2); count > 0; --count)
            stmt.body.push_back(arm(condition(1)));
        return stmt;
    }
    const bool hasStep = sometimes(Feature::ForStep, 60);
    const std::int64_t step = hasStep ? random_.between(1, 3) : 1;
    const std::int64_t low = random_.between(0, 4);
    const std::int64_t high = low + step * random_.between(1, 3) + random_.between(0, 1);
    stmt.exprs = {constant(low), constant(high)};
    if (hasStep && on(Feature::NegativeLiteral) && sometimes(Feature::ForDown, 50))
        stmt.exprs = {constant(high), constant(low), constant(-step)};
    else if (hasStep)
        stmt.exprs.push_back(constant(step));
    stmt.body = innerBody([] {});
    return stmt;
}

Stmt Maker::steppedLoop(Action form, const Counter& counter) {
    const std::size_t end = counter.values.size() - 1;
    const Fill step = [&] { emitEssential({.action = Action::Evaluate, .exprs = {counterStep(counter)}}); };
    switch (form) {
    case Action::While: {
        Expr* goesOn = counterTest(counter, end, true);
        if (sometimes(Feature::And, 25))
            goesOn = test(Op::And, {goesOn, skippable([&] { return conditionFactor(1); })});
        return {.action = form, .exprs = {goesOn}, .body = innerBody(step)};
    }
    case Action::DoWhile:
    case Action::RepeatUntil:
        return {.action = form,
                .exprs = {counterTest(counter, end, form == Action::DoWhile)},
                .body = innerBody(step)};
    case Action::For:
        return {.action = form,
                .exprs = {operation(Op::Assign, {use(counter.variable), constant(counter.values[0])}),
                          counterTest(counter, end, true), counterStep(counter)},
                .body = innerBody([] {})};
    case Action::DoubleWhile:
        return {.action = form,
                .exprs = {counterTest(counter, end, random_.chance(50))},
                .body = innerBody(step),
                .otherwise = innerBody(step)};
    case Action::Loop:
        return {.action = form,
                .body = innerBody([&] {
                    const Fill leave = [&] { emitEssential({.action = Action::Exit}); };
                    if (!on(Feature::If) || !on(Feature::NestedStatements) || relations().empty())
                        return leave();
                    step();
                    emitEssential({.action = Action::If,
                                   .exprs = {counterTest(counter, end, false)},
                                   .body = block(leave)});
                })};
    default: return caseLoop(form, counter);
    }
}

Stmt Maker::caseLoop(Action form, const Counter& counter) {
    const std::size_t end = counter.values.size() - 1;
    const Fill step = [&] { emitEssential({.action = Action::Evaluate, .exprs = {counterStep(counter)}}); };
    Stmt stmt{.action = form};
    if (form == Action::RepeatDefault || form == Action::UntilCase) {
        if (random_.chance(50)) stmt.body.push_back(arm(condition(1)));
    } else if (end > 1 && random_.chance(70)) {
        const auto earlier = static_cast<std::size_t>(random_.between(1, static_cast<std::int64_t>(end) - 1));
        if (Expr* early = counterTest(counter, earlier, true, true)) stmt.body.push_back(arm(early, step));
    }
    if (form == Action::RepeatDefault) {
        stmt.body.push_back(arm(counterTest(counter, end, false), [] {}));
        stmt.otherwise = innerBody(step);
        return stmt;
    }
    stmt.body.push_back(arm(counterTest(counter, end, true), step));
    if (form == Action::UntilCase) stmt.exprs = {counterTest(counter, end, false)};
    if (form == Action::RepeatCases) stmt.otherwise = innerBody([] {});
    return stmt;
}

} // namespace floorc::generator::course
