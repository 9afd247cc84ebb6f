// Code that never returns: only a run-time error ends it. A compiler drops what follows such code, and must
// not lose anything with it that the code itself still needs.
#include "generator/make/maker.h"

namespace floorc::generator {

/// Statements that are sure to fail, either at once or after a few iterations of a loop that has no exit.
void Maker::failingCode(bool isEndless) {
    if (dialect_.arrays == Arrays::Values) {
        const Type type{Kind::Integer, nullptr, random_.among({1, 2}), shortLength_};
        Variable* array = hiddenVariable(type, nullptr);
        fillArray(use(array));
        reveal(array);
    }
    Variable* fuse = hiddenVariable(integerType, known(isEndless ? random_.between(0, 2) : 0));
    const Fill iteration = [&] {
        sequenceStatement(fuse);
        emit(Action::Print, {operation(Op::Divide, {constant(1), use(fuse)})})->mayFail = true;
        if (isEndless) emit(Action::Evaluate, {stepped(use(fuse), Op::Subtract, constant(1))});
    };
    if (!isEndless) return iteration();
    Expr* always = dialect_.has(Kind::Boolean) && random_.chance(80)
                       ? literal(booleanType, 1)
                       : operation(Op::Less, {constant(0), constant(1)});
    emit({.action = Action::While, .exprs = {always}, .body = block(iteration)});
}

Function* Maker::makeDeadEnd(std::vector<Function*>& list) {
    const bool hasResult = !dialect_.hasProcedures || random_.chance(25);
    Function* function = newFunction(freshName(Role::Function), hasResult ? integerType : Type());
    Variable* array = nullptr;
    if (dialect_.arrays != Arrays::None)
        array = addParameter(*function, freshName(Role::Array), walkedType());
    inFunction(*function, [&] {
        // Nothing but the walk uses the array, so nothing else keeps it alive.
        std::erase(context_.variables, array);
        if (array) walk(use(array));
        context_.isTight = true;
        context_.nesting = 4;
        if (random_.chance(50)) statements(1);
        failingCode(true);
        // It is never reached, but a smaller program may have lost the loop.
        if (hasResult) give(constant(0))->isEssential = dialect_.hasReturn;
    });
    list.push_back(function);
    return function;
}

void Maker::callDeadEnd(Function* function) {
    Expr* called =
        dialect_.arrays == Arrays::None ? callWith(function, {}) : callWith(function, {shortLivedArray()});
    emit(function->result.is(Kind::Void) ? Action::Evaluate : Action::Print, {called});
}

/// A path that is never taken, and would never come back.
void Maker::deadEndStatement() {
    const std::int64_t cost = context_.function->cost;
    const Op op = random_.among({Op::Less, Op::Greater, Op::NotEqual});
    emitIf(operation(op, {use(context_.zero), constant(0)}), [&] {
        if (dialect_.hasStop && random_.chance(50))
            emit(Action::Evaluate, {node({.op = Op::Stop})});
        else
            callDeadEnd(deadEnd_);
    });
    context_.function->cost = cost;
}

/// The last statements of a program that may fail.
void Maker::makeEnding() {
    if (lastCall_) return callDeadEnd(lastCall_);
    if (random_.chance(80)) failingCode(random_.chance(30));
}

} // namespace floorc::generator
