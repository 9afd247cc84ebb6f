// The types of expressions, apart from calls.
#include "ast/left_spine.h"
#include "sema/checker.h"
#include "sema/constants.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

const Type* Checker::check(Expr& expr) {
    switch (expr.kind) {
    case ExprKind::Literal: return expr.type = checkLiteral(expr.to<Literal>(), false);
    case ExprKind::String: return expr.type = traits_.hasStringType ? stringType : program_.arrayOf(charType);
    case ExprKind::NameRef: return expr.type = checkName(expr.to<NameRef>(), Use::Read);
    case ExprKind::Index: return expr.type = checkIndex(expr.to<Index>(), Use::Read);
    case ExprKind::Call: return expr.type = checkCall(expr.to<Call>());
    case ExprKind::New: return expr.type = checkNew(expr.to<New>());
    case ExprKind::Unary: return expr.type = checkUnary(expr.to<Unary>());
    case ExprKind::Binary: return expr.type = checkBinary(expr.to<Binary>());
    case ExprKind::Assign: return expr.type = checkAssign(expr.to<Assign>());
    case ExprKind::Increment: return expr.type = checkIncrement(expr.to<Increment>());
    case ExprKind::Self:
        if (!class_) report(Code::SelfOutsideClass, expr.range, textOf(expr.range));
        return expr.type = class_ ? &class_->type : errorType;
    case ExprKind::Null: return expr.type = checkNull(expr.to<Null>());
    case ExprKind::NewArray: return expr.type = checkNewArray(expr.to<NewArray>());
    case ExprKind::ListOperation: return expr.type = checkListOperation(expr.to<ListOperation>());
    case ExprKind::Widen: break;
    }
    return expr.type;
}

const Type* Checker::checkValue(Expr& expr) {
    if (!check(expr)->isVoid()) return expr.type;
    const Identifier name = expr.to<Call>().callee->name;
    report(Code::NoValue, expr.range, name.text(),
           traits_.hasProcedures ? "is a procedure" : fmt::format("returns {}", spell(voidType)));
    return expr.type = errorType;
}

/// Checks something that is written to.
const Type* Checker::checkPlace(Expr& place, Use use, Range opRange) {
    if (NameRef* name = place.as<NameRef>())
        place.type = checkName(*name, use);
    else if (Index* index = place.as<Index>())
        place.type = checkIndex(*index, use);
    else if (!check(place)->isError())
        report(Code::NotAssignable, place.range, textOf(opRange));
    if (place.is<NameRef>() && place.to<NameRef>().isLength) report(Code::LengthAssigned, place.range);
    if (!isPlace(place)) return place.type = errorType;
    noteChange(place);
    return place.type;
}

void Checker::noteChange(Expr& place) {
    Variable* variable = variableOf(place);
    if (!variable) return;
    // An element on the heap is no part of the variable that refers to its array.
    if (place.is<Index>() && variable->type->isHeapArray()) return;
    variable->isAssigned = true;
    for (const Count* count : body_.counts) {
        if (variableOf(*count->start->target) != variable) continue;
        report(Code::CounterChanged, place.range, variable->name.text())
            .note(Code::LoopHere, count->start->range);
        return;
    }
}

const Type* Checker::checkLiteral(const Literal& literal, bool isNegated) {
    if (!literal.type->isInteger()) return literal.type;
    const std::int64_t magnitude = std::abs(literal.value);
    const std::int64_t room = std::int64_t{INT32_MAX} + (isNegated || literal.value < 0);
    const bool fitsTarget = program_.integerBits() == 64 || magnitude <= room;
    if (magnitude <= traits_.largestLiteral && fitsTarget) return integerType;
    if (magnitude <= traits_.largestLiteral && traits_.integerIsWord)
        report(Code::IntegerTooLargeForTarget, literal.range, program_.settings.target);
    else
        report(Code::IntegerTooLarge, literal.range,
               traits_.integerIsWord ? traits_.largestLiteral
                                     : std::min<std::int64_t>(traits_.largestLiteral, INT32_MAX));
    return errorType;
}

