// Random statements, other than loops and calls.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

void Maker::statements(std::int64_t count) {
    const std::size_t firstVariable = program_.variableNodes.size();
    do statement();
    while (--count > 0 && room_ > 0);
    observeFrom(firstVariable);
}

Body Maker::someStatements(std::int64_t most) {
    return block([&] { statements(random_.between(1, context_.isTight ? 1 : most)); });
}

void Maker::statement() {
    struct Choice {
        void (Maker::*make)();
        std::int64_t weight;
        bool isPossible;
        /// No liking is drawn for a statement that is not offered, so adding one changes no other language's
        /// programs.
        bool isOffered = true;
    };
    const bool isRoomy = !context_.isTight && room_ > 0;
    const bool mayBranch = context_.nesting < (context_.isTight ? 5 : 4) && room_ > 0;
    const bool mayLoop = isRoomy && mayBranch && canAfford(8);
    const bool hasObjects = !readyClasses_.empty();
    const Choice choices[] = {
        {&Maker::assignStatement, context_.isTight ? 70 : 24, true},
        {&Maker::showStatement, context_.isTight ? 20 : 5, true},
        {&Maker::stencilStatement, context_.isTight ? 20 : 4,
         context_.weight > 1 && dialect_.arrays != Arrays::None},
        {&Maker::swapStatement, 3, true},
        {&Maker::declareStatement, 5, isRoomy},
        {&Maker::ifStatement, 10, mayBranch},
        {&Maker::guardedStatement, 5, mayBranch},
        {&Maker::flagStatement, 2, isRoomy && mayBranch},
        {&Maker::chainStatement, 3, isRoomy && mayBranch},
        {&Maker::blockStatement, 2, isRoomy && mayBranch && !dialect_.isPascalLike},
        {&Maker::skipStatement, 2, isRoomy && mayBranch && dialect_.isCppLike},
        {&Maker::skipDeclarationStatement, 2, isRoomy && mayBranch && dialect_.isCppLike && !request_.isCpp},
        {&Maker::pressureStatement, 2, isRoomy && context_.nesting < 3 && room_ > 25},
        {&Maker::leaveStatement, 6, context_.weight > 1 || context_.labelAhead},
        {&Maker::countedLoop, context_.weight > 1 ? 14 : 26, mayLoop},
        {&Maker::wildLoop, 4, mayLoop},
        {&Maker::stencilLoop, request_.mayFail ? 12 : 3, mayLoop && dialect_.arrays != Arrays::None},
        {&Maker::copyLoop, 6, mayLoop && dialect_.arrays != Arrays::None},
        {&Maker::forEachLoop, 4, mayLoop && dialect_.arrays == Arrays::References},
        {&Maker::arrayValueStatement, 14, dialect_.arrays == Arrays::Values},
        {&Maker::callStatement, 12, !context_.isTight},
        {&Maker::recurseStatement, 4, isRoomy && context_.recursion && context_.weight == 1},
        {&Maker::methodStatement, 8, isRoomy && hasObjects},
        {&Maker::listStatement, 3, mayLoop && hasObjects && canAfford(200)},
        {&Maker::inputStatement, 6, request_.readsInput && !context_.isQuiet},
        {&Maker::orderStatement, dialect_.arrays == Arrays::Values ? 6 : 2, isRoomy && echo_ && canAfford(8)},
        {&Maker::walkStatement, 4,
         mayLoop && (carrier_ || dialect_.arrays == Arrays::Values) && canAfford(150)},
        {&Maker::deadEndStatement, 3, isRoomy && mayBranch && deadEnd_},
        {&Maker::kernelStatement, 16, mayLoop && canAfford(100)},
        {&Maker::forCaseLoop, 12, mayLoop, dialect_.hasCountedCases},
        {&Maker::untilCaseLoop, 4, mayLoop, dialect_.hasCountedCases},
        {&Maker::doubleWhileLoop, 12, mayLoop, dialect_.hasDoubleWhile},
        {&Maker::nestStatement, 6, mayLoop, dialect_.hasBareBodies},
        {&Maker::roundingStatement, 14, true, dialect_.isPythonLike},
    };
    while (likings_.size() < std::size(choices))
        likings_.push_back(choices[likings_.size()].isOffered ? random_.among({1, 2, 2, 2, 3, 6}) : 0);
    std::vector<std::int64_t> ends;
    std::int64_t total = 0;
    for (const Choice& choice : choices)
        ends.push_back(total += choice.isPossible ? choice.weight * likings_[ends.size()] : 0);
    (this->*choices[std::ranges::upper_bound(ends, random_.between(0, total - 1)) - ends.begin()].make)();
}

