// These cuts remove what is not used. A use counts only if it is in a function that the main program can
// reach, so functions that call only each other go together.
#include "judge/shrink/cuts.h"

#include <algorithm>
#include <set>

namespace floorc::judge::shrinker {

using namespace ast;

namespace {

/// What the functions that can be reached make use of.
class Uses {
public:
    explicit Uses(const Draft& draft) : draft_(draft) {
        std::multimap<const Function*, const Expression*> byFunction;
        for (const Expression& expression : draft.parts().expressions)
            byFunction.emplace(expression.function, &expression);
        // The null function stands for what is outside any.
        std::vector<const Function*> pending{nullptr, draft.tree().main};
        for (const Declaration& declaration : draft.parts().declarations)
            if (const auto* function = declaration.node->as<Function>();
                function && function->isConstructor())
                pending.push_back(function);
        while (!pending.empty()) {
            const Function* function = pending.back();
            pending.pop_back();
            if (!used_.insert(function).second) continue;
            for (auto [entry, end] = byFunction.equal_range(function); entry != end; ++entry)
                note(*entry->second, pending);
        }
    }

    bool has(const Declaration& declaration) const {
        const Decl& node = *declaration.node;
        if (node.is<GlobalName>()) return isNamedIn(draft_.spanOf(declaration.function->body->range), node);
        if (node.is<Class>()) {
            const Span own = draft_.spanOf(node.range);
            return isNamedIn({0, own.begin}, node) || isNamedIn({own.end, draft_.words().size()}, node);
        }
        return used_.contains(&node);
    }
    bool has(const Variable& variable) const { return used_.contains(&variable); }
    bool isRead(const Variable& variable) const { return read_.contains(&variable); }

private:
    void note(const Expression& expression, std::vector<const Function*>& pending) {
        if (const Variable* variable = variableNamedBy(*expression.node)) {
            used_.insert(variable);
            const Assign* assign = expression.statement ? assignmentIn(*expression.statement) : nullptr;
            if (!assign || assign->target != expression.node) read_.insert(variable);
        }
        const Function* called = expression.node->is<Call>() ? expression.node->to<Call>().function : nullptr;
        if (!called || !called_.insert(called).second) return;
        pending.push_back(called);
        // A call also needs the function's prototype, and may reach any method of that name.
        for (const Declaration& declaration : draft_.parts().declarations)
            if (const auto* other = declaration.node->as<Function>();
                other && other->name.name == called->name.name &&
                (other->owner || !other->body || !called->body))
                pending.push_back(other);
    }

    bool isNamedIn(Span span, const Decl& declaration) const {
        for (std::size_t index = span.begin; index < span.end; ++index)
            if (draft_.textAt(index) == declaration.name.text()) return true;
        return false;
    }

