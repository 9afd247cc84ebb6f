// A sign has features of its own, so it does not count as an operation: `-a + 7` is no chain of operators.
#include "judge/reference/features.h"
#include "judge/reference/tree.h"

#include <set>

namespace floorc::judge {
namespace {

using namespace ast;
using generator::Feature;

bool isSign(const Expr& expr) {
    return expr.is<Unary>() && expr.to<Unary>().op != Operator::Not;
}

/// What is left without signs and implied conversions.
const Expr& bare(const Expr& expr) {
    const Expr* inner = &expr;
    while (isSign(*inner) || inner->is<Widen>())
        inner = inner->is<Widen>() ? inner->to<Widen>().operand : inner->to<Unary>().operand;
    return *inner;
}

bool isArithmetic(const Expr& expr) {
    return expr.is<Binary>() && expr.to<Binary>().op <= Operator::Join;
}

bool isCondition(const Expr& expr) {
    return expr.type->isBoolean() && (expr.is<Binary>() || expr.is<Unary>());
}

bool callsSubprogram(const Expr& expr) {
    return expr.is<Call>() && expr.to<Call>().function && expr.to<Call>().function->builtin == Builtin::None;
}

/// The factor that the expression's text starts with.
const Expr& firstFactorOf(const Expr& expr) {
    const Expr* first = &expr;
    while (first->is<Widen>() || (first->is<Binary>() && !first->isParenthesised))
        first = first->is<Widen>() ? first->to<Widen>().operand : first->to<Binary>().left;
    return *first;
}

bool isLineEnd(const Expr& expr) {
    if (expr.is<String>()) return expr.to<String>().bytes == "\n";
    return expr.is<Literal>() && expr.type->isChar() && expr.value == '\n';
}

std::optional<Feature> featureOf(Operator op) {
    switch (op) {
    case Operator::Add: return Feature::Add;
    case Operator::Subtract: return Feature::Subtract;
    case Operator::Multiply: return Feature::Multiply;
    case Operator::Divide: return Feature::Divide;
    case Operator::Remainder: return Feature::Remainder;
    case Operator::Equal: return Feature::Equal;
    case Operator::NotEqual: return Feature::NotEqual;
    case Operator::Less: return Feature::Less;
    case Operator::LessEqual: return Feature::LessOrEqual;
    case Operator::Greater: return Feature::Greater;
    case Operator::GreaterEqual: return Feature::GreaterOrEqual;
    case Operator::And: return Feature::And;
    case Operator::Or: return Feature::Or;
    case Operator::Not: return Feature::Not;
    case Operator::None:
    case Operator::Join: break;
    }
    return std::nullopt;
}

class Search {
public:
    explicit Search(const ast::Program& program) : program_(program) {}

    generator::Features run() {
        for (const Variable* variable : program_.variables) {
            if (variable->function && !variable->function->body) continue;
            noteType(*variable->type);
            if (variable->initialiser && variableNamedBy(*variable->initialiser)) found_.add(Feature::Copy);
        }
        for (const Function* function : definedFunctions(program_)) noteType(*function->result);
        for (const Stmt* statement : statementsIn(program_)) {
            if (statement->is<Read>()) found_.add(Feature::Input);
            if (statement->is<Print>()) notePrinted(*statement->to<Print>().expr);
        }
        for (const Expr* expr : expressionsIn(program_)) note(*expr);
        return found_;
    }

private:
    void note(const Expr& expr) {
        if (expr.isParenthesised && !negated_.contains(&expr))
            found_.add(isCondition(expr) ? Feature::GroupedCondition : Feature::Parentheses);
        switch (expr.kind) {
        case ExprKind::Literal:
            if (!lineEnds_.contains(&expr)) noteType(*expr.type);
            if (const char sign = signOf(expr)) noteSign(expr, sign, true);
            return;
        case ExprKind::String:
            if (!lineEnds_.contains(&expr) && !printsOnlyStrings()) found_.add(Feature::String);
            return;
        case ExprKind::Unary: return noteUnary(expr.to<Unary>());
        case ExprKind::Binary: return noteBinary(expr.to<Binary>());
        case ExprKind::Assign: return noteAssign(expr.to<Assign>());
        case ExprKind::Call: return noteCall(expr.to<Call>());
        case ExprKind::Increment: return found_.add(Feature::Increment);
        case ExprKind::NewArray: return noteType(*expr.type);
        default: return;
        }
    }

    /// Then the simplest program needs a string, and only what is done with strings is a feature.
    bool printsOnlyStrings() const {
        return program_.traits.hasStringType && program_.traits.library.empty();
    }

    void noteType(const Type& type) {
        if (type.isBoolean()) found_.add(Feature::Boolean);
        if (type.isChar()) found_.add(Feature::Character);
        if (type.isReal()) found_.add(Feature::Real);
        if (type.isString() && !printsOnlyStrings()) found_.add(Feature::String);
        if (!type.element) return;
        found_.add(Feature::Array);
        noteType(*type.element);
    }

