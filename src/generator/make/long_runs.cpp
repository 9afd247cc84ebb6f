// Long runs: one loop that does a few chores on the heap in each of very many rounds. Such a program takes
// time in proportion to its rounds, and unless it is asked to grow, no more memory for more of them. Neither
// shows in its output, so it is for measuring against the same program with fewer rounds.
//
// Every value that is printed comes from the last rounds alone, and from counters modulo a divisor of
// `longRunPeriod`. That lets the evaluator find the output from a short run.
#include "generator/make/maker.h"

namespace floorc::generator {
namespace {

constexpr Type listType{Kind::Integer, nullptr, 1};

std::int64_t divisorOfPeriod(Random& random) {
    return random.among({2, 3, 4, 5, 6, 10, 12, 15, 20});
}

} // namespace

/// Integers of an ordinary size, such as a count of bytes. A collector must not take them for addresses.
void Maker::declareGauges() {
    for (std::int64_t count = random_.between(2, 5); count > 0; --count) {
        const std::int64_t most = std::int64_t{1} << random_.between(22, 24);
        gauges_.push_back(
            hiddenVariable(integerType, plus(use(context_.zero), random_.between(most / 4, most))));
    }
}

Expr* Maker::periodic() {
    Variable* counter = random_.chance(30) ? round_ : random_.among(gauges_);
    return operation(Op::Remainder, {use(counter), constant(divisorOfPeriod(random_))});
}

Expr* Maker::newNode() {
    Expr* fresh = use(hiddenVariable(carrier_->type, newCarrier()));
    assign({field(fresh, carrier_->value), periodic()});
    if (random_.chance(50)) assign({field(fresh, carrier_->stamp), use(random_.among(gauges_))});
    if (dialect_.arrays == Arrays::References && random_.chance(50))
        assign({field(fresh, carrier_->items), newArray(walkedType())});
    return fresh;
}

/// Mixes a value that is not negative into the checksum, which forgets it after 16 more.
void Maker::remember(Expr* value) {
    Expr* sum = use(context_.checksum);
    Expr* mixed = operation(Op::Add, {operation(Op::Multiply, {sum, constant(2)}), value});
    assign({sum, operation(Op::Remainder, {mixed, constant(1 << 16)})});
}

/// A dead node of a queue leads to all the later ones, so one that is kept by mistake keeps them all.
Chore Maker::queueChore() {
    const Carrier& it = *carrier_;
    Expr* head = use(hiddenVariable(it.type, newCarrier()));
    Expr* tail = nullptr;
    if (random_.chance(30)) {
        // Both ends are in an object.
        tail = field(head, it.other);
        head = field(head, it.next);
        assign({head, newCarrier()});
        assign({tail, head});
    } else {
        tail = use(hiddenVariable(it.type, head));
    }
    return {[=, this] {
                Expr* fresh = newNode();
                assign({field(tail, it.next), fresh});
                assign({tail, fresh});
                emitIf(operation(Op::GreaterOrEqual, {use(round_), constant(random_.between(0, 20))}), [&] {
                    assign({head, field(head, it.next)});
                    remember(field(head, it.value));
                });
            },
            [=, this] { emit(Action::Print, {field(head, it.value)}); }};
}

/// Each new object takes the place of the oldest in an array.
Chore Maker::ringChore() {
    Type type = carrier_->type;
    type.dimensions = 1;
    type.length = divisorOfPeriod(random_);
    Expr* ring = use(hiddenVariable(type, newArray(type)));
    Expr* slot = elementAt(ring, operation(Op::Remainder, {use(round_), constant(type.length)}));
    return {[=, this] {
                emitIf(operation(Op::GreaterOrEqual, {use(round_), constant(type.length)}),
                       [&] { remember(field(slot, carrier_->value)); });
                assign({slot, newNode()});
            },
            [=, this] { emit(Action::Print, {field(elementAt(ring, constant(0)), carrier_->value)}); }};
}

/// Two objects that refer to each other live for one round.
Chore Maker::cycleChore() {
    const Carrier& it = *carrier_;
    Expr* kept = use(hiddenVariable(it.type, nullptr));
    return {[=, this] {
                Expr* fresh = newNode();
                assign({kept, newNode()});
                assign({field(kept, it.other), fresh});
                assign({field(fresh, it.other), kept});
            },
            [=, this] { emit(Action::Print, {field(field(kept, it.other), it.value)}); }};
}

Chore Maker::stackChore() {
    const Carrier& it = *carrier_;
    Expr* top = use(hiddenVariable(it.type, nullptr));
    return {[=, this] {
                Expr* fresh = newNode();
                assign({field(fresh, it.next), top});
                assign({top, fresh});
            },
            [=, this] { emit(Action::Print, {field(top, it.value)}); }};
}

/// A string gets longer. Unless the run grows, it starts again every few rounds.
Chore Maker::textChore() {
    Expr* text = use(hiddenVariable(stringType, nullptr));
    Expr* empty = node({.type = stringType});
    return {[=, this] {
                if (!request_.grows)
                    emitIf(operation(Op::Equal, {periodic(), constant(0)}), [&] { assign({text, empty}); });
                Expr* piece = node({.type = stringType, .text = request_.grows ? "a" : "abcdefgh"});
                assign({text, operation(Op::Join, {text, piece})});
            },
            [=, this] {
                observe(request_.grows ? operation(Op::NotEqual, {text, empty}) : text);
            }};
}

/// A list keeps its last few values. If it is shared as well, each round copies it.
Chore Maker::windowChore() {
    Expr* list = use(hiddenVariable(listType, nullptr));
    Expr* twin = random_.chance(70) ? use(hiddenVariable(listType, nullptr)) : list;
    return {[=, this] {
                changeList(list, Op::Push, periodic());
                Expr* length = operation(Op::Length, {list});
                emitIf(operation(Op::Greater, {length, constant(random_.between(1, 12))}), [&] {
                    remember(elementAt(list, constant(0)));
                    assign({list, operation(Op::Remove, {list, constant(0)})});
                });
                if (twin != list) assign({twin, list});
            },
            [=, this] { emit(Action::Print, {elementAt(twin, constant(-1))}); }};
}

/// A function that takes a list and a value, and gives the list with the value pushed, or set as its last.
Function* Maker::makeChanger(Op change) {
    Function* function = newFunction(freshName(Role::Function), listType);
    Expr* list = use(addParameter(*function, freshName(Role::Array), listType));
    Expr* value = use(addParameter(*function, freshName(Role::Scalar), integerType));
    inFunction(*function, [&] {
        if (random_.chance(40)) {
            changeList(list, change, value);
            give(list);
        } else {
            give(change == Op::Push ? operation(change, {list, value})
                                    : operation(change, {list, constant(-1), value}));
        }
    });
    program_.functions.push_back(function);
    return function;
}

/// A `push` or `set`, in one of the ways that take amortised constant time.
void Maker::changeList(Expr* list, Op change, Expr* value) {
    if (random_.chance(50)) return assign({list, callWith(makeChanger(change), {list, value})});
    Expr* changed = change == Op::Push ? operation(change, {list, value})
                                       : operation(change, {list, constant(-1), value});
    emit(Action::Evaluate, {random_.chance(50) ? operation(Op::InPlace, {changed}) : store(list, changed)});
}

/// Pushes once on each list, here or in a function that gets some of them by reference.
void Maker::pushOnEach(std::vector<Expr*> lists, Expr* value, int depth) {
    std::vector<Expr*> arguments;
    for (Expr* list : lists) {
        if (depth > 0 && random_.chance(80)) {
            const auto at = arguments.begin() + random_.between(0, std::ssize(arguments));
            arguments.insert(at, operation(Op::Reference, {list}));
            continue;
        }
        changeList(list, Op::Push, value);
        if (random_.chance(30)) changeList(list, Op::Set, plus(value, 1));
    }
    if (arguments.empty()) return;

    Function* function = newFunction(freshName(Role::Function), Type());
    lists.resize(arguments.size());
    for (Expr*& list : lists) list = use(addParameter(*function, freshName(Role::Array), listType));
    Expr* parameter = use(addParameter(*function, freshName(Role::Scalar), integerType));
    inFunction(*function, [&] { pushOnEach(lists, parameter, depth - 1); });
    program_.functions.push_back(function);
    arguments.push_back(value);
    emit(Action::Evaluate, {callWith(function, arguments)});
}

Chore Maker::pushChore() {
    std::vector<Expr*> lists;
    for (int count = random_.among({1, 2, 2, 3, 4}); count > 0; --count)
        lists.push_back(use(hiddenVariable(listType, nullptr)));
    const int depth = random_.among({0, 1, 1, 1, 2});
    return {
        [=, this] { pushOnEach(lists, periodic(), depth); },
        [=, this] {
            for (Expr* list : lists) {
                emit(Action::Print, {operation(Op::Subtract, {operation(Op::Length, {list}), use(round_)})});
                emit(Action::Print, {elementAt(list, constant(-1))});
            }
        }};
}

Chore Maker::anyChore() {
    if (dialect_.has(Kind::String) && random_.chance(20)) return textChore();
    if (!carrier_) return request_.grows ? pushChore() : windowChore();
    if (request_.grows && random_.chance(70)) return stackChore();
    return random_.chance(60) ? queueChore() : random_.chance(50) ? ringChore() : cycleChore();
}

void Maker::makeLongRun() {
    program_.main = newFunction("main", dialect_.isCppLike ? Type() : integerType);
    context_.body = &program_.globals;
    if (dialect_.isCppLike) declareZero();
    if (dialect_.classes != Classes::None) makeCarrier();
    inFunction(*program_.main, [&] {
        if (!dialect_.isCppLike) declareZero();
        makeZero();
        context_.checksum = hiddenVariable(integerType, constant(0));
        program_.rounds = constant(request_.rounds);
        Variable* rounds =
            declareReserved(Role::Bound, operation(Op::Add, {use(context_.zero), program_.rounds}));
        round_ = declareReserved(Role::Counter, constant(0));
        declareGauges();
        std::vector<Chore> chores;
        for (std::int64_t count = random_.between(1, 3); count > 0; --count) chores.push_back(anyChore());

        const Fill round = [&] {
            for (const Chore& chore : chores) chore.eachRound();
            for (Variable* gauge : gauges_) {
                remember(operation(Op::Remainder, {use(gauge), constant(divisorOfPeriod(random_))}));
                emit(Action::Evaluate, {stepped(use(gauge), Op::Add, constant(1))});
            }
            emit(Action::Evaluate, {stepped(use(round_), Op::Add, constant(1))});
        };
        emit({.action = Action::While,
              .exprs = {operation(Op::Less, {use(round_), use(rounds)})},
              .body = block(round)});
        for (const Chore& chore : chores) chore.atEnd();
        emit(Action::Print, {use(context_.checksum)});
        if (!dialect_.isCppLike) give(constant(0));
    });
}

} // namespace floorc::generator