    const Draft& draft_;
    std::set<const Decl*> used_;
    std::set<const Function*> called_;
    std::set<const Variable*> read_;
};

/// Goes back from a type over the words that the tree leaves out of it.
std::size_t startOfType(const Draft& draft, std::size_t index) {
    constexpr std::string_view prefixes[] = {"[", "static", "public", "private"};
    while (std::ranges::count(prefixes, draft.textAt(index - 1)) > 0 &&
           (draft.isKeywordAt(index - 1) || draft.textAt(index - 1) == "["))
        --index;
    return index;
}

/// The whole of a function or a class.
Span spanOfDefinition(const Draft& draft, const Decl& declaration) {
    Span span = draft.spanOf(declaration.range);
    span.begin = startOfType(draft, span.begin);
    if (declaration.is<Function>() && !declaration.to<Function>().body)
        while (!draft.textAt(span.end).empty() && draft.textAt(span.end) != ";") ++span.end;
    if (draft.isClosingKeywordAt(span.end) || (draft.textAt(span.end) == ";" && !draft.separatesStatements()))
        ++span.end;
    return span;
}

/// Removes a name from a list such as `declare a, b;`, and with the last name the whole list.
void removeName(const Draft& draft, Revision& revision, const Declaration& declaration) {
    const auto* variable = declaration.node->as<Variable>();
    Span span = draft.spanOf(declaration.node->range);
    if (!revision.has(span.begin)) return;
    if (variable && variable->initialiser) span.end = draft.spanOf(variable->initialiser->range).end;
    if (revision.removeItem(span, ",")) return;

    Span list = span;
    while (list.begin > 0 && !revision.has(list.begin)) --list.begin;
    if (variable && !variable->typeName.name.range.empty())
        list.begin = startOfType(draft, draft.spanOf(variable->typeName.name.range).begin);
    while (list.end + 1 < draft.words().size() && !revision.has(list.end)) ++list.end;
    // The `;` after the start of a `for` belongs to the loop.
    const bool startsLoop = declaration.statement.node && !declaration.statement.block;
    if (draft.textAt(list.end) == ";" && !startsLoop) ++list.end;
    revision.remove(list);
}

void removeParameter(const Draft& draft, Revision& revision, const Function& function, std::size_t position) {
    const Variable& parameter = *function.parameters[position];
    Span span = draft.spanOf(parameter.range);
    while (draft.textAt(span.begin - 1) != "(" && draft.textAt(span.begin - 1) != ",") --span.begin;
    revision.removeItem(span, ",");

    // A language may list the parameters again, under a keyword for each mode.
    const Range next = function.locals.empty() ? function.body->range : function.locals.front()->range;
    for (std::size_t index = span.end; index < draft.spanOf(next).begin; ++index) {
        if (draft.textAt(index) != parameter.name.text() || revision.removeItem({index, index + 1}, ","))
            continue;
        std::size_t keyword = index;
        while (!draft.isKeywordAt(keyword)) --keyword;
        revision.remove({keyword, index});
    }

    for (const Expression& expression : draft.parts().expressions) {
        const Expr& call = *expression.node;
        if (!(call.is<Call>() && call.to<Call>().function == &function) &&
            !(call.is<New>() && call.to<New>().constructor == &function))
            continue;
        const Argument& argument = argumentsOf(call)[position];
        const Range value = argument.value->range;
        revision.removeItem(
            draft.spanOf({argument.mark.empty() ? value.begin : argument.mark.begin, value.end}), ",");
    }
}

} // namespace

Cuts declarationCuts(const Draft& draft) {
    const Uses uses(draft);
    Cuts cuts;
    for (const Declaration& declaration : draft.parts().declarations) {
        if (uses.has(declaration)) continue;
        cuts.emplace_back([&draft, declaration](Revision& revision, Values&) {
            if (declaration.node->is<Function>() || declaration.node->is<Class>())
                revision.remove(spanOfDefinition(draft, *declaration.node));
            else
                removeName(draft, revision, declaration);
        });
    }
    return cuts;
}

Cuts deadStoreCuts(const Draft& draft) {
    const Uses uses(draft);
    Cuts cuts;
    for (const Statement& statement : draft.parts().statements) {
        const Assign* assign = assignmentIn(*statement.node);
        const Variable* variable = assign ? variableNamedBy(*assign->target) : nullptr;
        if (variable && !uses.isRead(*variable) && variable->mode == Mode::Value &&
            variable->storage != Storage::Result && assign->source->effects == Effects::None &&
            !(variable->storage == Storage::Parameter && draft.tree().traits.callerChoosesMode))
            cuts.emplace_back(
                [statement](Revision& revision, Values&) { revision.removeStatement(statement); });
    }
    return cuts;
}

Cuts parameterCuts(const Draft& draft) {
    const Uses uses(draft);
    Cuts cuts;
    for (const Declaration& declaration : draft.parts().declarations) {
        const auto* function = declaration.node->as<Function>();
        if (!function || !function->body) continue;
        for (std::size_t position = 0; position < function->parameters.size(); ++position)
            if (!uses.has(*function->parameters[position]))
                cuts.emplace_back([&draft, function, position](Revision& revision, Values&) {
                    removeParameter(draft, revision, *function, position);
                });
    }
    return cuts;
}

} // namespace floorc::judge::shrinker
