// Expressions and conditions. They are made as the grammar derives them, sums of terms of factors, so that no
// parenthesis or bracket appears unless it was asked for.
#include "generator/course/maker.h"

#include <algorithm>
#include <utility>

namespace floorc::generator::course {
namespace {

Feature featureOf(Op op) {
    switch (op) {
    case Op::Add: return Feature::Add;
    case Op::Subtract: return Feature::Subtract;
    case Op::Multiply: return Feature::Multiply;
    case Op::Divide: return Feature::Divide;
    case Op::Remainder: return Feature::Remainder;
    case Op::Less: return Feature::Less;
    case Op::LessOrEqual: return Feature::LessOrEqual;
    case Op::Greater: return Feature::Greater;
    case Op::GreaterOrEqual: return Feature::GreaterOrEqual;
    case Op::Equal: return Feature::Equal;
    default: return Feature::NotEqual;
    }
}

bool isProduct(const Expr& expr) {
    return expr.op == Op::Multiply || expr.op == Op::Divide || expr.op == Op::Remainder;
}

bool isConstant(const Expr& expr) {
    if (expr.operands.empty()) return expr.op == Op::Constant;
    return expr.op != Op::Call &&
           std::ranges::all_of(expr.operands, [](const Expr* it) { return isConstant(*it); });
}

} // namespace

std::vector<Op> Maker::allowed(std::initializer_list<Op> ops) const {
    std::vector<Op> found = ops;
    std::erase_if(found, [&](Op op) { return !on(featureOf(op)); });
    return found;
}

std::vector<Op> Maker::relations() const {
    return allowed({Op::Less, Op::LessOrEqual, Op::Greater, Op::GreaterOrEqual, Op::Equal, Op::NotEqual});
}

/// An integer expression with no effects.
Expr* Maker::value(int depth, Shapes shapes) {
    if (Expr* called = shapes.call && depth > 0 && random_.chance(20) ? pureCall(depth - 1) : nullptr)
        return called;
    if (Expr* made = shapes.operation && depth > 0 && random_.chance(80) ? sum(depth - 1) : nullptr)
        return made;
    return leaf(shapes.variable);
}

Expr* Maker::assignedValue(int depth) {
    return value(depth, {.variable = on(Feature::Copy)});
}

Expr* Maker::leaf(bool mayBeVariable) {
    if (!mayBeVariable || random_.chance(25)) return smallConstant();
    if (Expr* place = !scope_.isSkippable && random_.chance(30) ? dataPlace(false) : nullptr) return place;
    Variable* variable = random_.among(readable());
    return variable ? use(variable) : smallConstant();
}

/// Null if it would have no operator.
Expr* Maker::sum(int depth) {
    const std::vector<Op> ops = allowed({Op::Add, Op::Add, Op::Subtract});
    const bool chains = on(Feature::OperatorChain);
    std::int64_t more = ops.empty() || random_.chance(30) ? 0 : 1;
    if (more > 0 && chains && random_.chance(35)) more += random_.between(1, 1 + depth);
    Expr* made = term(depth, more == 0 || (chains && random_.chance(30)));
    made = withSign(made, more > 0);
    if (more == 0 && !isProduct(*made) && made->op != Op::Sign) return nullptr;
    for (; more > 0; --more) {
        const Op op = random_.among(ops);
        made = operation(op, {made, term(depth, chains && random_.chance(30))});
    }
    return made;
}

/// A term that divides gets no sign, as the languages differ on what the sign then applies to.
Expr* Maker::withSign(Expr* first, bool startsSum) {
    if (!random_.chance(18) || (startsSum && !on(Feature::SignedSum))) return first;
    const Expr* start = first;
    for (; isProduct(*start); start = start->operands[0])
        if (start->op != Op::Multiply) return first;
    const bool isPlus = sometimes(Feature::PlusSign, 25);
    const bool isNumber = start->op == Op::Constant;
    if (!isPlus && !on(isNumber ? Feature::NegativeLiteral : Feature::MinusSign)) return first;
    Expr* made = operation(Op::Sign, {first});
    made->combine = isPlus ? Op::Add : Op::Subtract;
    return made;
}

Expr* Maker::term(int depth, bool mayOperate) {
    const std::vector<Op> ops = allowed({Op::Multiply, Op::Multiply, Op::Divide, Op::Remainder});
    Expr* made = factor(depth);
    if (!mayOperate || ops.empty() || random_.chance(15)) return made;
    do {
        const Op op = random_.among(ops);
        const bool needsLiteral = (op != Op::Multiply && scope_.isSkippable) || random_.chance(50);
        Expr* right = needsLiteral ? nullptr : factor(depth);
        // A compiler may work out constants even in code that never runs, so those must be safe anywhere.
        if (isConstant(*made) && made->op != Op::Constant) break;
        if (!right || isConstant(*right)) right = constant(random_.between(2, 7));
        if (op == Op::Multiply && sometimes(Feature::SignedFactor, 20))
            right = constant(-random_.between(1, 4));
        made = operation(op, {made, right});
    } while (sometimes(Feature::OperatorChain, 20));
    return made;
}

Expr* Maker::factor(int depth) {
    if (Expr* called = depth > 0 && sometimes(Feature::CallInExpression, 25) ? pureCall(depth - 1) : nullptr)
        return called;
    if (depth == 0 || !sometimes(Feature::Parentheses, 18)) return leaf(true);
    Expr* inner = on(Feature::OperatorChain) ? sum(depth - 1) : nullptr;
    return operation(Op::Group, {inner ? inner : leaf(true)});
}

/// There must be a relation to make it of.
Expr* Maker::condition(int depth) {
    Expr* made = conjunction(depth);
    for (int more = depth; more > 0 && sometimes(Feature::Or, 22); --more)
        made = test(Op::Or, {made, skippable([&] {
                                 return dialect_.putsAndBeforeOr ? conjunction(depth - 1)
                                                                 : conditionFactor(depth - 1);
                             })});
    return made;
}

Expr* Maker::skippable(const std::function<Expr*()>& make) {
    const bool outer = std::exchange(scope_.isSkippable, true);
    Expr* made = make();
    scope_.isSkippable = outer;
    return made;
}

Expr* Maker::conjunction(int depth) {
    Expr* made = conditionFactor(depth);
    for (int more = depth; more > 0 && sometimes(Feature::And, 22); --more)
        made = test(Op::And, {made, skippable([&] { return conditionFactor(depth - 1); })});
    return made;
}

Expr* Maker::conditionFactor(int depth) {
    if (sometimes(Feature::Not, 15))
        return test(Op::Not, {depth > 0 && dialect_.groupsConditions ? condition(depth - 1) : comparison()});
    if (depth > 0 && sometimes(Feature::GroupedCondition, 15)) return test(Op::Group, {condition(depth - 1)});
    return comparison();
}

Expr* Maker::comparison() {
    if (Expr* made = random_.chance(30) ? dataTest() : nullptr) return made;
    const auto side = [&](bool isLeft) {
        if (sometimes(Feature::ComparedExpression, 25))
            return value(static_cast<int>(random_.between(1, 2)), {});
        Variable* variable = isLeft ? random_.among(readable()) : nullptr;
        return variable ? use(variable) : leaf(true);
    };
    const Op op = random_.among(relations());
    Expr* left = side(true);
    Expr* right = side(false);
    const bool isSame =
        left->op == Op::Variable && right->op == Op::Variable && left->variable == right->variable;
    return test(op, {left, isSame ? smallConstant() : right});
}

} // namespace floorc::generator::course
