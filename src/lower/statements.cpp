// Statements, each by the textbook's scheme for it.
#include "lower/function_builder.h"

namespace floorc::lower {

using ast::StmtKind;
using tac::Condition;
using tac::Op;
using tac::Type;

void FunctionBuilder::lower(const ast::Stmt& statement) {
    if (!statement.is<ast::Empty>() && !statement.is<ast::Block>()) setLine(statement.range.begin);
    // Only blocks and `if` pass on that they are last: the rest may go round again.
    if (!statement.is<ast::Block>() && !statement.is<ast::If>() && !statement.is<ast::Evaluate>())
        isLast_ = false;
    switch (statement.kind) {
    case StmtKind::Empty: return;
    case StmtKind::Evaluate: return lowerEvaluate(*statement.to<ast::Evaluate>().expr);
    case StmtKind::Declare:
        for (const ast::Variable* variable : statement.to<ast::Declare>().variables) {
            declare(*variable);
            describe(*variable, shared_.homes[variable->id]);
        }
        return;
    case StmtKind::Block: return lowerScoped(statement);
    case StmtKind::If: return lowerIf(statement.to<ast::If>());
    case StmtKind::Loop: return lowerLoop(statement.to<ast::Loop>());
    case StmtKind::Repeat: return lowerRepeat(statement.to<ast::Repeat>());
    case StmtKind::Count: return lowerCount(statement.to<ast::Count>());
    case StmtKind::ForEach: return lowerForEach(statement.to<ast::ForEach>());
    case StmtKind::Cases: return lowerCases(statement.to<ast::Cases>());
    case StmtKind::Labelled:
        labels_[statement.to<ast::Labelled>().index] = {out_.startBlock(), scope_};
        return lower(*statement.to<ast::Labelled>().statement);
    case StmtKind::Goto:
        return gotos_.push_back({statement.to<ast::Goto>().target, scope_, out_.jump(), out_.line});
    case StmtKind::Leave: return lowerLeave(statement.to<ast::Leave>());
    case StmtKind::Return: return lowerReturn(statement.to<ast::Return>().result);
    case StmtKind::Print: {
        const Expr& shown = *statement.to<ast::Print>().expr;
        return withMoves(shown, [&] { lowerPrint(shown); });
    }
    case StmtKind::Read: return lowerRead(statement.to<ast::Read>());
    }
}

void FunctionBuilder::lowerScoped(const ast::Stmt& statement) {
    const LocalId outer = scope_;
    const std::size_t symbolsBefore = function_.symbols.size();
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
    if (out_.isOpen()) giveBackTo(scope_, outer);
    endDescribedScope(statement, symbolsBefore);
    scope_ = outer;
    isLast_ = isLast;
}

void FunctionBuilder::lowerSequence(List<ast::Stmt*> statements) {
    const bool isLast = isLast_;
    for (std::size_t index = 0; index < statements.size(); ++index) {
        const ast::Return* exit =
            index + 1 < statements.size() ? statements[index + 1]->as<ast::Return>() : nullptr;
        isLast_ = exit ? !exit->result : isLast && index + 1 == statements.size();
        lower(*statements[index]);
        ownership_.dropDeadAfter(*statements[index]);
        vacateTakenRow(statements, index);
    }
}

void FunctionBuilder::lowerEvaluate(const Expr& expr) {
    // A constructor has made this call already.
    if (&expr == source_->baseCall) return;
    if (isLast_ && function_.result == Type::Void) ownership_.setTail(&expr);
    withMoves(expr, [&] {
        if (!changeInPlace(expr)) evaluate(expr);
    });
    if (ownership_.hasReleasedAll()) leave();
}

void FunctionBuilder::lowerReturn(const Expr* result) {
    tac::Operands operands;
    isLast_ = true;
    ownership_.setTail(result);
    if (result) withMoves(*result, [&] { operands.push_back(value(*result)); });
    leave(std::move(operands));
}

void FunctionBuilder::lowerPrint(const Expr& expr) {
    if (expr.type->isList()) {
        const Borrowed shown = borrow(expr, ast::Effects::None);
        callRoutine(tac::Routine::PrintList, {shown.list, lists_.shapeOf(expr.type)});
        giveBack(shown);
    } else if (expr.type->isInteger()) {
        callRoutine(tac::Routine::PrintInteger, {out_.convert(shared_.module.word, value(expr))});
    } else {
        callRoutine(expr.type->isString() ? tac::Routine::PrintString : tac::Routine::PrintBoolean,
                    {value(expr)});
    }
}

/// Tests the condition of an `if` or a loop.
Outcome FunctionBuilder::testWhole(const Expr& condition) {
    Outcome outcome;
    withMoves(condition, [&] { outcome = test(condition); });
    return outcome;
}

void FunctionBuilder::lowerIf(const ast::If& statement) {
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

void FunctionBuilder::lowerLoop(const ast::Loop& loop) {
    const LocalId outer = scope_;
    const std::size_t symbolsBefore = function_.symbols.size();
    if (loop.start) lower(*loop.start);
    const tac::BlockId top = out_.startBlock();
    loops_.push_back({&loop, scope_});
    if (loop.condition) {
        Outcome outcome = testWhole(*loop.condition);
        loops_.back().breaks = std::move(outcome.whenFalse);
        out_.startBlock(outcome.whenTrue);
    }
    lowerScoped(*loop.body);
    const OpenLoop open = std::move(loops_.back());
    loops_.pop_back();

    if (loop.step) {
        out_.join(open.continues);
        setLine(loop.step->range.begin);
        evaluate(*loop.step);
    } else {
        out_.patch(open.continues, top);
    }
    out_.jumpTo(top);
    out_.join(open.breaks);
    if (out_.isOpen()) giveBackTo(scope_, outer);
    scope_ = outer;
    endDescribedScope(loop, symbolsBefore);
}

void FunctionBuilder::lowerRepeat(const ast::Repeat& repeat) {
    const tac::BlockId top = out_.startBlock();
    lowerScoped(*repeat.body);
    const Outcome outcome = test(*repeat.condition);
    const bool endsWhenTrue = repeat.isUntil && program_.settings.repeatUntil;
    out_.patch(endsWhenTrue ? outcome.whenFalse : outcome.whenTrue, top);
    out_.join(endsWhenTrue ? outcome.whenTrue : outcome.whenFalse);
}

void FunctionBuilder::lowerCount(const ast::Count& count) {
    evaluate(*count.start);
    const Operand counter = scalarOf(*variableOf(*count.start->target));
    const auto once = [&](const Expr& expr) {
        const Operand result = value(expr);
        return result.isVariable() && function_.variables[result.var()].name ? snapshot(result) : result;
    };
    const Operand bound = once(*count.bound);
    const Operand step = count.step ? once(*count.step) : Operand::integer(counter.type(), 1);

    setLine(count.range.begin);
    const tac::BlockId top = out_.startBlock();
    const Outcome outcome = testCounter(counter, bound, step, count.step);
    out_.startBlock(outcome.whenTrue);
    lowerScoped(*count.body);
    setLine(count.range.begin);
    out_.copy(counter, out_.compute(Op::Add, counter.type(), {counter, step}));
    out_.jumpTo(top);
    out_.join(outcome.whenFalse);
}

/// Whether a counted loop goes on. With a step of zero it always does.
Outcome FunctionBuilder::testCounter(Operand counter, Operand bound, Operand step, const Expr* stepExpr) {
    const Condition up =
        program_.settings.forBound == ast::ForBound::Inclusive ? Condition::Le : Condition::Lt;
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

void FunctionBuilder::lowerCases(const ast::Cases& cases) {
    using Rule = ast::Cases::Rule;
    if (cases.rule == Rule::RepeatWhileAny) return lowerEveryCase(cases);
    const tac::BlockId top = cases.rule == Rule::Once ? tac::BlockId() : out_.startBlock();
    Exits done;
    for (const ast::Case& arm : cases.cases) {
        const Outcome outcome = test(*arm.condition);
        out_.startBlock(outcome.whenTrue);
        lowerScoped(*arm.body);
        if (cases.rule == Rule::RepeatAfterCase)
            out_.jumpTo(top);
        else
            done.append(out_.jump());
        out_.startBlock(outcome.whenFalse);
    }
    lowerScoped(*cases.otherwise);
    if (cases.rule == Rule::RepeatAfterDefault) out_.jumpTo(top);
    out_.join(done);
}

void FunctionBuilder::lowerEveryCase(const ast::Cases& cases) {
    const Type type = shared_.valueType(ast::integerType);
    const Operand hasRun = out_.temporary(type);
    const tac::BlockId top = out_.startBlock();
    out_.copy(hasRun, Operand::zero(type));
    for (const ast::Case& arm : cases.cases) {
        const Outcome outcome = test(*arm.condition);
        out_.startBlock(outcome.whenTrue);
        lowerScoped(*arm.body);
        out_.copy(hasRun, Operand::integer(type, 1));
        out_.startBlock(outcome.whenFalse);
    }
    const Outcome again = out_.branch(Condition::Eq, hasRun, Operand::integer(type, 1));
    out_.patch(again.whenTrue, top);
    out_.startBlock(again.whenFalse);
}

void FunctionBuilder::lowerRead(const ast::Read& read) {
    const Operand variable = scalarOf(*variableOf(*read.target));
    const auto routine = variable.type() == Type::I32 ? tac::Routine::ReadInteger : tac::Routine::ReadWord;
    out_.emit(Op::Call, variable.type(), {shared_.routine(routine), lineOperand()}).result = variable.var();
    limited(variable);
}

} // namespace floorc::lower