void Maker::assignStatement() {
    Type type = scalarType();
    if (const Variable* sample = random_.chance(10) ? random_.among(context_.variables) : nullptr)
        if (!sample->type.isArray() || dialect_.arrays != Arrays::Declared) type = sample->type;
    Expr* target = place(type, true);
    if (!target) target = place(integerType, true);
    if (!target) return showStatement();
    emit(Action::Evaluate,
         {assignment(target, context_.isTight ? random_.among({0, 1, 1, 2}) : random_.among({1, 2, 3}))});
}

void Maker::declareStatement() {
    if (dialect_.arrays != Arrays::None && random_.chance(25) && canAfford(4 * longLength_))
        declareAny(arrayType());
    else if (!readyClasses_.empty() && random_.chance(25))
        declareAny(objectType());
    else if (dialect_.isCppLike && random_.chance(15))
        declareAny(scalarType(), Storage::Static);
    else
        declareAny(scalarType());
}

void Maker::inputStatement() {
    Expr* input = anyInput(scalarType());
    Expr* target = input ? place(input->type, true) : nullptr;
    target ? assign({target, input}) : assignStatement();
}

void Maker::showStatement() {
    const Type type = random_.chance(15) ? booleanType : scalarType();
    observe(context_.isTight || type.is(Kind::Char) ? quietly([&] { return expression(type, 1); })
                                                    : expression(type, 3));
}

/// Values that change places round a loop need their moves put in order.
void Maker::swapStatement() {
    const Type type = scalarType();
    if (rootsOf(type, true).empty()) return assignStatement();
    std::vector<Expr*> places;
    for (std::int64_t count = random_.between(2, 3); count > 0; --count) places.push_back(place(type, true));
    rotate(places);
}

void Maker::rotate(const std::vector<Expr*>& places) {
    Variable* saved = declareReserved(Role::Scalar, places.front());
    for (std::size_t i = 1; i < places.size(); ++i) assign({places[i - 1], places[i]});
    assign({places.back(), use(saved)});
}

/// Combines neighbouring elements of one array.
void Maker::stencilStatement() {
    const Bounded counter = boundedVariable(longLength_ - 2);
    Variable* array = random_.among(visible([&](const Variable& it) {
        return !it.isReserved && it.type.element().is(Kind::Integer) && it.type.dimensions == 1 &&
               it.type.length > counter.high - counter.low + 1;
    }));
    if (!counter.expr || !array) return assignStatement();
    const std::int64_t slack = array->type.length - 1 - (counter.high - counter.low);
    const std::int64_t middle = random_.chance(50) ? 1 : slack - 1;
    const auto neighbour = [&] {
        const std::int64_t reach = request_.mayFail ? 2 : 1;
        const std::int64_t offset = middle + random_.between(-reach, reach);
        return elementAt(
            use(array),
            plus(counter.expr, (request_.mayFail ? offset : std::min(offset, slack)) - counter.low));
    };
    const Op op = random_.among({Op::Add, Op::Subtract});
    assign({neighbour(), operation(op, {neighbour(), neighbour()})});
}

void Maker::ifStatement() {
    emit({.action = Action::If,
          .exprs = {expression(booleanType, context_.isTight ? 1 : 2)},
          .body = someStatements(3),
          .otherwise = random_.chance(45) ? someStatements(2) : Body()});
}

/// Tests that a value is in a range, and then relies on it.
void Maker::guardedStatement() {
    Variable* tested = random_.amongRecent(
        visible([](const Variable& it) { return it.isReserved && it.type == integerType; }));
    if (!tested || tested == context_.zero || tested == context_.checksum || random_.chance(50))
        tested =
            declareReserved(Role::Counter, random_.chance(70) ? bounded(2).expr : expression(integerType, 1));
    guard(tested);
}

