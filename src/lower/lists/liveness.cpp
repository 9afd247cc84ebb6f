// The set of live lists is carried backwards through each statement. A list dies where it is live before a
// node and not after it.
#include "lower/lists/liveness.h"

#include "base/internal_error.h"
#include "lower/lists/patterns.h"

#include <algorithm>
#include <utility>

namespace floorc::lower {

using namespace ast;

namespace {

/// With very many lists and very many branches, dropping all that die on each would make quadratic code. The
/// price of missing one is at most a copy.
constexpr std::size_t mostDropped = 24;

bool isEarlier(const Variable* a, const Variable* b) {
    return a->id < b->id;
}

/// What is known at one point of the function.
struct Live {
    /// Sorted by isEarlier.
    Variables lists{};
    /// Whether some list may still be changed.
    bool changeFollows = false;

    bool contains(const Variable* list) const { return std::ranges::binary_search(lists, list, isEarlier); }

    void add(const Variable* list) {
        if (!contains(list)) lists.insert(std::ranges::lower_bound(lists, list, isEarlier), list);
    }

    void remove(const Variable* list) {
        if (contains(list)) lists.erase(std::ranges::lower_bound(lists, list, isEarlier));
    }

    void merge(const Live& other) {
        Variables both;
        std::ranges::set_union(lists, other.lists, std::back_inserter(both), isEarlier);
        lists = std::move(both);
        changeFollows |= other.changeFollows;
    }
};

/// Those that are live in `earlier` and not in `later`.
Variables dyingBetween(const Live& earlier, const Live& later) {
    Variables dying;
    std::ranges::set_difference(earlier.lists, later.lists, std::back_inserter(dying), isEarlier);
    return dying;
}

/// Whether this one operation may change a list in place.
bool mayChangeList(const Expr& expr) {
    if (const Call* call = expr.as<Call>()) return passesList(*call);
    return changeOf(expr) != nullptr || (expr.is<Binary>() && expr.type->isList());
}

/// Each `visit` is given what is live after a node, and turns it into what is live before.
class Analysis {
public:
    explicit Analysis(const Variables& references) : references_(references) {
        for (const Variable* reference : references) atReturn_.add(reference);
    }

    ListDeaths run(const Function& function);

private:
    void visit(const Stmt& statement, Live& live);
    void visitIf(const If& statement, Live& live);
    void visitLoop(const Loop& loop, Live& live);
    void visitDeclare(const Declare& statement, Live& live);
    void visitSimple(const Stmt& statement, const Expr& expr, Live& live);
    Variables visitExpression(const Expr& expr, Live& live);
    const Live& usesOf(const Loop& loop);
    void note(std::unordered_map<const Stmt*, Variables>& table, const Stmt& statement, Variables dead,
              bool changeFollows) const;

