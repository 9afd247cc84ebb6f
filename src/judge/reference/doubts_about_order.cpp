#include "judge/reference/accesses.h"
#include "judge/reference/doubts.h"

#include <algorithm>
#include <map>

namespace floorc::judge {
namespace {

using namespace ast;

/// Whether evaluating this node can be a run-time error.
bool canFail(const Expr& expr) {
    const Binary* binary = expr.as<Binary>();
    if (binary && (binary->op == Operator::Divide || binary->op == Operator::Remainder))
        return !binary->right->isConstant || binary->right->value == 0;
    const ListOperation* method = expr.as<ListOperation>();
    return method && method->method != ListOperation::Method::Length &&
           method->method != ListOperation::Method::Push;
}

bool assigns(Expr& expr) {
    return std::ranges::any_of(expressionsIn(expr),
                               [](const Expr* part) { return targetOf(*part) != nullptr; });
}

class OrderChecks {
public:
    OrderChecks(const ast::Program& program, const Handout& handout)
        : program_(program), handout_(handout), analysis_(program) {}

    Doubt run() {
        const Expressions all = expressionsIn(program_);
        // Backward, an expression's operands come before it.
        for (std::size_t index = all.size(); index-- > 0;) {
            Expr& expr = *all[index];
            if (dependsOnShortCircuit(expr))
                return "it matters whether the right side of 'and' or 'or' is evaluated, and the handout "
                       "does not say";
            if (dependsOnOrder(expr))
                return "its result depends on the order in which operands or arguments are evaluated";
            if (copiesBackTwice(expr)) return "two parameters are copied back into one variable";
            Accesses& whole = accesses_[&expr] = analysis_.ofNode(expr);
            for (const Expr* operand : operandsOf(expr)) whole.add(accesses_[operand]);
        }
        for (Stmt* statement : statementsIn(program_)) {
            if (changesCounter(*statement)) return "a loop's counter is changed inside the loop";
            if (changesBoundOrStep(*statement)) return "it matters when a loop's bound or step is evaluated";
        }
        return std::nullopt;
    }

private:
    bool dependsOnShortCircuit(const Expr& expr) {
        if (handout_.promisesShortCircuit || !expr.is<Binary>() || !isShortCircuit(expr.to<Binary>().op))
            return false;
        Expr& right = *expr.to<Binary>().right;
        const Accesses& skipped = accesses_[&right];
        return skipped.changesAnything() ||
               std::ranges::any_of(skipped.calls,
                                   [&](const Function* callee) { return analysis_.isRecursive(*callee); }) ||
               std::ranges::any_of(expressionsIn(right), [](const Expr* part) { return canFail(*part); });
    }

    bool dependsOnOrder(Expr& expr) {
        if (expr.is<Assign>()) return assignmentDependsOnOrder(expr.to<Assign>());
        if (handout_.promisesOrder || (expr.is<Binary>() && isShortCircuit(expr.to<Binary>().op)))
            return false;
        Accesses earlier;
        for (const Expr* operand : operandsOf(expr)) {
            if (isPassedByReference(*operand, expr)) continue;
            if (analysis_.conflict(earlier, accesses_[operand])) return true;
            earlier.add(accesses_[operand]);
        }
        return false;
    }

    /// A variable's address is the same whenever it is taken.
    static bool isPassedByReference(const Expr& operand, const Expr& whole) {
        return whole.is<Call>() &&
               std::ranges::any_of(whole.to<Call>().arguments, [&](const Argument& argument) {
                   return argument.value == &operand && argument.mode == Mode::Reference;
               });
    }

    /// No handout says whether the target is found before the value or after it.
    bool assignmentDependsOnOrder(const Assign& assign) {
        const bool usesOldValue = assign.op != Operator::None || assigns(*assign.source);
        Accesses target;
        if (usesOldValue) target = accesses_[assign.target];
        for (const Expr* part : operandsOf(*assign.target)) target.add(accesses_[part]);
        // `a[0] = a[1] = 0` stores twice, but in an order that is plain.
        if (assign.op == Operator::None && assign.source->is<Assign>()) target.reads.erase(nullptr);
        return analysis_.conflict(target, accesses_[assign.source]);
    }

    bool copiesBackTwice(const Expr& expr) const {
        if (!expr.is<Call>()) return false;
        Accesses::Places copied;
        for (const Argument& argument : expr.to<Call>().arguments) {
            if (argument.mode != Mode::Copy) continue;
            const Variable* variable = variableNamedBy(*argument.value);
            if (analysis_.overlap(copied, {variable})) return true;
            copied.insert(variable);
        }
        return false;
    }

    bool changesCounter(Stmt& loop) const {
        const Expr* counter = counterOf(loop);
        return counter && std::ranges::any_of(innerStatementsOf(loop), [&](Stmt** body) {
                   return analysis_.overlap(analysis_.of(**body).writes, {variableNamedBy(*counter)});
               });
    }

    bool changesBoundOrStep(Stmt& loop) {
        if (!loop.is<Count>()) return false;
        Accesses limits = accesses_[loop.to<Count>().bound];
        limits.add(accesses_[loop.to<Count>().step]);
        Accesses iteration = analysis_.of(*loop.to<Count>().body);
        iteration.add(accesses_[loop.to<Count>().start]);
        return limits.changesAnything() || analysis_.overlap(limits.reads, iteration.writes);
    }

    const ast::Program& program_;
    const Handout& handout_;
    const AccessAnalysis analysis_;
    /// Of each expression seen so far, with its operands.
    std::map<const Expr*, Accesses> accesses_;
};

} // namespace

Doubt doubtAboutOrder(const ast::Program& program, const Handout& handout) {
    return OrderChecks(program, handout).run();
}

} // namespace floorc::judge