void Maker::guard(Variable* tested) {
    const std::int64_t low = random_.among({0, 0, 0, 1, -1, 2});
    const std::int64_t high = low + random_.among({shortLength_, longLength_, std::int64_t{2}}) - 1;
    Expr* above = random_.chance(50) ? operation(Op::GreaterOrEqual, {use(tested), constant(low)})
                                     : operation(Op::Less, {constant(low - 1), use(tested)});
    Expr* below = random_.chance(70)
                      ? operation(Op::Less, {use(tested), known(high + 1)})
                      : operation(Op::Not, {operation(Op::Greater, {use(tested), known(high)})});
    const std::optional<Range> outside = std::exchange(tested->range, Range{low, high});
    emitIf(operation(Op::And, {above, below}), [&] {
        reveal(tested);
        Variable* array = random_.among(visible([&](const Variable& it) {
            return it.type.dimensions == 1 && it.type.kind == Kind::Integer && it.type.length > high - low;
        }));
        if (array && random_.chance(50)) return observe(elementAt(use(array), plus(use(tested), -low)));
        statements(context_.isTight ? 1 : 2);
    });
    tested->range = outside;
}

/// Sets a flag on each side of a branch, and then branches on the flag.
void Maker::flagStatement() {
    Expr* flag = use(declareReserved(Role::Scalar, constant(0)));
    const auto side = [&] {
        statement();
        assign({flag, random_.chance(80) ? constant(random_.between(0, 2)) : leaf(integerType)});
    };
    emit({.action = Action::If,
          .exprs = {condition(1)},
          .body = block(side),
          .otherwise = random_.chance(50) ? block(side) : Body()});
    const Op op = anyComparison();
    emit({.action = Action::If,
          .exprs = {operation(op, {flag, constant(1)})},
          .body = someStatements(2),
          .otherwise = someStatements(1)});
}

/// Compares one value with many constants, as a `switch` would.
void Maker::chainStatement() {
    constexpr std::int64_t iterations = 12;
    if (!canAfford(8 * iterations) || random_.chance(30)) return chainOn(bounded(1));
    emitLoop(plan(iterations, 1), dialect_.loops[0], [&] { chainOn(boundedVariable(iterations)); });
}

void Maker::chainOn(const Bounded& value) {
    const std::int64_t shift = random_.chance(75) ? 0 : anyInteger();
    Expr* selector = use(declareReserved(Role::Scalar, plus(value.expr, shift)));
    Stmt cases{.action = Action::SwitchCase};
    std::int64_t next = value.low + shift + random_.between(-2, 1);
    cases.body = block([&] {
        context_.isTight = true;
        context_.nesting = 5;
        for (std::int64_t count = random_.between(4, 10); count > 0; --count) {
            // Some constants come twice, and some out of order.
            const std::int64_t label = random_.chance(85) ? next : next + random_.between(-3, 3);
            next += random_.among({1, 1, 1, 2});
            emit({.action = Action::Arm,
                  .exprs = {operation(Op::Equal, {selector, constant(label)})},
                  .body = someStatements(1)});
        }
    });
    if (random_.chance(70)) cases.otherwise = someStatements(1);
    if (dialect_.hasSwitchCase && random_.chance(70)) {
        emit(std::move(cases));
        return;
    }
    Body rest = cases.otherwise;
    for (auto arm = cases.body.rbegin(); arm != cases.body.rend(); ++arm) {
        (*arm)->action = Action::If;
        (*arm)->otherwise = std::exchange(rest, {*arm});
    }
    context_.body->push_back(rest[0]);
}

/// A block whose first variable hides an outer one.
void Maker::blockStatement() {
    const Variable* hidden =
        random_.among(visible([](const Variable& it) { return !it.isReserved && it.type.isScalar(); }));
    emit({.action = Action::Block, .body = block([&] {
                                       const Type type = scalarType();
                                       Variable* inner =
                                           newVariable(hidden ? hidden->name : freshName(Role::Scalar), type);
                                       // In C++ the initial value would see the new variable; in Latte it
                                       // sees the old one.
                                       if (dialect_.isCppLike) std::erase(context_.variables, hidden);
                                       declare(inner, convertible(inner->type, 2));
                                       statements(2);
                                       observe(use(inner));
                                   })});
}

