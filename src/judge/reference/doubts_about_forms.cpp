#include "judge/reference/doubts.h"
#include "judge/reference/tree.h"

#include <algorithm>

namespace floorc::judge {
namespace {

using namespace ast;

/// An operation on integers that floorc works out while it compiles, so that no run sees it.
const Binary* asFolded(const Expr& expr) {
    return expr.isConstant && expr.type->isInteger() ? expr.as<Binary>() : nullptr;
}

bool overflowsWhenFolded(const Expr& expr, const Traits& traits) {
    const Binary* binary = asFolded(expr);
    if (!binary) return false;
    const std::int64_t left = binary->left->value;
    const std::int64_t right = binary->right->value;
    if (traits.limitsValues && std::abs(binary->value) > traits.largestLiteral) return true;
    switch (binary->op) {
    case Operator::Add: return left + right != binary->value;
    case Operator::Subtract: return left - right != binary->value;
    case Operator::Multiply: return left * right != binary->value;
    default: return left == INT32_MIN && right == -1;
    }
}

bool roundsWhenFolded(const Expr& expr, const Traits& traits) {
    const Binary* binary = asFolded(expr);
    if (!binary || traits.dividesAsPython ||
        (binary->op != Operator::Divide && binary->op != Operator::Remainder))
        return false;
    const std::int64_t left = binary->left->value;
    const std::int64_t right = binary->right->value;
    return right != 0 && left % right != 0 && (left < 0 || right < 0);
}

/// A compiler may refuse this even where it is never run.
bool dividesByZero(const Expr& expr) {
    const Binary* binary = expr.as<Binary>();
    return binary && (binary->op == Operator::Divide || binary->op == Operator::Remainder) &&
           binary->right->isConstant && binary->right->value == 0;
}

/// Python reads `-a // 2` as `(-a) // 2`, and the course's grammars as `-(a // 2)`.
bool roundsDownAfterSign(const Expr& expr, const ast::Program& program) {
    const Binary* binary = expr.as<Binary>();
    if (!program.roundsDown() || !binary ||
        (binary->op != Operator::Divide && binary->op != Operator::Remainder))
        return false;
    const Expr* first = binary->left;
    while (first->is<Binary>() && !first->isParenthesised && first->to<Binary>().op == Operator::Multiply)
        first = first->to<Binary>().left;
    return first->is<Unary>() && first->to<Unary>().op == Operator::Subtract && !first->isParenthesised;
}

bool hasAndAfterOr(const Expr& expr) {
    if (!expr.is<Binary>() || expr.to<Binary>().op != Operator::Or) return false;
    const Binary* right = expr.to<Binary>().right->as<Binary>();
    return right && right->op == Operator::And && !right->isParenthesised;
}

/// Where strings can be ordered too, they are plainly compared by their contents.
bool comparesStrings(const Expr& expr, const Traits& traits) {
    return !traits.ordersStrings && expr.is<Binary>() && isComparison(expr.to<Binary>().op) &&
           expr.to<Binary>().left->type->isString();
}

bool widensArgument(Expr& expr) {
    return (expr.is<Call>() || expr.is<New>()) &&
           std::ranges::any_of(operandsOf(expr), [](const Expr* operand) { return operand->is<Widen>(); });
}

Doubt doubtAboutExpressions(const ast::Program& program, const Handout& handout) {
    for (Expr* expr : expressionsIn(program)) {
        if (overflowsWhenFolded(*expr, program.traits)) return overflowClause;
        if (roundsWhenFolded(*expr, program.traits)) return roundingClause;
        if (dividesByZero(*expr)) return "it divides by a constant 0";
        if (roundsDownAfterSign(*expr, program))
            return "a minus sign may belong to a dividend or to the quotient";
        if (!handout.putsAndBeforeOr && hasAndAfterOr(*expr))
            return "the handout and the grammar differ on whether 'and' binds tighter than 'or'";
        if (comparesStrings(*expr, program.traits))
            return "it compares strings, which may be compared by their addresses";
        if (widensArgument(*expr))
            return "it passes an integer for a real, where the handout asks for equal types";
    }
    return std::nullopt;
}

bool widensResult(const Stmt& statement) {
    return statement.is<Return>() && statement.to<Return>().result &&
           statement.to<Return>().result->is<Widen>();
}

bool declaresInLoopHeading(const Stmt& statement) {
    return statement.is<Loop>() && statement.to<Loop>().start && statement.to<Loop>().start->is<Declare>();
}

/// The handout has these methods change the list itself, and gives them no result.
bool usesChangedList(Stmt& statement) {
    for (Expr* whole : ownExpressionsOf(statement))
        for (const Expr* expr : expressionsIn(*whole))
            if (expr->is<ListOperation>() && expr->to<ListOperation>().isChange() &&
                (expr != whole || !statement.is<Evaluate>()))
                return true;
    return false;
}

bool jumpsPastDeclaration(const Stmt& statement, const std::vector<Stmt*>& all) {
    if (!statement.is<Goto>()) return false;
    const Location label = statement.to<Goto>().target->range.begin;
    for (const Stmt* block : all) {
        if (!block->is<Block>()) continue;
        for (const Stmt* member : block->to<Block>().statements) {
            const Range scope{member->range.end, block->range.end};
            if (member->is<Declare>() && scope.contains(label) && !scope.contains(statement.range.begin))
                return true;
        }
    }
    return false;
}

Doubt doubtAboutStatements(const ast::Program& program) {
    const std::vector<Stmt*> all = statementsIn(program);
    for (Stmt* statement : all) {
        if (usesChangedList(*statement)) return "it uses the result of a method that changes an array";
        if (widensResult(*statement))
            return "it returns an integer for a real, where the handout asks for equal types";
        if (declaresInLoopHeading(*statement)) return "it declares a variable in the heading of a loop";
        if (jumpsPastDeclaration(*statement, all)) return "it jumps past a declaration";
    }
    return std::nullopt;
}

bool hasNameOfProgram(const Decl& declaration, const Function& main) {
    return main.role == Function::Role::Program && &declaration != &main &&
           declaration.name.name == main.name.name;
}

bool hidesResult(const Variable& variable, const Traits& traits) {
    return traits.assignsResultToName && variable.storage != Storage::Result && variable.function &&
           variable.name.name == variable.function->name.name;
}

bool hidesInheritedField(const Variable& field) {
    if (field.storage != Storage::Field) return false;
    for (const Class* base = field.owner->base; base; base = base->base)
        for (const Decl* member : base->members)
            if (member->name.name == field.name.name) return true;
    return false;
}

bool setsOuterResult(const Function& function) {
    return std::ranges::any_of(expressionsIn(*function.body), [&](const Expr* expr) {
        const Variable* variable = variableNamedBy(*expr);
        return variable && variable->storage == Storage::Result && variable != function.resultVariable;
    });
}

Doubt doubtAboutDeclarations(const ast::Program& program) {
    const char* const reusesName = "it uses the program's name for something else too";
    for (const Variable* variable : program.variables) {
        if (hasNameOfProgram(*variable, *program.main)) return reusesName;
        if (hidesResult(*variable, program.traits)) return "a function has a variable of its own name";
        if (program.traits.hasVirtualMethods && hidesInheritedField(*variable))
            return "a field hides an inherited one";
        if (variable->isUsedInOwnInitialiser && !program.traits.initialiserSeesOuterName)
            return "a variable is used in its own initialiser";
    }
    for (const Function* function : definedFunctions(program)) {
        if (hasNameOfProgram(*function, *program.main)) return reusesName;
        if (setsOuterResult(*function)) return "a subprogram sets the result of a function around it";
    }
    return std::nullopt;
}

} // namespace

Doubt doubtAboutForms(const ast::Program& program, const Handout& handout) {
    if (Doubt doubt = doubtAboutDeclarations(program)) return doubt;
    if (Doubt doubt = doubtAboutStatements(program)) return doubt;
    return doubtAboutExpressions(program, handout);
}

} // namespace floorc::judge