const Type* Checker::checkName(NameRef& reference, Use use) {
    Decl* decl = resolve(reference);
    if (!decl) return reference.isLength ? integerType : errorType;
    Variable* variable =
        decl->is<Function>() ? resultOf(decl->to<Function>(), reference, use) : decl->as<Variable>();
    if (!variable) return errorType;
    checkAccess(*variable, reference.name);
    reference.variable = variable;
    variable->isUsed = true;
    variable->isUsedInOwnInitialiser |= variable == initialised_;
    variable->isShared |= variable->function != body_.function;
    // A variable that is never assigned is a usual way to write null, or an empty list.
    const Type* held = variable->type->isArray() ? variable->type->element : variable->type;
    variable->needsValue |= use == Use::Read && !held->isNullable() && !held->isList();
    return variable->type;
}

/// A function's name without a call can only be the target of the assignment that sets its result.
Variable* Checker::resultOf(const Function& function, const NameRef& reference, Use use) {
    const Identifier name = reference.name;
    const Function* around = body_.function;
    while (around && around != &function) around = around->parent;
    const bool takesNothing = function.parameters.empty() && !function.nextOverload;
    if (around && function.resultVariable) {
        if (use == Use::Assign) return function.resultVariable;
        report(Code::ResultRead, name.range, name.text());
    } else if (use == Use::Assign && !function.result->isVoid()) {
        report(Code::FunctionAssigned, name.range, name.text(),
               traits_.assignsResultToName ? "" : ", by 'return'");
    } else if (use != Use::Read || (function.result->isVoid() && traits_.hasProcedures)) {
        report(Code::FunctionAsValue, name.range, name.text(),
               function.result->isVoid() && traits_.hasProcedures ? "procedure" : "function");
    } else if (takesNothing) {
        report(Code::FunctionNotCalled, name.range, name.text(), "'()'").fix(name.range.atEnd(), "()");
    } else {
        report(Code::FunctionNotCalled, name.range, name.text(), "its arguments in '(' and ')'");
    }
    return nullptr;
}

const Type* Checker::checkIndex(Index& index, Use use) {
    NameRef* name = index.array->as<NameRef>();
    const Type* array =
        name ? name->type = checkName(*name, use == Use::Read ? use : Use::Change) : checkValue(*index.array);
    checkValue(*index.index);
    if (!convert(index.index, integerType)) reportWrongType(*index.index, integerType, "an index");
    if (name && name->variable && array->isHeapArray()) name->variable->needsValue = true;
    if (!array->isArray() && !array->isHeapArray()) {
        if (!array->isError()) report(Code::NotAnArray, index.array->range, spell(array));
        return errorType;
    }
    const std::int64_t length = name ? name->variable->length : -1;
    const Expr& position = *index.index;
    if (name && position.isConstant && position.value < 0)
        report(Code::NegativeIndex, position.range, position.value);
    else if (length >= 0 && position.isConstant && position.value >= length)
        report(Code::IndexOutOfRange, position.range, position.value, name->name.text(), length);
    return array->element;
}

bool Checker::requireOperand(bool isRight, const Expr& operand, Range opRange, std::string_view wanted) {
    if (!isRight) report(Code::WrongOperand, operand.range, textOf(opRange), wanted, spell(operand.type));
    return isRight;
}

const Type* Checker::checkUnary(Unary& unary) {
    Expr& operand = *unary.operand;
    const bool isNegatedLiteral =
        unary.op == Operator::Subtract && operand.is<Literal>() && !operand.isParenthesised;
    const Type* type =
        isNegatedLiteral ? operand.type = checkLiteral(operand.to<Literal>(), true) : checkValue(operand);
    const bool isNot = unary.op == Operator::Not;
    if (type->isError()) return errorType;
    if (!requireOperand(isNot ? type->isBoolean() : type->isNumber(), operand, unary.opRange,
                        isNot ? "booleans" : "numbers"))
        return errorType;
    fold(unary, program_.integerBits());
    return type;
}

const Type* Checker::checkBinary(Binary& top) {
    const LeftSpine spine(top);
    checkValue(spine.first());
    for (Binary* binary : spine) {
        checkValue(*binary->right);
        binary->type = checkOperation(binary->op, binary->opRange, binary->left, binary->right);
        if (!binary->type->isError()) fold(*binary, program_.integerBits());
    }
    return top.type;
}