/// More values alive at once than there are registers.
void Maker::pressureStatement() {
    const Type type = dialect_.has(Kind::Real) && random_.chance(30) ? realType : integerType;
    std::vector<Variable*> values;
    for (std::int64_t count = random_.between(14, 34); count > 0; --count)
        values.push_back(declareReserved(Role::Scalar, quietly([&] { return expression(type, 1); })));
    for (Variable* value : values) value->isReserved = random_.chance(70);
    callStatement();
    if (canAfford(20) && random_.chance(50)) countedLoop();
    if (canAfford(100))
        emitLoop(plan(random_.between(1, 3), 1), dialect_.loops[0], [&] {
            std::vector<Expr*> places;
            for (Variable* value : values)
                if (random_.chance(50) || places.empty()) places.push_back(use(value));
            rotate(places);
            if (random_.chance(50)) callStatement();
        });
    Expr* total = anyConstant(type);
    for (Variable* value : values) {
        const Op op = random_.among({Op::Add, Op::Subtract});
        total =
            operation(op, {random_.chance(20) ? operation(Op::Multiply, {total, anyConstant(type)}) : total,
                           use(value)});
        std::erase(context_.variables, value);
    }
    observe(total);
}

/// Leaves a loop, an iteration of one or the function early.
void Maker::leaveStatement() {
    std::vector<Action> ways;
    if (context_.canBreak) ways.insert(ways.end(), 3, Action::Break);
    if (context_.canContinue) ways.insert(ways.end(), 2, Action::Continue);
    if (context_.canExit) ways.insert(ways.end(), 4, Action::Exit);
    if (context_.labelAhead) ways.insert(ways.end(), 4, Action::Goto);
    const Function& function = *context_.function;
    const bool isConstructor = function.owner && function.name == function.owner->name;
    const bool hasBareReturn = !dialect_.isPascalLike || !function.result.is(Kind::Void);
    if (&function != program_.main && !isConstructor && hasBareReturn && function.result.isScalar())
        ways.push_back(Action::Return);
    if (ways.empty()) return assignStatement();

    const Action way = random_.among(ways);
    // Mostly late in a loop, so that its iterations are not wasted.
    const Bounded counter = random_.chance(65) ? boundedVariable(INT16_MAX) : Bounded();
    Expr* test = counter.expr
                     ? operation(Op::Equal, {counter.expr, known(random_.between(counter.low, counter.high))})
                     : expression(booleanType, 1);
    emitIf(test, [&] {
        if (random_.chance(25)) assignStatement();
        if (way == Action::Return)
            give(result());
        else
            emit({.action = way, .label = way == Action::Goto ? context_.labelAhead : nullptr});
    });
}

/// Statements that may jump to their end, from any depth.
void Maker::skipStatement() {
    Stmt* label = newLabel();
    emit({.action = Action::Block, .body = block([&] {
                                       context_.labelAhead = label;
                                       statements(2);
                                       leaveStatement();
                                       statements(1);
                                   })});
    context_.body->push_back(label);
}

/// A jump past a declaration, whose variable is then zero.
void Maker::skipDeclarationStatement() {
    Stmt* label = newLabel();
    emitIf(expression(booleanType, 1), [&] { emit({.action = Action::Goto, .label = label}); });
    Variable* skipped = declareAny(scalarType());
    assignStatement();
    context_.body->push_back(label);
    observe(use(skipped));
}

/// Changes the length of an array that is a value, or makes a changed copy of it.
void Maker::arrayValueStatement() {
    const Variable* sample =
        random_.among(visible([](const Variable& it) { return it.type.isArray() && !it.isReserved; }));
    if (!sample) return assignStatement();
    const Type type =
        sample->type.dimensions > 1 && random_.chance(50) ? sample->type.element() : sample->type;
    Expr* target = place(type, true);
    Expr* source = random_.chance(70) ? target : place(type, false);
    const auto value = [&] { return quietly([&] { return expression(type.element(), 1); }); };
    const auto keep = [&](Expr* changed) {
        const bool isInPlace = source == target && random_.chance(50);
        emit(Action::Evaluate, {isInPlace ? operation(Op::InPlace, {changed}) : store(target, changed)});
    };
    switch (random_.between(0, context_.weight > 1 ? 3 : 5)) {
    case 0: return keep(operation(Op::Push, {source, value()}));
    case 1: return keep(operation(Op::Set, {source, index(source), value()}));
    case 2:
        return emitIf(operation(Op::Greater, {operation(Op::Length, {source}), constant(type.length)}), [&] {
            keep(operation(Op::Remove, {source, random_.chance(30) ? constant(-1) : index(source)}));
        });
    case 3: return observe(element(operation(Op::Push, {source, value()})));
    case 4: return assign({target, operation(Op::Join, {source, place(type, false)})});
    default: return observe(operation(Op::Length, {source}));
    }
}

} // namespace floorc::generator
