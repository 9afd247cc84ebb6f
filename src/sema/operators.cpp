// Arithmetic takes numbers and gives the wider of their types. A comparison gives a boolean. Where the traits
// say so, `+` also joins strings.
#include "sema/operators.h"

#include "sema/conversions.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

bool requireOperand(Context& context, bool isValid, const Expr& operand, Range opRange,
                    std::string_view wanted) {
    if (!isValid)
        context.report(Code::WrongOperand, operand.range, context.textOf(opRange), wanted,
                       context.spell(operand.type));
    return isValid;
}

const Type* typeOfJoin(Context& context, Range opRange, const Expr& left, const Expr& right) {
    if (left.type == right.type && (left.type->isString() || left.type->isList())) return left.type;
    context.report(Code::CannotJoin, opRange, context.textOf(opRange),
                   context.traits.plusJoinsStrings ? "two strings, or adds two numbers"
                                                   : "two strings or two arrays of one type",
                   context.spell(left.type), context.spell(right.type));
    return errorType;
}

} // namespace

const Type* typeOfBinary(Context& context, Operator op, Range opRange, Expr*& left, Expr*& right) {
    if (left->type->isError() || right->type->isError()) return errorType;
    const auto require = [&](bool (Type::*isValid)() const, std::string_view wanted) {
        return requireOperand(context, (left->type->*isValid)(), *left, opRange, wanted) &&
               requireOperand(context, (right->type->*isValid)(), *right, opRange, wanted);
    };
    // Converts one operand, in place, to the type of the other. For two numbers that always works.
    const auto unify = [&] {
        return convert(context, left, right->type) || convert(context, right, left->type);
    };

    if (isShortCircuit(op)) return require(&Type::isBoolean, "booleans") ? booleanType : errorType;
    const bool hasString = left->type->isString() || right->type->isString();
    if (op == Operator::Join || (op == Operator::Add && hasString && context.traits.plusJoinsStrings))
        return typeOfJoin(context, opRange, *left, *right);
    if (op == Operator::Add && context.traits.hasStringType && left->type == right->type &&
        (hasString || left->type->isList())) {
        context.report(Code::PlusDoesNotJoin, opRange).fix(opRange, "++");
        return errorType;
    }
    if (op == Operator::Equal || op == Operator::NotEqual ||
        (isComparison(op) && hasString && context.traits.ordersStrings)) {
        if (!left->type->isArray() && unify()) return booleanType;
        context.report(Code::CannotCompare, opRange, context.textOf(opRange), context.spell(left->type),
                       context.spell(right->type));
        return errorType;
    }
    if (!(op == Operator::Remainder ? require(&Type::isInteger, "integers")
                                    : require(&Type::isNumber, "numbers")))
        return errorType;
    unify();
    const bool divides = op == Operator::Divide || op == Operator::Remainder;
    if (divides && right->type->isInteger() && right->isConstant && right->value == 0)
        context.report(Code::DivisionByZero, right->range);
    return isComparison(op) ? booleanType : left->type;
}

const Type* typeOfUnary(Context& context, const Unary& unary) {
    const Type* type = unary.operand->type;
    if (type->isError()) return errorType;
    const bool isNot = unary.op == Operator::Not;
    const bool isValid = isNot ? type->isBoolean() : type->isNumber();
    return requireOperand(context, isValid, *unary.operand, unary.opRange, isNot ? "booleans" : "numbers")
               ? type
               : errorType;
}

const Type* typeOfLiteral(Context& context, const Literal& literal, bool isNegated) {
    if (!literal.type->isInteger()) return literal.type;
    const std::int64_t magnitude = std::abs(literal.value);
    const std::int64_t room = std::int64_t{INT32_MAX} + (isNegated || literal.value < 0);
    const bool fitsTarget = context.program.integerBits() == 64 || magnitude <= room;
    if (magnitude <= context.traits.largestLiteral && fitsTarget) return integerType;
    if (magnitude <= context.traits.largestLiteral && context.traits.integerIsWord)
        context.report(Code::IntegerTooLargeForTarget, literal.range, context.program.settings.target);
    else
        context.report(Code::IntegerTooLarge, literal.range,
                       context.traits.integerIsWord
                           ? context.traits.largestLiteral
                           : std::min<std::int64_t>(context.traits.largestLiteral, INT32_MAX));
    return errorType;
}

const Type* typeOfAssignment(Context& context, Assign& assign) {
    const bool isPlain = assign.op == Operator::None;
    const Type* type = assign.target->type;
    if (type->isArray()) {
        context.report(Code::ArrayAssigned, assign.range);
        return errorType;
    }
    // The target has to keep its type, so if the operation would widen it, the source is reported below.
    Expr* target = assign.target;
    if (!isPlain && typeOfBinary(context, assign.op, assign.opRange, target, assign.source)->isError())
        return errorType;
    if (convert(context, assign.source, type)) return type;
    const NameRef* name = assign.target->as<NameRef>();
    reportWrongType(context, *assign.source, type,
                    name ? fmt::format("a value for '{}'", name->name.text()) : "a value for this element");
    return errorType;
}

const Type* typeOfIncrement(Context& context, const Increment& increment) {
    const Type* type = increment.target->type;
    const bool isValid = type->isError() || type->isNumber() || type->isChar();
    return requireOperand(context, isValid, *increment.target, increment.opRange,
                          context.traits.words.character.empty() ? "numbers" : "numbers and characters")
               ? type
               : errorType;
}

const Type* typeOfElement(Context& context, Index& index) {
    const NameRef* name = index.array->as<NameRef>();
    const Type* array = index.array->type;
    if (!convert(context, index.index, integerType))
        reportWrongType(context, *index.index, integerType, "an index");
    if (!array->isArray() && !array->isHeapArray()) {
        if (!array->isError()) context.report(Code::NotAnArray, index.array->range, context.spell(array));
        return errorType;
    }
    const std::int64_t length = name ? name->variable->length : -1;
    const Expr& position = *index.index;
    if (name && position.isConstant && position.value < 0)
        context.report(Code::NegativeIndex, position.range, position.value);
    else if (length >= 0 && position.isConstant && position.value >= length)
        context.report(Code::IndexOutOfRange, position.range, position.value, name->name.text(), length);
    return array->element;
}

} // namespace floorc::sema
