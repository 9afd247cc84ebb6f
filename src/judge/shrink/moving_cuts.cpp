// These cuts move statements out of a subprogram, so that it is no longer used and can go.
#include "judge/shrink/cuts.h"

#include <algorithm>

namespace floorc::judge::shrinker {

using namespace ast;

namespace {

/// The outermost function that may hold any statement.
const Function* hostOf(const Draft& draft) {
    const Function* main = draft.tree().main;
    if (!draft.tree().traits.onlyProgramCallsProcedures) return main;
    for (const Expression& expression : draft.parts().expressions)
        if (expression.function == main && expression.node->is<Call>())
            return expression.node->to<Call>().function;
    return main;
}

/// The integer that a simple statement works out, if there is one.
const Expr* integerIn(const Stmt& statement) {
    const Assign* assign = assignmentIn(statement);
    const Expr* value = assign ? assign->source : resultIn(statement);
    if (const auto* declare = statement.as<Declare>()) value = declare->variables.back()->initialiser;
    return value && value->type->isInteger() ? value : nullptr;
}

bool hasOperator(const Draft& draft, const Stmt& statement) {
    return std::ranges::any_of(draft.parts().expressions, [&](const Expression& expression) {
        return expression.statement == &statement &&
               (expression.node->is<Binary>() || expression.node->is<Unary>());
    });
}

/// A copy of the draft that has values for the variables and calls in a range.
Revision withValues(const Draft& draft, Values& values, Range range, Moment moment) {
    Revision copy(draft);
    for (const Expression& expression : draft.parts().expressions) {
        const Expr& node = *expression.node;
        if (!isInside(node.range, range) || expression.isTarget || !node.type->isInteger()) continue;
        if (node.is<Literal>() || node.is<Binary>() || node.is<Unary>() || node.is<Assign>()) continue;
        const Span span = draft.spanOf(node.range);
        if (copy.has(span.end - 1))
            copy.replace(span, constantFor(expression, values.of(expression, moment).value_or("1")));
    }
    return copy;
}

/// The text of a statement that stands alone: it uses values, and prints what it used to assign or return.
std::string standingAlone(const Draft& draft, Values& values, const Stmt& statement, Moment moment,
                          std::string_view indentation) {
    Revision copy = withValues(draft, values, statement.range, moment);
    for (const Statement& inner : draft.parts().statements) {
        if (!isInside(inner.node->range, statement.range)) continue;
        if (const Expr* value = integerIn(*inner.node))
            copy.replace(draft.spanOf(*inner.node), values.printing(copy.textOf(draft.spanOf(value->range))));
    }
    return copy.textOf(draft.spanOf(statement), indentation);
}

/// Whether it is arithmetic whose result is compared, passed on or used as an index.
bool isInnerCalculation(const Expression& expression) {
    return expression.node->is<Binary>() && expression.node->type->isInteger() && expression.parent &&
           !expression.parent->is<Assign>() && !mayNeedBrackets(expression);
}

/// A copy of the draft in which the called function has the call's arguments in place of its parameters.
Revision withArguments(const Draft& draft, const Call& call) {
    const Revision original(draft);
    Revision copy(draft);
    const List<Variable*> parameters = call.function->parameters;
    for (const Expression& use : draft.parts().expressions) {
        const auto parameter = std::ranges::find(parameters, variableNamedBy(*use.node));
        if (parameter == parameters.end()) continue;
        const Expr& argument =
            *call.arguments[static_cast<std::size_t>(parameter - parameters.begin())].value;
        const std::string text = original.textOf(draft.spanOf(argument.range));
        const bool isOpen = !argument.isParenthesised && (argument.is<Binary>() || text.starts_with('-'));
        copy.replace(draft.spanOf(use.node->range), isOpen && mayNeedBrackets(use) ? "(" + text + ")" : text);
    }
    return copy;
}

/// Declares the function's variables beside one of the caller's, if it has any.
void moveVariables(const Draft& draft, Revision& revision, const Function& from, const Function& to) {
    const auto isVariable = [](const Decl* local) { return local->is<Variable>(); };
    const auto neighbour = std::ranges::find_if(to.locals, isVariable);
    if (neighbour == to.locals.end()) return;
    for (const Decl* local : from.locals) {
        const bool isTaken = std::ranges::any_of(
            to.locals, [&](const Decl* own) { return own->name.name == local->name.name; });
        if (isVariable(local) && !isTaken)
            revision.insertAfter(draft.spanOf((*neighbour)->range).begin,
                                 fmt::format(", {}", local->name.text()));
    }
}

void inlineCall(const Draft& draft, Revision& revision, const Expression& site) {
    const auto& call = site.node->to<Call>();
    const Revision copy = withArguments(draft, call);
    std::vector<const Stmt*> statements = statementsOf(*call.function->body);
    const Expr* result = resultIn(*statements.back());
    if (result) statements.pop_back();

    const Span caller = draft.spanOf(*site.statement);
    const std::string moved =
        statements.empty() ? "" : copy.textOf(draft.spanOf(statements), draft.indentationAt(caller.begin));
    moveVariables(draft, revision, *call.function, *site.function);
    if (site.statement->range.begin == call.range.begin && !site.parent) {
        if (!moved.empty()) revision.replace(caller, moved);
    } else if (result) {
        const std::string value = copy.textOf(draft.spanOf(result->range));
        revision.replace(draft.spanOf(call.range), mayNeedBrackets(site) ? "(" + value + ")" : value);
        if (!moved.empty()) revision.insertBefore(caller.begin, moved + draft.separatorBefore(caller.begin));
    }
}

} // namespace

Cuts isolatingCuts(const Draft& draft) {
    std::vector<const Stmt*> replaced = statementsOf(*hostOf(draft)->body);
    if (!replaced.empty() && replaced.back()->is<Return>()) replaced.pop_back();
    if (replaced.empty()) return {};
    const Span place = draft.spanOf(replaced);

    Cuts cuts;
    for (const Statement& statement : draft.parts().statements) {
        const Stmt* node = statement.node;
        if (!statement.block || node->is<Loop>() || !hasOperator(draft, *node)) continue;
        for (const Moment moment : {Moment::First, Moment::Last})
            cuts.emplace_back([&draft, node, moment, place](Revision& revision, Values& values) {
                if (!values.canPrint()) return;
                revision.replace(
                    place, standingAlone(draft, values, *node, moment, draft.indentationAt(place.begin)));
            });
    }
    for (const Expression& expression : draft.parts().expressions) {
        if (!isInnerCalculation(expression)) continue;
        cuts.emplace_back(
            [&draft, range = expression.node->range, place](Revision& revision, Values& values) {
                if (!values.canPrint()) return;
                const Revision copy = withValues(draft, values, range, Moment::Last);
                revision.replace(place, values.printing(copy.textOf(draft.spanOf(range))));
            });
    }
    return cuts;
}

Cuts inliningCuts(const Draft& draft) {
    Cuts cuts;
    for (const Expression& site : draft.parts().expressions) {
        const Function* function = site.node->is<Call>() ? site.node->to<Call>().function : nullptr;
        if (site.statement && function && function != site.function && function->body &&
            !function->body->statements.empty())
            cuts.emplace_back(
                [&draft, site](Revision& revision, Values&) { inlineCall(draft, revision, site); });
    }
    return cuts;
}

} // namespace floorc::judge::shrinker
