// Expressions, as values and as conditions.
//
// The value of a variable is that variable itself, not a copy, so that the code reads like the source.
// Whoever keeps such a value while something else is evaluated must `hold` it.
#include "ast/left_spine.h"
#include "base/internal_error.h"
#include "lower/function_builder.h"

namespace floorc::lower {

using ast::Effects;
using ast::ExprKind;
using ast::Operator;
using tac::Condition;
using tac::Op;
using tac::Operand;
using tac::Type;

namespace {

Condition conditionOf(Operator op) {
    switch (op) {
    case Operator::Equal: return Condition::Eq;
    case Operator::NotEqual: return Condition::Ne;
    case Operator::Less: return Condition::Lt;
    case Operator::LessEqual: return Condition::Le;
    case Operator::Greater: return Condition::Gt;
    default: return Condition::Ge;
    }
}

Op arithmeticOf(Operator op) {
    switch (op) {
    case Operator::Add: return Op::Add;
    case Operator::Subtract: return Op::Sub;
    case Operator::Multiply: return Op::Mul;
    case Operator::Divide: return Op::Div;
    default: return Op::Rem;
    }
}

} // namespace

Operand FunctionBuilder::value(const Expr& expr) {
    switch (expr.kind) {
    case ExprKind::Literal:
        return expr.type->isReal() ? Operand::real(expr.realValue())
                                   : Operand::integer(shared_.valueType(expr.type), expr.value);
    case ExprKind::String: return shared_.addStringValue(expr.to<ast::String>().bytes);
    case ExprKind::NameRef:
        if (const auto& name = expr.to<ast::NameRef>(); name.isLength)
            return lengthOf(checkedArray(*name.object, Effects::None), name.object->type);
        if (expr.type->isList()) return ownership_.take(*expr.to<ast::NameRef>().variable);
        [[fallthrough]];
    case ExprKind::Index: return read(placeOf(expr, Effects::None));
    case ExprKind::Call: return lowerCall(expr.to<ast::Call>(), true);
    case ExprKind::New: return lowerNew(expr.to<ast::New>());
    case ExprKind::Unary: return lowerUnary(expr.to<ast::Unary>());
    case ExprKind::Binary: return lowerBinary(expr.to<ast::Binary>());
    case ExprKind::Assign: return lowerAssign(expr.to<ast::Assign>());
    case ExprKind::Increment: return lowerIncrement(expr.to<ast::Increment>(), true);
    case ExprKind::Widen: return out_.convert(Type::F64, value(*expr.to<ast::Widen>().operand));
    case ExprKind::Self: return self_;
    case ExprKind::Null: return Operand::zero(Type::Ptr);
    case ExprKind::NewArray: return lowerNewArray(expr.to<ast::NewArray>());
    case ExprKind::ListOperation: return lowerListOperation(expr.to<ast::ListOperation>());
    }
    internalError("an unknown kind of expression");
}

/// The value that the operand has now, safe from the effects of what is evaluated later.
Operand FunctionBuilder::hold(Operand operand, Effects later) {
    if (program_.traits.readsVariablesLate || !operand.isVariable() || !changedBy_.contains(operand.var()))
        return operand;
    const Effects danger = changedBy_[operand.var()];
    return danger != Effects::None && later >= danger ? snapshot(operand) : operand;
}

Operand FunctionBuilder::snapshot(Operand operand) {
    return out_.compute(Op::Copy, operand.type(), {operand});
}

void FunctionBuilder::evaluate(const Expr& expr) {
    if (expr.type->isList() && !expr.is<ast::Assign>())
        lists_.release(value(expr), expr.type);
    else if (const ast::Call* call = expr.as<ast::Call>())
        lowerCall(*call, false);
    else if (const ast::Increment* increment = expr.as<ast::Increment>())
        lowerIncrement(*increment, false);
    else if (expr.type->isArray())
        arrayOf(expr, Effects::None);
    else
        value(expr);
}

Operand FunctionBuilder::lowerUnary(const ast::Unary& unary) {
    const Operand operand = value(*unary.operand);
    if (unary.op == Operator::Add) return operand;
    if (unary.op == Operator::Not) return out_.compare(Condition::Eq, operand, Operand::zero(Type::I32));
    return out_.compute(Op::Neg, operand.type(), {operand});
}

Operand FunctionBuilder::lowerBinary(const ast::Binary& top) {
    if (isShortCircuit(top.op)) return truthOf(top);
    if (top.left->type->isList()) return lowerListBinary(top);
    const ast::LeftSpine spine(top, [](const ast::Binary& binary) {
        return !isShortCircuit(binary.op) && !binary.left->type->isList();
    });
    Operand result = value(spine.first());
    for (const ast::Binary* binary : spine) {
        const Operand left = hold(result, binary->right->effects);
        const Operand right = value(*binary->right);
        setLine(binary->opRange.begin);
        result = operate(binary->op, left, right, *binary->right);
    }
    return result;
}

Operand FunctionBuilder::operate(Operator op, Operand left, Operand right, const Expr& rightExpr) {
    if (rightExpr.type->isString()) {
        if (!isComparison(op)) return callRoutine(tac::Routine::JoinStrings, {left, right});

        const bool isEquality = op == Operator::Equal || op == Operator::NotEqual;
        const Operand answer = callRoutine(
            isEquality ? tac::Routine::StringsEqual : tac::Routine::CompareStrings, {left, right});
        return out_.compare(conditionOf(op), answer, int32(isEquality ? 1 : 0));
    }
    if (isComparison(op)) return out_.compare(conditionOf(op), left, right);
    const bool divides = (op == Operator::Divide || op == Operator::Remainder) && isInteger(right.type());
    if (divides && hasChecks() && !(rightExpr.isConstant && rightExpr.value != 0))
        out_.emit(Op::CheckDivisor, right.type(), {right});
    return limited(out_.compute(arithmeticOf(op), left.type(), {left, right}));
}

/// Holds a computed or read integer to the language's own range, where that is asked for.
Operand FunctionBuilder::limited(Operand value) {
    if (program_.traits.limitsValues && program_.settings.isPedantic)
        callRoutine(tac::Routine::CheckRange, {value, int32(program_.traits.largestLiteral), lineOperand()});
    return value;
}

Operand FunctionBuilder::lowerAssign(const ast::Assign& assign) {
    const Effects later = assign.source->effects;
    const Place place = placeOf(*assign.target, later);
    const Operand old = assign.op == Operator::None ? Operand() : hold(read(place), later);
    Operand result = value(*assign.source);
    setLine(assign.opRange.begin);
    if (old) result = operate(assign.op, old, result, *assign.source);
    if (assign.type->isList()) lists_.release(place.variable, assign.type);
    write(place, result);
    return result;
}

Operand FunctionBuilder::lowerIncrement(const ast::Increment& increment, bool needsValue) {
    const Place place = placeOf(*increment.target, Effects::None);
    Operand old = read(place);
    if (needsValue && !increment.isPrefix && place.variable) old = snapshot(old);
    const Type type = old.type();
    const Operand one = type == Type::F64 ? Operand::real(1) : Operand::integer(type, 1);
    Operand result = out_.compute(arithmeticOf(increment.op), type, {old, one});
    if (increment.type->isChar())
        result = out_.compute(Op::And, type, {result, Operand::integer(type, UINT8_MAX)});
    write(place, result);
    return increment.isPrefix ? result : old;
}

/// The value of a condition that has to be worked out by branching.
Operand FunctionBuilder::truthOf(const Expr& condition) {
    const Outcome outcome = test(condition);
    const Operand truth = out_.temporary(Type::I32);
    out_.startBlock(outcome.whenTrue);
    out_.copy(truth, int32(1));
    const Exits done = out_.jump();
    out_.startBlock(outcome.whenFalse);
    out_.copy(truth, Operand::zero(Type::I32));
    out_.startBlock(done);
    return truth;
}

Outcome FunctionBuilder::test(const Expr& condition) {
    if (condition.is<ast::Literal>())
        return condition.value != 0 ? Outcome{.whenTrue = out_.jump()} : Outcome{.whenFalse = out_.jump()};
    if (const ast::Unary* negation = condition.as<ast::Unary>()) {
        Outcome outcome = test(*negation->operand);
        return {std::move(outcome.whenFalse), std::move(outcome.whenTrue)};
    }
    const ast::Binary* binary = condition.as<ast::Binary>();
    if (binary && isShortCircuit(binary->op)) return testShortCircuit(*binary);
    setLine(condition.range.begin);
    if (!binary || binary->left->type->isString() || binary->left->type->isList())
        return out_.branch(Condition::Ne, value(condition), Operand::zero(Type::I32));
    const Operand left = heldValue(*binary->left, binary->right->effects);
    const Operand right = value(*binary->right);
    return out_.branch(conditionOf(binary->op), left, right);
}

Outcome FunctionBuilder::testShortCircuit(const ast::Binary& top) {
    const ast::LeftSpine spine(top, [](const ast::Binary& binary) { return isShortCircuit(binary.op); });
    Outcome outcome = test(spine.first());
    for (const ast::Binary* binary : spine) {
        Exits& undecided = binary->op == Operator::And ? outcome.whenTrue : outcome.whenFalse;
        out_.startBlock(undecided);
        undecided.clear();
        const Outcome right = test(*binary->right);
        outcome.whenTrue.append(right.whenTrue);
        outcome.whenFalse.append(right.whenFalse);
    }
    return outcome;
}

} // namespace floorc::lower
