// The code for values comes first, then that for conditions, and last that for places.
#include "lower/translate/expressions.h"

#include "ast/left_spine.h"
#include "base/internal_error.h"
#include "lower/storage/heap_arrays.h"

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

Op arithmeticOf(Operator op, const ast::Program& program) {
    switch (op) {
    case Operator::Add: return Op::Add;
    case Operator::Subtract: return Op::Sub;
    case Operator::Multiply: return Op::Mul;
    case Operator::Divide: return program.roundsDown() ? Op::FloorDiv : Op::Div;
    default: return program.roundsDown() ? Op::FloorRem : Op::Rem;
    }
}

} // namespace

Operand ExpressionTranslator::value(const ast::Expr& expr) {
    switch (expr.kind) {
    case ExprKind::Literal:
        return expr.type->isReal() ? Operand::real(expr.realValue())
                                   : Operand::integer(context_.shared.valueType(expr.type), expr.value);
    case ExprKind::String: return context_.shared.addStringValue(expr.to<ast::String>().bytes);
    case ExprKind::NameRef:
        if (const auto& name = expr.to<ast::NameRef>(); name.isLength)
            return heapArrayLength(context_, checkedArray(*name.object, Effects::None), name.object->type);
        if (expr.type->isList()) return ownership_.take(*expr.to<ast::NameRef>().variable);
        [[fallthrough]];
    case ExprKind::Index: return read(context_, placeOf(expr, Effects::None));
    case ExprKind::Call: return calls_.lowerCall(expr.to<ast::Call>(), true);
    case ExprKind::New: return calls_.lowerNew(expr.to<ast::New>());
    case ExprKind::Unary: return lowerUnary(expr.to<ast::Unary>());
    case ExprKind::Binary: return lowerBinary(expr.to<ast::Binary>());
    case ExprKind::Assign: return lowerAssign(expr.to<ast::Assign>());
    case ExprKind::Increment: return lowerIncrement(expr.to<ast::Increment>(), true);
    case ExprKind::Widen: return out_.convert(Type::F64, value(*expr.to<ast::Widen>().operand));
    case ExprKind::Self: return environment_.self();
    case ExprKind::Null: return Operand::zero(Type::Ptr);
    case ExprKind::NewArray: return lowerNewArray(expr.to<ast::NewArray>());
    case ExprKind::ListOperation: return lists_.lowerOperation(expr.to<ast::ListOperation>());
    }
    internalError("an unknown kind of expression");
}

void ExpressionTranslator::evaluate(const ast::Expr& expr) {
    if (expr.type->isList() && !expr.is<ast::Assign>())
        lists_.release(value(expr), expr.type);
    else if (const ast::Call* call = expr.as<ast::Call>())
        calls_.lowerCall(*call, false);
    else if (const ast::Increment* increment = expr.as<ast::Increment>())
        lowerIncrement(*increment, false);
    else if (expr.type->isArray())
        arrayOf(expr, Effects::None);
    else
        value(expr);
}

Operand ExpressionTranslator::lowerUnary(const ast::Unary& unary) {
    const Operand operand = value(*unary.operand);
    if (unary.op == Operator::Add) return operand;
    if (unary.op == Operator::Not) return out_.compare(Condition::Eq, operand, Operand::zero(Type::I32));
    return out_.compute(Op::Neg, operand.type(), {operand});
}

Operand ExpressionTranslator::lowerBinary(const ast::Binary& top) {
    if (isShortCircuit(top.op)) return truthOf(top);
    if (top.left->type->isList()) return lists_.lowerBinary(top);
    const ast::LeftSpine spine(top, [](const ast::Binary& binary) {
        return !isShortCircuit(binary.op) && !binary.left->type->isList();
    });
    Operand result = value(spine.first());
    for (const ast::Binary* binary : spine) {
        const Operand left = environment_.hold(result, binary->right->effects);
        const Operand right = value(*binary->right);
        context_.setLine(binary->opRange.begin);
        result = operate(binary->op, left, right, *binary->right);
    }
    return result;
}

Operand ExpressionTranslator::operate(Operator op, Operand left, Operand right, const ast::Expr& rightExpr) {
    if (rightExpr.type->isString()) {
        if (!isComparison(op)) return context_.callRoutine(tac::Routine::JoinStrings, {left, right});

        const bool isEquality = op == Operator::Equal || op == Operator::NotEqual;
        const Operand answer = context_.callRoutine(
            isEquality ? tac::Routine::StringsEqual : tac::Routine::CompareStrings, {left, right});
        return out_.compare(conditionOf(op), answer, int32(isEquality ? 1 : 0));
    }
    if (isComparison(op)) return out_.compare(conditionOf(op), left, right);
    const bool divides = (op == Operator::Divide || op == Operator::Remainder) && isInteger(right.type());
    if (divides && context_.hasChecks() && !(rightExpr.isConstant && rightExpr.value != 0))
        out_.emit(Op::CheckDivisor, right.type(), {right});
    return limited(out_.compute(arithmeticOf(op, context_.program), left.type(), {left, right}));
}

Operand ExpressionTranslator::limited(Operand value) {
    if (context_.program.traits.limitsValues && context_.program.settings.isPedantic)
        context_.callRoutine(tac::Routine::CheckRange,
                             {value, int32(context_.program.traits.largestLiteral), context_.lineOperand()});
    return value;
}

