// Statements in which the order of evaluation shows: their operands print, or can fail. Each operation that
// can fail is on a line of its own, so the line of a run-time error tells which of them came first.
//
//     grid = grid
//             .set(5 - fuse, grid
//             .get(5 - fuse)
//             .push(echo(
//             7 / fuse)));
//
// A statement is first made safe. To end a run with it, some of its operands are then swapped for fatal ones.
#include "generator/make/maker.h"

namespace floorc::generator {
namespace {

Expr* onNewLine(Expr* expr) {
    expr->startsLine = true;
    return expr;
}

} // namespace

void Maker::makeEcho(std::vector<Function*>& list) {
    Function* echo = newFunction(freshName(Role::Function), integerType);
    Expr* value = use(addParameter(*echo, freshName(Role::Scalar), integerType));
    inFunction(*echo, [&] {
        emit(Action::Print, {value});
        give(value)->isEssential = dialect_.hasReturn;
    });
    list.push_back(echo_ = echo);
}

Expr* Maker::riskyIndex(Expr* array, Sequence& sequence) {
    Expr* index = within(0, array->type.length - 1);
    if (sequence.fuse)
        sequence.risks.push_back(
            {index, operation(Op::Subtract, {constant(array->type.length), use(sequence.fuse)})});
    return index;
}

/// An integer that prints or can fail.
Expr* Maker::event(Sequence& sequence, int depth) {
    if (sequence.hasCalls && depth > 0 && random_.chance(60))
        return callWith(echo_, {random_.chance(50) ? event(sequence, depth - 1) : anyConstant(integerType)});
    if (depth > 1) {
        const Op op = random_.among({Op::Add, Op::Subtract, Op::Multiply});
        return operation(op, {event(sequence, depth - 1), event(sequence, depth - 1)});
    }
    Variable* array = random_.among(visible([](const Variable& it) {
        return it.type.isArray() && it.type.element().is(Kind::Integer) && it.storage != Storage::Field;
    }));
    if (array && random_.chance(40))
        return onNewLine(elementAt(use(array), riskyIndex(use(array), sequence)));

    const Op op = !dialect_.hasRemainder || random_.chance(60) ? Op::Divide : Op::Remainder;
    Expr* divisor = known(random_.between(1, 9));
    if (sequence.fuse) sequence.risks.push_back({divisor, use(sequence.fuse)});
    return onNewLine(operation(op, {constant(random_.between(10, 999)), divisor}));
}

/// A `set`, `push` or `remove` on an array that is a value. A new row is mostly an old one, changed.
Expr* Maker::changeOf(Expr* array, Sequence& sequence) {
    // Later statements count on an array's length, so only one that ends the run may shorten it.
    const Op op = random_.chance(20) ? Op::Push : sequence.fuse && random_.chance(20) ? Op::Remove : Op::Set;
    Expr* index = op == Op::Push ? nullptr : riskyIndex(array, sequence);
    if (index && sequence.hasCalls && random_.chance(15)) index = callWith(echo_, {index});
    if (op == Op::Remove) return onNewLine(operation(op, {array, index}));

    Expr* value = nullptr;
    if (array->type.dimensions == 1) {
        value = random_.chance(85) ? event(sequence, 1) : anyConstant(integerType);
    } else {
        Expr* whole = array;
        while (whole->op != Op::Variable) whole = whole->operands[0];
        Expr* row = index && random_.chance(80) ? index : riskyIndex(whole, sequence);
        value = changeOf(onNewLine(elementAt(whole, row)), sequence);
    }
    return onNewLine(index ? operation(op, {array, index, value}) : operation(op, {array, value}));
}

/// One change in place, or a chain of them whose result is stored.
Stmt* Maker::changeSequence(Variable* array, Sequence& sequence) {
    const bool isNested = array->type.dimensions > 1;
    if (random_.chance(isNested ? 25 : 10)) {
        Expr* target = use(array);
        if (isNested) target = onNewLine(elementAt(target, riskyIndex(target, sequence)));
        return emit(Action::Evaluate, {operation(Op::InPlace, {changeOf(target, sequence)})});
    }
    Expr* chain = use(array);
    for (int links = isNested ? random_.among({1, 1, 1, 2}) : random_.among({1, 2, 2, 2, 3}); links > 0;
         --links)
        chain = changeOf(chain, sequence);
    Expr* target = random_.chance(90) ? use(array) : use(hiddenVariable(array->type, nullptr));
    return emit(Action::Evaluate, {store(target, chain)});
}

void Maker::sequenceStatement(Variable* fuse) {
    Variable* array = nullptr;
    if (dialect_.arrays == Arrays::Values && random_.chance(90))
        array = random_.amongRecent(visible([&](const Variable& it) {
            return it.type.isArray() && it.type.kind == Kind::Integer && !it.isReserved;
        }));
    // The last array is made for a statement that fails, and so is known to have just its type's length.
    if (array && fuse) array = visible([](const Variable& it) { return it.type.isArray(); }).back();

    // Calls stop a compiler from moving things, so some statements have none.
    const bool isChain = array && array->type.dimensions == 1;
    Sequence sequence{.fuse = fuse, .hasCalls = random_.chance(isChain ? 30 : 80)};
    Stmt* stmt = array ? changeSequence(array, sequence)
                       : emit(Action::Print, {event(sequence, random_.among({2, 3, 3}))});
    stmt->mayFail = fuse != nullptr;
    for (int count = random_.among({1, 2, 2, 2, 3}); count > 0 && !sequence.risks.empty(); --count) {
        // The earlier a failure is, the more there is that must not come before it.
        auto chosen = sequence.risks.begin();
        if (count > 1 || random_.chance(30)) chosen += random_.between(0, std::ssize(sequence.risks) - 1);
        *chosen->safe = *chosen->fatal;
        sequence.risks.erase(chosen);
    }
}

} // namespace floorc::generator
