// Operands are checked from left to right. A node whose operands are constants is marked with its value on
// the way (see constants.h).
#include "sema/expressions.h"

#include "ast/left_spine.h"
#include "sema/constants.h"
#include "sema/conversions.h"
#include "sema/lists.h"
#include "sema/operators.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

const Type* ExpressionChecker::check(Expr& expr) {
    switch (expr.kind) {
    case ExprKind::Literal: return expr.type = typeOfLiteral(context_, expr.to<Literal>(), false);
    case ExprKind::String:
        return expr.type = context_.traits.hasStringType ? stringType : context_.program.arrayOf(charType);
    case ExprKind::NameRef: return expr.type = checkName(expr.to<NameRef>(), Use::Read);
    case ExprKind::Index: return expr.type = checkIndex(expr.to<Index>(), Use::Read);
    case ExprKind::Call: return expr.type = checkCall(expr.to<Call>());
    case ExprKind::New: return expr.type = checkNew(expr.to<New>());
    case ExprKind::Unary: return expr.type = checkUnary(expr.to<Unary>());
    case ExprKind::Binary: return expr.type = checkBinary(expr.to<Binary>());
    case ExprKind::Assign: return expr.type = checkAssign(expr.to<Assign>());
    case ExprKind::Increment: return expr.type = checkIncrement(expr.to<Increment>());
    case ExprKind::Self: return expr.type = checkSelf(expr);
    case ExprKind::Null: return expr.type = checkNull(expr.to<Null>());
    case ExprKind::NewArray: return expr.type = checkNewArray(expr.to<NewArray>());
    case ExprKind::ListOperation: return expr.type = checkListOperation(expr.to<ListOperation>());
    case ExprKind::Widen: break;
    }
    return expr.type;
}

const Type* ExpressionChecker::checkValue(Expr& expr) {
    if (!check(expr)->isVoid()) return expr.type;
    const Identifier name = expr.to<Call>().callee->name;
    context_.report(Code::NoValue, expr.range, name.text(),
                    context_.traits.hasProcedures ? fmt::format("is a {}", context_.traits.words.procedure)
                                                  : fmt::format("returns {}", context_.spell(voidType)));
    return expr.type = errorType;
}

const Type* ExpressionChecker::checkPlace(Expr& place, Use use, Range opRange) {
    if (NameRef* name = place.as<NameRef>())
        place.type = checkName(*name, use);
    else if (Index* index = place.as<Index>())
        place.type = checkIndex(*index, use);
    else if (!check(place)->isError())
        context_.report(Code::NotAssignable, place.range, context_.textOf(opRange));
    if (place.is<NameRef>() && place.to<NameRef>().isLength)
        context_.report(Code::LengthAssigned, place.range);
    if (!isPlace(place)) return place.type = errorType;
    current_.noteChange(context_, place);
    return place.type;
}

void ExpressionChecker::checkForEffect(Expr& expr) {
    unknown_.beginStatement(expr);
    const Type* type = check(expr);
    if (type->isError()) return;
    if (expr.effects == Effects::None) context_.report(Code::NoEffect, expr.range);
    if (const ListOperation* operation = expr.as<ListOperation>(); operation && operation->isChange()) {
        if (const NameRef* root = rootOfElement(*operation->list))
            root->variable->isAssigned = true;
        else
            context_.report(Code::ChangeLost, expr.range);
    }
    if (const Call* call = expr.as<Call>(); call && context_.traits.hasProcedures && !type->isVoid())
        context_.report(Code::ResultDropped, call->callee->range, call->callee->name.text());
}

void ExpressionChecker::checkCondition(Expr*& condition) {
    checkValue(*condition);
    if (convert(context_, condition, booleanType)) return;
    if (const Assign* assign = condition->as<Assign>(); assign && assign->op == Operator::None)
        context_.report(Code::AssignmentAsCondition, assign->opRange).fix(assign->opRange, "==");
    else
        reportWrongType(context_, *condition, booleanType, "a condition");
}

void ExpressionChecker::checkInitialiserOf(Variable& variable) {
    names_.setInitialised(&variable);
    checkValue(*variable.initialiser);
    names_.setInitialised(nullptr);
}

void ExpressionChecker::checkObjectOf(const NameRef& reference) {
    if (reference.object) checkValue(*reference.object);
}