    const Variables& references_;
    Live atReturn_;
    ListDeaths deaths_;
    std::unordered_map<const Loop*, Live> loopUses_;
    /// While this is set, the sets lack what is live after a loop, so no death is noted.
    bool isFindingUses_ = false;
};

ListDeaths Analysis::run(const Function& function) {
    Live live = atReturn_;
    visit(*function.body, live);
    Live parameters;
    for (const Variable* parameter : function.parameters)
        if (parameter->type->isList()) parameters.add(parameter);
    note(deaths_.before, *function.body, dyingBetween(parameters, live), live.changeFollows);
    return std::move(deaths_);
}

void Analysis::visit(const Stmt& statement, Live& live) {
    switch (statement.kind) {
    case StmtKind::Empty: return;
    case StmtKind::Evaluate: return visitSimple(statement, *statement.to<Evaluate>().expr, live);
    case StmtKind::Print: return visitSimple(statement, *statement.to<Print>().expr, live);
    case StmtKind::Declare: return visitDeclare(statement.to<Declare>(), live);
    case StmtKind::If: return visitIf(statement.to<If>(), live);
    case StmtKind::Loop: return visitLoop(statement.to<Loop>(), live);
    case StmtKind::Block: {
        const List<Stmt*> statements = statement.to<Block>().statements;
        for (std::size_t index = statements.size(); index-- > 0;) visit(*statements[index], live);
        return;
    }
    case StmtKind::Return:
        live = atReturn_;
        if (const Expr* result = statement.to<Return>().result) visitExpression(*result, live);
        return;
    default: internalError("a statement that no language with lists has");
    }
}

void Analysis::visitIf(const If& statement, Live& live) {
    std::vector<const If*> arms;
    for (const If* arm = &statement; arm; arm = arm->elseIf()) arms.push_back(arm);
    const Live after = live;
    const Stmt* otherwise = arms.back()->otherwise;
    if (otherwise) visit(*otherwise, live);
    const Live beforeOtherwise = live;

    std::vector<std::pair<const Stmt*, Live>> branches;
    for (std::size_t index = arms.size(); index-- > 0;) {
        Live& then = branches.emplace_back(arms[index]->then, after).second;
        visit(*arms[index]->then, then);
        live.merge(then);
        visitExpression(*arms[index]->condition, live);
    }
    // Whatever is live at the first condition may still hold its count in any branch.
    if (otherwise)
        branches.emplace_back(otherwise, beforeOtherwise);
    else
        note(deaths_.after, statement, dyingBetween(live, after), after.changeFollows);
    for (const auto& [branch, atStart] : branches)
        note(deaths_.before, *branch, dyingBetween(live, atStart), atStart.changeFollows);
}

/// What a loop may read before it assigns it. That, and what is live after the loop, is live at its top, so
/// there is no need to iterate to a fixed point.
const Live& Analysis::usesOf(const Loop& loop) {
    if (const auto found = loopUses_.find(&loop); found != loopUses_.end()) return found->second;
    const bool wasFindingUses = std::exchange(isFindingUses_, true);
    Live uses;
    visit(*loop.body, uses);
    visitExpression(*loop.condition, uses);
    isFindingUses_ = wasFindingUses;
    return loopUses_[&loop] = std::move(uses);
}

void Analysis::visitLoop(const Loop& loop, Live& live) {
    const Live after = live;
    live.merge(usesOf(loop));
    if (isFindingUses_) return;
    Live body = live;
    visit(*loop.body, body);
    note(deaths_.before, *loop.body, dyingBetween(live, body), body.changeFollows);
    note(deaths_.after, loop, dyingBetween(live, after), after.changeFollows);
    body.merge(after);
    visitExpression(*loop.condition, body);
}

void Analysis::visitDeclare(const Declare& statement, Live& live) {
    const bool changeFollows = live.changeFollows;
    Variables dead;
    for (std::size_t index = statement.variables.size(); index-- > 0;) {
        const Variable* variable = statement.variables[index];
        if (variable->initialiser && variable->type->isList() && !live.contains(variable))
            dead.push_back(variable);
        live.remove(variable);
        if (variable->initialiser)
            std::ranges::copy(visitExpression(*variable->initialiser, live), std::back_inserter(dead));
    }
    note(deaths_.after, statement, std::move(dead), changeFollows);
}

void Analysis::visitSimple(const Stmt& statement, const Expr& expr, Live& live) {
    const bool changeFollows = live.changeFollows;
    const Assign* assign = expr.as<Assign>();
    const Variable* target = assign && assign->type->isList() ? variableOf(*assign->target) : nullptr;
    const bool isTargetDead = target && !live.contains(target);
    if (target) live.remove(target);
    Variables dead = visitExpression(expr, live);
    // The target's old value is dead, but its new one need not be.
    std::erase(dead, target);
    if (isTargetDead) dead.push_back(target);
    note(deaths_.after, statement, std::move(dead), changeFollows);
}

/// Returns the lists that die in the expression.
Variables Analysis::visitExpression(const Expr& expr, Live& live) {
    Variables dying;
    forEachPart(expr, [&](const Expr& part) {
        live.changeFollows |= mayChangeList(part);
        if (!part.is<NameRef>() || !part.type->isList()) return;
        for (const Variable* list : namesOf(*variableOf(part), references_)) {
            if (!live.contains(list)) dying.push_back(list);
            live.add(list);
        }
    });
    if (!isFindingUses_ && !dying.empty()) deaths_.within[&expr] = dying;
    return dying;
}

void Analysis::note(std::unordered_map<const Stmt*, Variables>& table, const Stmt& statement, Variables dead,
                    bool changeFollows) const {
    if (isFindingUses_ || !changeFollows || dead.empty()) return;
    // Those declared last are kept, as they are the likeliest to be short-lived copies of others.
    dead.erase(dead.begin(), dead.end() - static_cast<std::ptrdiff_t>(std::min(dead.size(), mostDropped)));
    dead.shrink_to_fit();
    table[&statement] = std::move(dead);
}

} // namespace

Variables namesOf(const Variable& variable, const Variables& references) {
    if (std::ranges::count(references, &variable) == 0) return {&variable};
    Variables names;
    std::ranges::copy_if(references, std::back_inserter(names),
                         [&](const Variable* reference) { return reference->type == variable.type; });
    return names;
}

ListDeaths findListDeaths(const Function& function, const Variables& references) {
    return Analysis(references).run(function);
}

} // namespace floorc::lower