/// The operands have been checked. They come out of one type.
const Type* Checker::checkOperation(Operator op, Range opRange, Expr*& left, Expr*& right) {
    if (left->type->isError() || right->type->isError()) return errorType;
    const auto require = [&](bool (Type::*isRight)() const, std::string_view wanted) {
        return requireOperand((left->type->*isRight)(), *left, opRange, wanted) &&
               requireOperand((right->type->*isRight)(), *right, opRange, wanted);
    };
    const auto unify = [&] { return convert(left, right->type) || convert(right, left->type); };

    if (isShortCircuit(op)) return require(&Type::isBoolean, "booleans") ? booleanType : errorType;
    const bool hasString = left->type->isString() || right->type->isString();
    if (op == Operator::Join || (op == Operator::Add && hasString && traits_.plusJoinsStrings))
        return checkJoin(opRange, *left, *right);
    if (op == Operator::Add && traits_.hasStringType && left->type == right->type &&
        (hasString || left->type->isList())) {
        report(Code::PlusDoesNotJoin, opRange).fix(opRange, "++");
        return errorType;
    }
    if (op == Operator::Equal || op == Operator::NotEqual ||
        (isComparison(op) && hasString && traits_.ordersStrings)) {
        if (!left->type->isArray() && unify()) return booleanType;
        report(Code::CannotCompare, opRange, textOf(opRange), spell(left->type), spell(right->type));
        return errorType;
    }
    if (!(op == Operator::Remainder ? require(&Type::isInteger, "integers")
                                    : require(&Type::isNumber, "numbers")))
        return errorType;
    unify();
    const bool divides = op == Operator::Divide || op == Operator::Remainder;
    if (divides && right->type->isInteger() && right->isConstant && right->value == 0)
        report(Code::DivisionByZero, right->range);
    return isComparison(op) ? booleanType : left->type;
}

const Type* Checker::checkAssign(Assign& assign) {
    const bool isPlain = assign.op == Operator::None;
    const Type* type = checkPlace(*assign.target, isPlain ? Use::Assign : Use::Change, assign.opRange);
    checkValue(*assign.source);
    if (type->isArray()) {
        report(Code::ArrayAssigned, assign.range);
        return errorType;
    }
    // The target has to keep its type, so if the operation would widen it, the source is reported below.
    Expr* target = assign.target;
    if (!isPlain && checkOperation(assign.op, assign.opRange, target, assign.source)->isError())
        return errorType;
    if (convert(assign.source, type)) return type;
    const NameRef* name = assign.target->as<NameRef>();
    reportWrongType(*assign.source, type,
                    name ? fmt::format("a value for '{}'", name->name.text()) : "a value for this element");
    return errorType;
}

const Type* Checker::checkIncrement(Increment& increment) {
    const Type* type = checkPlace(*increment.target, Use::Change, increment.opRange);
    const bool isRight = type->isError() || type->isNumber() || type->isChar();
    return requireOperand(isRight, *increment.target, increment.opRange,
                          traits_.words.character.empty() ? "numbers" : "numbers and characters")
               ? type
               : errorType;
}

bool Checker::convert(Expr*& expr, const Type* wanted) {
    if (conversionCost(expr->type, wanted) < 0) return false;
    if (expr->type->isInteger() && wanted->isReal()) {
        auto* widen = program_.arena.make<Widen>();
        widen->range = expr->range;
        widen->effects = expr->effects;
        widen->type = realType;
        widen->operand = expr;
        fold(*widen);
        expr = widen;
    }
    return true;
}

void Checker::reportWrongType(const Expr& expr, const Type* wanted, std::string_view what) {
    auto error = report(Code::WrongType, expr.range, what, spell(wanted), spell(expr.type));
    // The two kinds of quotes are easily confused.
    const std::string_view text = textOf(expr.range);
    const String* string = expr.as<String>();
    const bool wantsString = wanted->isArray() && wanted->element->isChar();
    if (string && string->bytes.size() == 1 && wanted->isChar() && text.starts_with('"'))
        error.fix(expr.range, fmt::format("'{}'", text.substr(1, text.size() - 2)));
    else if (expr.is<Literal>() && wantsString && text.starts_with('\''))
        error.fix(expr.range, fmt::format("\"{}\"", text.substr(1, text.size() - 2)));
}

} // namespace floorc::sema