void ExpressionChecker::checkArguments(List<Argument> arguments) {
    for (const Argument& argument : arguments) checkValue(*argument.value);
}

const Type* ExpressionChecker::checkName(NameRef& reference, Use use) {
    checkObjectOf(reference);
    return names_.resolveVariable(reference, use);
}

const Type* ExpressionChecker::checkIndex(Index& index, Use use) {
    if (NameRef* name = index.array->as<NameRef>()) {
        name->type = checkName(*name, use == Use::Read ? use : Use::Change);
        if (name->variable && name->type->isHeapArray()) name->variable->needsValue = true;
    } else {
        checkValue(*index.array);
    }
    checkValue(*index.index);
    return typeOfElement(context_, index);
}

const Type* ExpressionChecker::checkUnary(Unary& unary) {
    Expr& operand = *unary.operand;
    if (unary.op == Operator::Subtract && operand.is<Literal>() && !operand.isParenthesised)
        operand.type = typeOfLiteral(context_, operand.to<Literal>(), true);
    else
        checkValue(operand);
    const Type* type = typeOfUnary(context_, unary);
    if (!type->isError()) fold(unary, context_.program.integerBits());
    return type;
}

const Type* ExpressionChecker::checkBinary(Binary& top) {
    const LeftSpine spine(top);
    checkValue(spine.first());
    for (Binary* binary : spine) {
        checkValue(*binary->right);
        binary->type = typeOfBinary(context_, binary->op, binary->opRange, binary->left, binary->right);
        if (!binary->type->isError()) fold(*binary, context_.program);
    }
    return top.type;
}

const Type* ExpressionChecker::checkAssign(Assign& assign) {
    checkPlace(*assign.target, assign.op == Operator::None ? Use::Assign : Use::Change, assign.opRange);
    checkValue(*assign.source);
    return typeOfAssignment(context_, assign);
}

const Type* ExpressionChecker::checkIncrement(Increment& increment) {
    checkPlace(*increment.target, Use::Change, increment.opRange);
    return typeOfIncrement(context_, increment);
}

const Type* ExpressionChecker::checkCall(Call& call) {
    NameRef& callee = *call.callee;
    if (callee.qualifier.name == callee.name.name) {
        checkArguments(call.arguments);
        return calls_.checkConstructorCall(call);
    }
    if (!callee.object) unknown_.beginCallee(callee);
    checkObjectOf(callee);
    Decl* decl = names_.resolve(callee);
    for (const Argument& argument : call.arguments) {
        if (argument.mark.empty()) unknown_.beginUnmarkedArgument(*argument.value);
        checkValue(*argument.value);
    }
    return calls_.checkCall(call, decl);
}

const Type* ExpressionChecker::checkNew(New& creation) {
    Class* owner = symbols_.classes().resolve(creation.className);
    checkArguments(creation.arguments);
    return owner ? calls_.checkNew(creation, *owner) : errorType;
}

const Type* ExpressionChecker::checkNewArray(NewArray& creation) {
    TypeName whole = creation.element;
    ++whole.levels;
    const Type* type = symbols_.resolveType(whole);
    const Expr& size = *creation.size;
    checkValue(*creation.size);
    if (!convert(context_, creation.size, integerType))
        reportWrongType(context_, size, integerType, "the size of an array");
    else if (size.isConstant && size.value < 0)
        context_.report(Code::NegativeLocalSize, size.range, size.value);
    return type;
}

const Type* ExpressionChecker::checkSelf(const Expr& self) {
    if (const Class* owner = symbols_.currentClass()) return &owner->type;
    context_.report(Code::SelfOutsideClass, self.range, context_.textOf(self.range));
    return errorType;
}

const Type* ExpressionChecker::checkNull(const Null& null) {
    const Type* type = null.cast ? symbols_.resolveType(*null.cast) : nullType;
    if (!null.cast || type->isNullable() || type->isError()) return type;
    context_.report(Code::BadNullCast, null.range, context_.spell(type));
    return errorType;
}

const Type* ExpressionChecker::checkListOperation(ListOperation& operation) {
    checkValue(*operation.list);
    checkArguments(operation.arguments);
    return typeOfListOperation(context_, operation);
}

} // namespace floorc::sema