    /// The sign that a factor starts with, or 0. Some grammars make it part of a number.
    char signOf(const Expr& factor) const {
        if (isSign(factor)) return factor.to<Unary>().op == Operator::Add ? '+' : '-';
        if (!factor.is<Literal>() || factor.range.empty()) return 0;
        const char first = program_.sources.text(factor.range).front();
        return first == '+' || first == '-' ? first : '\0';
    }

    void noteSign(const Expr& factor, char sign, bool isBeforeNumber) {
        const bool followsOperator = !factor.isParenthesised && afterOperators_.contains(&factor);
        if (followsOperator) found_.add(Feature::SignedFactor);
        if (sign == '-' && !isBeforeNumber)
            found_.add(Feature::MinusSign);
        else if (!followsOperator)
            found_.add(sign == '-' ? Feature::NegativeLiteral : Feature::PlusSign);
    }

    void noteUnary(const Unary& unary) {
        if (callsSubprogram(*unary.operand)) found_.add(Feature::CallInExpression);
        if (unary.op == Operator::Not) {
            found_.add(Feature::Not);
            negated_.insert(unary.operand);
            return;
        }
        const Expr& first = firstFactorOf(*unary.operand);
        afterOperators_.insert(&first);
        noteSign(unary, signOf(unary), first.is<Literal>() && !first.isParenthesised);
    }

    void noteBinary(const Binary& binary) {
        const bool joins = isArithmetic(binary) && !binary.type->isNumber();
        if (binary.left->type->isString()) found_.add(Feature::String);
        if (const std::optional<Feature> own = featureOf(binary.op); own && !joins) found_.add(*own);
        for (const Expr* operand : {&bare(*binary.left), &bare(*binary.right)}) {
            if (isComparison(binary.op)) {
                if (operand->is<Binary>() || callsSubprogram(*operand))
                    found_.add(Feature::ComparedExpression);
            } else if (callsSubprogram(*operand)) {
                found_.add(Feature::CallInExpression);
            } else if (isArithmetic(*operand)) {
                found_.add(Feature::OperatorChain);
            }
        }
        if (!isArithmetic(binary)) return;
        afterOperators_.insert(&firstFactorOf(*binary.right));
        // Only the innermost sum of a chain looks, so that a long one takes linear time.
        const bool hasSumOnLeft =
            binary.left->is<Binary>() && binary.left->to<Binary>().op <= Operator::Subtract;
        if (binary.op > Operator::Subtract || hasSumOnLeft) return;
        const Expr& first = firstFactorOf(*binary.left);
        if (!first.isParenthesised && signOf(first) != 0) found_.add(Feature::SignedSum);
    }

    void noteAssign(const Assign& assign) {
        if (const std::optional<Feature> operation = featureOf(assign.op)) {
            found_.add({Feature::CompoundAssignment, *operation});
            return;
        }
        const Variable* target = variableNamedBy(*assign.target);
        if (target && target->storage != Storage::Result && variableNamedBy(*assign.source))
            found_.add(Feature::Copy);
    }

    void noteCall(const Call& call) {
        if (!call.function) return;
        switch (call.function->builtin) {
        case Builtin::None:
            for (const Argument& argument : call.arguments)
                if (bare(*argument.value).is<Binary>()) found_.add(Feature::ExpressionArgument);
            return;
        case Builtin::Stop: return;
        case Builtin::ReadInteger: return found_.add(Feature::Input);
        case Builtin::ReadBoolean: return found_.add({Feature::Input, Feature::Boolean});
        case Builtin::ReadChar: return found_.add({Feature::Input, Feature::Character});
        case Builtin::ReadReal: return found_.add({Feature::Input, Feature::Real});
        case Builtin::ReadString:
        case Builtin::ReadLine: return found_.add({Feature::Input, Feature::String});
        default: break;
        }
        for (const Argument& printed : call.arguments) {
            // Where printing adds no line end, every program needs this one.
            if (!program_.traits.hasStringType && isLineEnd(*printed.value))
                lineEnds_.insert(printed.value);
            else
                notePrinted(*printed.value);
        }
    }

    void notePrinted(const Expr& expr) {
        if (!variableNamedBy(expr)) found_.add(Feature::PrintExpression);
    }

    const ast::Program& program_;
    generator::Features found_;
    // An expression is seen before its operands, and leaves here what they need to know.
    std::set<const Expr*> afterOperators_;
    /// The brackets after `not` belong to it.
    std::set<const Expr*> negated_;
    std::set<const Expr*> lineEnds_;
};

} // namespace

generator::Features featuresOfExpressions(const ast::Program& program) {
    return Search(program).run();
}

} // namespace floorc::judge
