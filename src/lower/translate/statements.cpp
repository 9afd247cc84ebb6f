// `lower` chooses the scheme for a statement, and each scheme is one function.
#include "lower/translate/statements.h"

#include "lower/storage/heap_arrays.h"

namespace floorc::lower {

using ast::StmtKind;
using tac::Condition;
using tac::Op;
using tac::Operand;
using tac::Type;

void StatementTranslator::lowerBody() {
    if (context_.source->isConstructor()) construct();
    ownership_.dropDeadBefore(*context_.source->body);
    lowerSequence(context_.source->body->statements);
    if (out_.isOpen()) finish();
    jumps_.backpatchGotos();
}

/// What a constructor does before its body.
void StatementTranslator::construct() {
    if (context_.source->baseCall && context_.source->baseCall->function)
        expressions_.evaluate(*context_.source->baseCall);
    for (const ast::Decl* member : context_.source->owner->members)
        if (const auto* field = member->as<ast::Variable>(); field && field->initialiser)
            declarations_.initialise(*field);
}

/// What happens when control reaches the end of the body.
void StatementTranslator::finish() {
    context_.setLine(std::max(context_.source->body->range.end, context_.source->body->range.begin + 1) - 1);
    const Type result = context_.function.result;

    if (context_.source->resultVariable) {
        emitReturn({environment_.scalarOf(*context_.source->resultVariable)});
    } else if (result == Type::Void || context_.program.traits.missingResult == ast::MissingResult::IsZero) {
        emitReturn();
    } else {
        context_.callRoutine(tac::Routine::FailNoResult, {context_.lineOperand()});
    }
}

void StatementTranslator::emitReturn(tac::Operands result) {
    ownership_.beforeReturn();
    out_.emit(Op::Return, context_.function.result, std::move(result));
}

void StatementTranslator::lower(const ast::Stmt& statement) {
    if (!statement.is<ast::Empty>() && !statement.is<ast::Block>()) context_.setLine(statement.range.begin);
    // Only blocks and `if` hand on that they are last: a loop may have another iteration.
    if (!statement.is<ast::Block>() && !statement.is<ast::If>() && !statement.is<ast::Evaluate>())
        isLast_ = false;
    switch (statement.kind) {
    case StmtKind::Empty: return;
    case StmtKind::Evaluate: return lowerEvaluate(*statement.to<ast::Evaluate>().expr);
    case StmtKind::Declare:
        for (const ast::Variable* variable : statement.to<ast::Declare>().variables) {
            declarations_.declare(*variable);
            debug_.describe(*variable);
        }
        return;
    case StmtKind::Block: return lowerScoped(statement);
    case StmtKind::If: return lowerIf(statement.to<ast::If>());
    case StmtKind::Loop: return lowerLoop(statement.to<ast::Loop>());
    case StmtKind::Repeat: return lowerRepeat(statement.to<ast::Repeat>());
    case StmtKind::DoubleLoop: return lowerDoubleLoop(statement.to<ast::DoubleLoop>());
    case StmtKind::Count: return lowerCount(statement.to<ast::Count>());
    case StmtKind::ForEach: return lowerForEach(statement.to<ast::ForEach>());
    case StmtKind::Cases: return lowerCases(statement.to<ast::Cases>());
    case StmtKind::Labelled:
        jumps_.placeLabel(statement.to<ast::Labelled>());
        return lower(*statement.to<ast::Labelled>().statement);
    case StmtKind::Goto: return jumps_.lowerGoto(statement.to<ast::Goto>());
    case StmtKind::Leave: return jumps_.lowerLeave(statement.to<ast::Leave>());
    case StmtKind::Return: return lowerReturn(statement.to<ast::Return>().result);
    case StmtKind::Print: {
        const ast::Expr& shown = *statement.to<ast::Print>().expr;
        return ownership_.wholeExpression(shown, [&] { lowerPrint(shown); });
    }
    case StmtKind::Read: return lowerRead(statement.to<ast::Read>());
    }
}

void StatementTranslator::lowerScoped(const ast::Stmt& statement) {
    const BlockScopes::Scope outer = scopes_.current();
    const std::size_t symbolsBefore = debug_.beginBlock();
    const std::size_t listsBefore = ownership_.countInScope();
    const bool isLast = isLast_;
    ownership_.dropDeadBefore(statement);
    if (const ast::Block* block = statement.as<ast::Block>()) {
        lowerSequence(block->statements);
    } else {
        lower(statement);
        ownership_.dropDeadAfter(statement);
    }
    ownership_.endScope(listsBefore);
    scopes_.endScopesInside(outer);
    debug_.endBlock(statement, symbolsBefore);
    isLast_ = isLast;
}

void StatementTranslator::lowerSequence(List<ast::Stmt*> statements) {
    const bool isLast = isLast_;
    for (std::size_t index = 0; index < statements.size(); ++index) {
        const ast::Return* exit =
            index + 1 < statements.size() ? statements[index + 1]->as<ast::Return>() : nullptr;
        isLast_ = exit ? !exit->result : isLast && index + 1 == statements.size();
        lower(*statements[index]);
        ownership_.dropDeadAfter(*statements[index]);
        expressions_.lists().vacateTakenRow(statements, index);
    }
}

void StatementTranslator::lowerEvaluate(const ast::Expr& expr) {
    // A constructor has made this call already.
    if (&expr == context_.source->baseCall) return;
    if (isLast_ && context_.function.result == Type::Void) ownership_.setTail(&expr);
    ownership_.wholeExpression(expr, [&] {
        if (!expressions_.lists().changeInPlace(expr)) expressions_.evaluate(expr);
    });
    if (ownership_.hasReleasedAll()) emitReturn();
}

void StatementTranslator::lowerReturn(const ast::Expr* result) {
    tac::Operands operands;
    isLast_ = true;
    ownership_.setTail(result);
    if (result) ownership_.wholeExpression(*result, [&] { operands.push_back(expressions_.value(*result)); });
    emitReturn(std::move(operands));
}

void StatementTranslator::lowerPrint(const ast::Expr& expr) {
    if (expr.type->isList()) {
        expressions_.lists().print(expr);
    } else if (expr.type->isInteger()) {
        context_.callRoutine(tac::Routine::PrintInteger,
                             {out_.convert(context_.shared.module.word, expressions_.value(expr))});
    } else {
        context_.callRoutine(expr.type->isString() ? tac::Routine::PrintString : tac::Routine::PrintBoolean,
                             {expressions_.value(expr)});
    }
}

void StatementTranslator::lowerRead(const ast::Read& read) {
    const Operand variable = environment_.scalarOf(*variableOf(*read.target));
    const auto routine = variable.type() == Type::I32 ? tac::Routine::ReadInteger : tac::Routine::ReadWord;
    out_.emit(Op::Call, variable.type(), {context_.shared.routine(routine), context_.lineOperand()}).result =
        variable.var();
    expressions_.limited(variable);
}

/// Tests the condition of an `if` or a loop.
Outcome StatementTranslator::testWhole(const ast::Expr& condition) {
    Outcome outcome;
    ownership_.wholeExpression(condition, [&] { outcome = expressions_.test(condition); });
    return outcome;
}

void StatementTranslator::lowerIf(const ast::If& statement) {
    Exits done;
    for (const ast::If* arm = &statement; arm; arm = arm->elseIf()) {
        const Outcome outcome = testWhole(*arm->condition);
        out_.startBlock(outcome.whenTrue);
        lowerScoped(*arm->then);
        if (!arm->otherwise) {
            done.append(outcome.whenFalse);
            break;
        }
        done.append(out_.jump());
        out_.startBlock(outcome.whenFalse);
        if (!arm->elseIf()) lowerScoped(*arm->otherwise);
    }
    out_.join(done);
}

void StatementTranslator::lowerLoop(const ast::Loop& loop) {
    const BlockScopes::Scope outer = scopes_.current();
    const std::size_t symbolsBefore = debug_.beginBlock();
    if (loop.start) lower(*loop.start);
    const tac::BlockId top = out_.startBlock();
    Exits whenFalse;
    if (loop.condition) {
        Outcome outcome = testWhole(*loop.condition);
        whenFalse = std::move(outcome.whenFalse);
        out_.startBlock(outcome.whenTrue);
    }
    jumps_.beginLoop(loop, std::move(whenFalse));
    lowerScoped(*loop.body);
    const LoopExits open = jumps_.endLoop();

    if (loop.step) {
        out_.join(open.continues);
        context_.setLine(loop.step->range.begin);
        expressions_.evaluate(*loop.step);
    } else {
        out_.backpatch(open.continues, top);
    }
    out_.jumpTo(top);
    out_.join(open.breaks);
    scopes_.endScopesInside(outer);
    debug_.endBlock(loop, symbolsBefore);
}

void StatementTranslator::lowerRepeat(const ast::Repeat& repeat) {
    const tac::BlockId top = out_.startBlock();
    lowerScoped(*repeat.body);
    const Outcome outcome = expressions_.test(*repeat.condition);
    const bool endsWhenTrue = repeat.isUntil && context_.program.settings.repeatUntil;
    out_.backpatch(endsWhenTrue ? outcome.whenFalse : outcome.whenTrue, top);
    out_.join(endsWhenTrue ? outcome.whenTrue : outcome.whenFalse);
}

/// The condition has one copy. A temporary says which body has run, and is 0 until one has.
void StatementTranslator::lowerDoubleLoop(const ast::DoubleLoop& loop) {
    const Type type = context_.shared.valueType(ast::integerType);
    const Operand side = out_.temporary(type);
    out_.copy(side, Operand::zero(type));
    const tac::BlockId top = out_.startBlock();
    const Outcome outcome = testWhole(*loop.condition);
    Exits done;
    const auto lowerSide = [&](const Exits& entries, const ast::Stmt& body, int own, int other) {
        out_.startBlock(entries);
        context_.setLine(loop.range.begin);
        const Outcome hasChanged = out_.branch(Condition::Eq, side, Operand::integer(type, other));
        done.append(hasChanged.whenTrue);
        out_.startBlock(hasChanged.whenFalse);
        out_.copy(side, Operand::integer(type, own));
        lowerScoped(body);
        out_.jumpTo(top);
    };
    lowerSide(outcome.whenTrue, *loop.whileTrue, 1, 2);
    lowerSide(outcome.whenFalse, *loop.whileFalse, 2, 1);
    out_.startBlock(done);
}

void StatementTranslator::lowerCount(const ast::Count& count) {
    expressions_.evaluate(*count.start);
    const Operand counter = environment_.scalarOf(*variableOf(*count.start->target));
    const auto once = [&](const ast::Expr& expr) {
        const Operand result = expressions_.value(expr);
        return result.isVariable() && context_.function.variables[result.var()].name ? out_.snapshot(result)
                                                                                     : result;
    };
    const Operand bound = once(*count.bound);
    const Operand step = count.step ? once(*count.step) : Operand::integer(counter.type(), 1);

    context_.setLine(count.range.begin);
    const tac::BlockId top = out_.startBlock();
    const Outcome outcome = testCounter(counter, bound, step, count.step);
    out_.startBlock(outcome.whenTrue);
    lowerScoped(*count.body);
    context_.setLine(count.range.begin);
    out_.copy(counter, out_.compute(Op::Add, counter.type(), {counter, step}));
    out_.jumpTo(top);
    out_.join(outcome.whenFalse);
}

/// Whether a counted loop goes on. With a step of zero it always does.
Outcome StatementTranslator::testCounter(Operand counter, Operand bound, Operand step,
                                         const ast::Expr* stepExpr) {
    const Condition up =
        context_.program.settings.forBound == ast::ForBound::Inclusive ? Condition::Le : Condition::Lt;
    if (!stepExpr || stepExpr->isConstant) {
        const std::int64_t known = stepExpr ? stepExpr->value : 1;
        return known == 0 ? Outcome{out_.jump()} : out_.branch(known > 0 ? up : swapped(up), counter, bound);
    }
    Outcome outcome;
    for (const auto& [sign, goesOn] : {std::pair(Condition::Gt, up), std::pair(Condition::Lt, swapped(up))}) {
        const Outcome hasSign = out_.branch(sign, step, Operand::zero(step.type()));
        out_.startBlock(hasSign.whenTrue);
        const Outcome tested = out_.branch(goesOn, counter, bound);
        outcome.whenTrue.append(tested.whenTrue);
        outcome.whenFalse.append(tested.whenFalse);
        if (sign == Condition::Gt)
            out_.startBlock(hasSign.whenFalse);
        else
            outcome.whenTrue.append(hasSign.whenFalse);
    }
    return outcome;
}

void StatementTranslator::lowerForEach(const ast::ForEach& loop) {
    const Operand array = expressions_.checkedArray(*loop.array, ast::Effects::Assigns);
    const Operand length = heapArrayLength(context_, array, loop.array->type);
    const Operand index = out_.snapshot(Operand::zero(Type::I32));
    const tac::BlockId top = out_.startBlock();
    const Outcome more = out_.branch(tac::Condition::Lt, index, length);
    out_.startBlock(more.whenTrue);
    const Operand element = read(context_, heapElement(context_, array, index, loop.array->type));
    out_.copy(environment_.newVariable(*loop.variable), element);
    const std::size_t symbolsBefore = debug_.beginBlock();
    debug_.describe(*loop.variable);
    lowerScoped(*loop.body);
    debug_.endBlock(loop, symbolsBefore);
    context_.setLine(loop.range.begin);
    out_.copy(index, out_.compute(Op::Add, Type::I32, {index, int32(1)}));
    out_.jumpTo(top);
    out_.startBlock(more.whenFalse);
}

} // namespace floorc::lower
