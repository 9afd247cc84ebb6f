// The ways that the languages have of writing a loop that counts.
#include "generator/make/maker.h"

namespace floorc::generator {

Stmt* Maker::newLabel() {
    return &program_.stmtNodes.emplace_back(
        Stmt{.action = Action::Label, .name = freshName(Role::Label), .isEssential = true});
}

void Maker::emitLoop(const Counting& counting, LoopForm form, const Fill& fill) {
    Variable* counter =
        counting.counter ? counting.counter : newVariable(freshName(Role::Counter), integerType);
    counter->isReserved = true;
    const bool stepsItself = form == LoopForm::For || form == LoopForm::Count;
    const bool isInHeader = form == LoopForm::For && (!counting.after || random_.chance(70));
    if (isInHeader || form == LoopForm::Count)
        context_.function->locals.push_back(counter);
    else
        declare(counter, form == LoopForm::For ? nullptr : counting.start);

    Expr* test = operation(counting.test, {use(counter), counting.limit});
    Expr* step = stepped(use(counter), counting.isUp ? Op::Add : Op::Subtract, counting.step);
    const Fill iteration = [&] {
        context_.weight *= std::max<std::int64_t>(counting.iterations, 2);
        context_.function->cost += context_.weight;
        context_.canBreak |= dialect_.isCppLike && form != LoopForm::GotoBack;
        // It would skip the step.
        context_.canContinue = form == LoopForm::For;
        context_.canExit |= form == LoopForm::LoopAndExit;
        counter->range = counting.inside;
        reveal(counter);
        fill();
        if (!stepsItself) emit(Action::Evaluate, {step});
    };
    if (form == LoopForm::For) {
        emit({.action = Action::For,
              .exprs = {operation(Op::Assign, {use(counter), counting.start}), test, step},
              .body = block(iteration),
              .variable = isInHeader ? counter : nullptr});
    } else if (form == LoopForm::Count) {
        // The bound is exclusive, and the step has a sign.
        const bool isStrict = counting.test != Op::LessOrEqual && counting.test != Op::GreaterOrEqual;
        Stmt* loop = emit({.action = Action::Count,
                           .exprs = {counting.start, plus(counting.limit, isStrict        ? 0
                                                                          : counting.isUp ? 1
                                                                                          : -1)},
                           .body = block(iteration),
                           .variable = counter});
        if (!counting.isUp)
            loop->exprs.push_back(operation(Op::Negate, {counting.step}));
        else if (counting.step->integer != 1)
            loop->exprs.push_back(counting.step);
    } else {
        emitForm(form, test, iteration);
    }

    counter->range = counting.after;
    if (isInHeader || !counting.after) return;
    reveal(counter);
    if (random_.chance(35)) random_.chance(50) ? observe(use(counter)) : assignStatement();
    counter->range.reset();
}

/// `iteration` includes the step.
void Maker::emitForm(LoopForm form, Expr* test, const Fill& iteration) {
    Expr* isOver = node(*test);
    isOver->op = opposite(test->op);
    const auto leaving = [&](Action way) {
        return block([&] {
            emitIf(isOver, [&] { emit(way); });
            iteration();
        });
    };
    switch (form) {
    case LoopForm::DoWhile:
        emit({.action = Action::DoWhile, .exprs = {test}, .body = block(iteration)});
        break;
    case LoopForm::RepeatUntil:
        emit({.action = Action::RepeatUntil, .exprs = {isOver}, .body = block(iteration)});
        break;
    case LoopForm::LoopAndExit: emit({.action = Action::Loop, .body = leaving(Action::Exit)}); break;
    case LoopForm::WhileAndBreak:
        emit({.action = Action::While, .exprs = {literal(booleanType, 1)}, .body = leaving(Action::Break)});
        break;
    case LoopForm::GotoBack:
    case LoopForm::GotoInside: emitJumpingForm(form, test, iteration); break;
    case LoopForm::RepeatDefault:
        emit({.action = Action::RepeatDefault,
              .body = block([&] {
                  emitArm(isOver, [&] { assignStatement(); });
                  if (random_.chance(30)) emitArm(edgeTest(), [&] { assignStatement(); });
              }),
              .otherwise = block(iteration)});
        break;
    case LoopForm::RepeatCases:
    case LoopForm::InCase:
        emit({.action = form == LoopForm::InCase ? Action::InCase : Action::RepeatCases,
              .body = block([&] {
                  if (random_.chance(60)) emitArm(operation(Op::And, {test, comparison(1)}), iteration);
                  emitArm(test, iteration);
              }),
              .otherwise = form == LoopForm::InCase ? Body() : someStatements(1)});
        break;
    case LoopForm::UntilCase:
        emit({.action = Action::UntilCase,
              .exprs = {isOver},
              .body = block([&] {
                  if (random_.chance(40)) emitArm(operation(Op::And, {test, comparison(1)}), iteration);
                  emitArm(test, iteration);
                  if (random_.chance(50)) emitArm(edgeTest(), [&] { assignStatement(); });
              })});
        break;
    default: emit({.action = Action::While, .exprs = {test}, .body = block(iteration)}); break;
    }
}

/// No jump passes a declaration that is in scope at its label.
void Maker::emitJumpingForm(LoopForm form, Expr* test, const Fill& iteration) {
    Stmt* label = newLabel();
    const auto jumpIf = [&](Expr* condition) {
        emitIf(condition, [&] { emit({.action = Action::Goto, .label = label}); });
    };
    if (form == LoopForm::GotoBack) {
        context_.body->push_back(label);
        emit({.action = Action::Block, .body = block(iteration)});
        return jumpIf(test);
    }
    jumpIf(operation(Op::And, {test, comparison(0)}));
    emit({.action = Action::While, .exprs = {test}, .body = block([&] {
                                                        assignStatement();
                                                        context_.body->push_back(label);
                                                        iteration();
                                                    })});
}

} // namespace floorc::generator
