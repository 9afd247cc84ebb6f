// These cuts remove statements or parts of them, comments and input.
#include "judge/shrink/cuts.h"

#include <algorithm>

namespace floorc::judge::shrinker {

using namespace ast;

namespace {

/// A function's last word on its result, or a declaration, would spoil any run of cuts that it was in.
bool isRemovable(const Statement& statement) {
    if (!statement.block || statement.block->statements.size() == 1 || statement.node->is<Declare>())
        return false;
    const List<Stmt*> body = statement.function->body->statements;
    if (statement.node != body.back() || !resultIn(*statement.node)) return true;
    return resultIn(*body[body.size() - 2]) != nullptr;
}

Cut removing(const Statement& statement) {
    return [statement](Revision& revision, Values&) { revision.removeStatement(statement); };
}

Cut removing(Span span) {
    return [span](Revision& revision, Values&) { revision.remove(span); };
}

/// Removes the first of the input's numbers that is this one, with the blank after it.
void removeNumber(std::string& input, const std::string& number) {
    constexpr std::string_view blanks = " \t\n";
    for (std::size_t end = 0, begin = 0;
         (begin = input.find_first_not_of(blanks, end)) != std::string::npos;) {
        end = std::min(input.find_first_of(blanks, begin), input.size());
        if (input.compare(begin, end - begin, number) != 0) continue;
        input.erase(begin, end - begin + 1);
        return;
    }
}

} // namespace

Cuts commentCuts(const Draft& draft) {
    Cuts cuts;
    for (std::size_t index = 0; index < draft.words().size(); ++index)
        if (draft.words()[index].gap != tidiedGap(draft, index))
            cuts.emplace_back([index](Revision& revision, Values&) { revision.tidyGap(index); });
    return cuts;
}

Cuts mainStatementCuts(const Draft& draft) {
    Cuts cuts;
    for (const Statement& statement : draft.parts().statements)
        if (statement.block == draft.tree().main->body && isRemovable(statement))
            cuts.push_back(removing(statement));
    return cuts;
}

Cuts statementCuts(const Draft& draft) {
    Cuts cuts;
    for (const Statement& statement : draft.parts().statements)
        if (isRemovable(statement)) cuts.push_back(removing(statement));
    return cuts;
}

Cuts bodyCuts(const Draft& draft) {
    Cuts cuts;
    for (const Statement& statement : draft.parts().statements) {
        const Span whole = draft.spanOf(*statement.node);
        if (draft.textAt(whole.begin) == "elif") continue;
        for (const Stmt* body : bodiesOf(*statement.node)) {
            const std::vector<const Stmt*> inner = statementsOf(*body);
            if (inner.empty()) continue;
            cuts.emplace_back([&draft, whole, part = draft.spanOf(inner)](Revision& revision, Values&) {
                if (draft.textAt(part.begin) == "elif") revision.replace({part.begin, part.begin + 1}, "if");
                revision.keepOnly(whole, part);
            });
        }
    }
    return cuts;
}

Cuts armCuts(const Draft& draft) {
    Cuts cuts;
    for (const Statement& statement : draft.parts().statements) {
        if (const auto* choice = statement.node->as<If>();
            choice && choice->otherwise && !choice->otherwise->range.empty()) {
            const std::size_t end = draft.spanOf(*choice).end;
            cuts.push_back(removing(
                Span{draft.spanOf(*choice->then).end, draft.isClosingKeywordAt(end - 1) ? end - 1 : end}));
        }
        const auto* cases = statement.node->as<Cases>();
        if (!cases || cases->cases.size() < 2) continue;
        for (const Case& arm : cases->cases) {
            std::size_t keyword = draft.spanOf(arm.condition->range).begin - 1;
            while (!draft.isKeywordAt(keyword)) --keyword;
            cuts.push_back(removing(Span{keyword, draft.spanOf(*arm.body).end}));
        }
    }
    return cuts;
}

Cuts readCuts(const Draft& draft) {
    Cuts cuts;
    for (const Statement& statement : draft.parts().statements) {
        if (!statement.node->is<Read>()) continue;
        cuts.emplace_back([&draft, statement](Revision& revision, Values& values) {
            const std::optional<std::string> value = values.readBy(statement);
            const std::string target =
                revision.textOf(draft.spanOf(statement.node->to<Read>().target->range));
            revision.replace(draft.spanOf(statement.node->range),
                             fmt::format("{} {} {}", target, draft.assignmentSign(), value.value_or("1")));
            if (value) removeNumber(revision.input(), *value);
        });
    }
    for (const Expression& expression : draft.parts().expressions) {
        if (builtinCalledBy(*expression.node) != Builtin::ReadInteger) continue;
        cuts.emplace_back([&draft, expression](Revision& revision, Values& values) {
            const std::optional<std::string> value = values.of(expression, Moment::First);
            revision.replace(draft.spanOf(expression.node->range),
                             constantFor(expression, value.value_or("1")));
            if (value) removeNumber(revision.input(), *value);
        });
    }
    return cuts;
}

Cuts inputCuts(const Draft& draft) {
    if (draft.program().input.empty()) return {};
    return {[&draft](Revision& revision, Values&) { revision.input() = inputReadBy(draft.program()); }};
}

} // namespace floorc::judge::shrinker
