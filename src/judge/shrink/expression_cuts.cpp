// These cuts replace an expression by a simpler one of the same type.
#include "judge/shrink/cuts.h"

#include <algorithm>

namespace floorc::judge::shrinker {

using namespace ast;

namespace {

/// Whether only its value matters. A call that is a whole statement is there for its effects.
bool isValue(const Expression& expression) {
    const Expr& node = *expression.node;
    const bool isStatement =
        expression.statement && expression.statement->is<Evaluate>() && !expression.parent;
    return !expression.isTarget && !isStatement && !node.is<Assign>() && !node.is<Widen>();
}

bool isPlainVariable(const Expr& expr) {
    return expr.is<NameRef>() && !expr.to<NameRef>().object;
}

bool isOperation(const Expr& expr) {
    return expr.is<Binary>() || expr.is<Unary>();
}

bool usesVariable(const Draft& draft, const Expr& expr) {
    return std::ranges::any_of(draft.parts().expressions, [&](const Expression& inner) {
        return inner.node->is<NameRef>() && isInside(inner.node->range, expr.range);
    });
}

Cut byValue(const Draft& draft, const Expression& expression) {
    return [&draft, expression](Revision& revision, Values& values) {
        const Span span = draft.spanOf(expression.node->range);
        if (!revision.has(span.begin)) return;
        revision.replace(span, constantFor(expression, values.of(expression, Moment::First).value_or("1")));
    };
}

Cut byText(Span span, std::string_view text) {
    return [span, text](Revision& revision, Values&) { revision.replace(span, std::string(text)); };
}

Cut byPart(Span whole, Span part) {
    return [whole, part](Revision& revision, Values&) { revision.keepOnly(whole, part); };
}

std::vector<std::string_view> smallConstants(const Draft& draft, const Expr& expr) {
    const bool isLiteral = expr.is<Literal>();
    switch (expr.type->kind) {
    case Type::Kind::Integer:
        if (isLiteral && expr.value >= 0 && expr.value < 100) return {};
        return {"7", "1"};
    case Type::Kind::Real: return {"1.0"};
    case Type::Kind::Char: return {"'a'"};
    case Type::Kind::String: return {"\"a\""};
    case Type::Kind::Boolean:
        if (draft.program().language->hasOnlyIntegers) return {"1 < 0", "0 < 1"};
        return {"false", "true"};
    default: return {};
    }
}

} // namespace

Cuts calculationCuts(const Draft& draft) {
    Cuts cuts;
    Location done = 0;
    for (const Expression& expression : draft.parts().expressions) {
        const Expr& node = *expression.node;
        if (node.range.begin < done || !isValue(expression) || !node.type->isInteger() ||
            node.effects != Effects::None)
            continue;
        done = node.range.end;
        if (usesVariable(draft, node)) cuts.push_back(byValue(draft, expression));
    }
    return cuts;
}

Cuts callCuts(const Draft& draft) {
    Cuts cuts;
    for (const Expression& expression : draft.parts().expressions) {
        const Expr& node = *expression.node;
        if (isValue(expression) && node.type->isInteger() && !node.is<Literal>() && !isPlainVariable(node) &&
            !isOperation(node))
            cuts.push_back(byValue(draft, expression));
    }
    return cuts;
}

Cuts variableCuts(const Draft& draft) {
    Cuts cuts;
    for (const Expression& expression : draft.parts().expressions)
        if (isValue(expression) && expression.node->type->isInteger() && isPlainVariable(*expression.node))
            cuts.push_back(byValue(draft, expression));
    return cuts;
}

Cuts operandCuts(const Draft& draft) {
    Cuts cuts;
    for (const Expression& expression : draft.parts().expressions) {
        const Expr& node = *expression.node;
        if (!isValue(expression)) continue;
        if (isOperation(node) && node.type->isInteger()) cuts.push_back(byValue(draft, expression));
        for (const Expr* operand : operandsOf(node)) {
            // A constant operand seldom does what the whole did, and the value has been tried.
            if (operand->type != node.type || (operand->is<Literal>() && node.type->isInteger())) continue;
            cuts.push_back(byPart(draft.spanOf(node.range), draft.spanOf(operand->range)));
        }
    }
    return cuts;
}

Cuts constantCuts(const Draft& draft) {
    Cuts cuts;
    for (const Expression& expression : draft.parts().expressions) {
        const Expr& node = *expression.node;
        if (!isValue(expression)) continue;
        const Span span = draft.spanOf(node.range);
        for (const std::string_view constant : smallConstants(draft, node))
            cuts.push_back(byText(span, constant));
        if (node.isParenthesised && (!mayNeedBrackets(expression) || span.end - span.begin == 3))
            cuts.push_back(byPart(span, {span.begin + 1, span.end - 1}));
    }
    return cuts;
}

} // namespace floorc::judge::shrinker