Operand ExpressionTranslator::lowerAssign(const ast::Assign& assign) {
    const Effects later = assign.source->effects;
    const Place place = placeOf(*assign.target, later);
    const Operand old =
        assign.op == Operator::None ? Operand() : environment_.hold(read(context_, place), later);
    Operand result = value(*assign.source);
    context_.setLine(assign.opRange.begin);
    if (old) result = operate(assign.op, old, result, *assign.source);
    if (assign.type->isList()) lists_.release(place.variable, assign.type);
    write(context_, place, result);
    return result;
}

Operand ExpressionTranslator::lowerIncrement(const ast::Increment& increment, bool needsValue) {
    const Place place = placeOf(*increment.target, Effects::None);
    Operand old = read(context_, place);
    if (needsValue && !increment.isPrefix && place.variable) old = out_.snapshot(old);
    const Type type = old.type();
    const Operand one = type == Type::F64 ? Operand::real(1) : Operand::integer(type, 1);
    Operand result = out_.compute(arithmeticOf(increment.op, context_.program), type, {old, one});
    if (increment.type->isChar())
        result = out_.compute(Op::And, type, {result, Operand::integer(type, UINT8_MAX)});
    write(context_, place, result);
    return increment.isPrefix ? result : old;
}

Operand ExpressionTranslator::lowerNewArray(const ast::NewArray& creation) {
    const Operand size = value(*creation.size);
    context_.setLine(creation.range.begin);
    return allocateHeapArray(context_, size, creation.type);
}

/// The value of a condition that has to be worked out by branching.
Operand ExpressionTranslator::truthOf(const ast::Expr& condition) {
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

Outcome ExpressionTranslator::test(const ast::Expr& condition) {
    if (condition.is<ast::Literal>())
        return condition.value != 0 ? Outcome{.whenTrue = out_.jump()} : Outcome{.whenFalse = out_.jump()};
    if (const ast::Unary* negation = condition.as<ast::Unary>()) {
        Outcome outcome = test(*negation->operand);
        return {std::move(outcome.whenFalse), std::move(outcome.whenTrue)};
    }
    const ast::Binary* binary = condition.as<ast::Binary>();
    if (binary && isShortCircuit(binary->op)) return testShortCircuit(*binary);
    context_.setLine(condition.range.begin);
    if (!binary || binary->left->type->isString() || binary->left->type->isList())
        return out_.branch(Condition::Ne, value(condition), Operand::zero(Type::I32));
    const Operand left = heldValue(*binary->left, binary->right->effects);
    const Operand right = value(*binary->right);
    return out_.branch(conditionOf(binary->op), left, right);
}

/// In `a && b`, the true list of `a` is backpatched to the code of `b`, and the two false lists are merged.
Outcome ExpressionTranslator::testShortCircuit(const ast::Binary& top) {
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

Place ExpressionTranslator::placeOf(const ast::Expr& expr, Effects later) {
    if (const ast::Index* index = expr.as<ast::Index>()) return elementOf(*index, later);
    const auto& name = expr.to<ast::NameRef>();
    return environment_.placeOf(*name.variable, objectOf(name, later));
}

Place ExpressionTranslator::elementOf(const ast::Index& index, Effects later) {
    const Effects untilAccess = std::max(later, index.index->effects);
    if (const ast::Type* type = index.array->type; type->isHeapArray()) {
        const Operand array = checkedArray(*index.array, untilAccess);
        const Operand position = value(*index.index);
        context_.setLine(index.range.end - 1);
        if (context_.hasChecks())
            out_.emit(Op::CheckIndex, Type::I32, {position, heapArrayLength(context_, array, type)});
        return heapElement(context_, array, position, type);
    }
    const Array array = arrayOf(*index.array, untilAccess);
    const Operand position = value(*index.index);
    context_.setLine(index.range.end - 1);
    const bool isInside = position.isInteger() && array.length.isInteger() && position.value() >= 0 &&
                          position.value() < array.length.value();
    if (context_.hasChecks() && !isInside) out_.emit(Op::CheckIndex, Type::I32, {position, array.length});
    const Type stored = context_.shared.storedType(index.type);
    return {.address = out_.compute(Op::Element, Type::Ptr, {array.address, position},
                                    context_.shared.module.sizeOf(stored)),
            .stored = stored,
            .region = array.region};
}

Array ExpressionTranslator::arrayOf(const ast::Expr& expr, Effects later) {
    if (const ast::String* text = expr.as<ast::String>())
        return {context_.shared.addString(text->bytes),
                int32(static_cast<std::int64_t>(text->bytes.size()) + 1)};
    const auto& name = expr.to<ast::NameRef>();
    return environment_.arrayOf(*name.variable, objectOf(name, later));
}

Operand ExpressionTranslator::checkedArray(const ast::Expr& array, ast::Effects later) {
    const Operand address = heldValue(array, later);
    context_.setLine(array.range.end - 1);
    if (context_.hasChecks()) out_.emit(Op::CheckNull, Type::Ptr, {address});
    return address;
}

Operand ExpressionTranslator::objectOf(const ast::NameRef& member, Effects later) {
    if (!member.object) return environment_.self();
    const Operand object = heldValue(*member.object, later);
    context_.setLine(member.name.range.begin);
    if (context_.hasChecks() && !member.object->is<ast::New>() && !member.object->is<ast::Self>())
        out_.emit(Op::CheckNull, Type::Ptr, {object});
    return object;
}

} // namespace floorc::lower
