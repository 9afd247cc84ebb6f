// A pattern matches only where the shorter code has the same effects and failures as the source, in the same
// order.
#include "lower/lists/patterns.h"

#include "ast/left_spine.h"

#include <algorithm>

namespace floorc::lower {

using namespace ast;
using Method = ListOperation::Method;

namespace {

/// Whether this one operation may fail, whatever its operands do.
bool mayFail(const Expr& expr) {
    const Binary* binary = expr.as<Binary>();
    if (!binary) return operationOf(expr, Method::Get) != nullptr;
    const bool divides = binary->op == Operator::Divide || binary->op == Operator::Remainder;
    return divides && !(binary->right->isConstant && binary->right->value != 0);
}

/// Whether two expressions are plainly the same, and have no effects.
bool isSame(const Expr& a, const Expr& b) {
    if (a.isConstant || b.isConstant) return a.isConstant && b.isConstant && a.value == b.value;
    if (a.kind != b.kind) return false;
    if (a.is<NameRef>()) return a.to<NameRef>().variable == b.to<NameRef>().variable;
    if (const auto* x = a.as<Binary>()) {
        const LeftSpine left(*x);
        const LeftSpine right(b.to<Binary>());
        const auto agree = [](const Binary* p, const Binary* q) {
            return p->op == q->op && isSame(*p->right, *q->right);
        };
        return std::ranges::equal(left, right, agree) && isSame(left.first(), right.first());
    }
    if (const auto* x = a.as<Unary>())
        return x->op == b.to<Unary>().op && isSame(*x->operand, *b.to<Unary>().operand);
    const auto* x = a.as<ListOperation>();
    const auto* y = b.as<ListOperation>();
    if (!x || x->isChange() || x->method != y->method || !isSame(*x->list, *y->list)) return false;
    return x->method == Method::Length || isSame(*x->arguments[0].value, *y->arguments[0].value);
}

/// The steps of a chain such as `a.get(i).get(j)`.
std::vector<ListEdit::Step> pathTo(const Expr& element) {
    std::vector<ListEdit::Step> path;
    for (const auto* get = element.as<ListOperation>(); get; get = get->list->as<ListOperation>())
        path.push_back({get, get->arguments[0].value});
    std::ranges::reverse(path);
    return path;
}

/// Turns `list.set(i, list.get(i).push(x))` into `list.get(i).push(x)`, or says that the edit is no such one.
bool descend(ListEdit& edit) {
    const ListOperation& set = *edit.change;
    if (set.method != Method::Set || set.effects == Effects::Assigns) return false;
    const Expr& index = *set.arguments[0].value;
    const ListOperation* inner = changeOf(*set.arguments[1].value);
    const ListOperation* get = inner ? operationOf(*inner->list, Method::Get) : nullptr;
    if (!get || !isSame(*get->list, *set.list) || !isSame(*get->arguments[0].value, index)) return false;
    // If the index fails, it does so where it is first written. If it is out of range, the `get` finds that.
    edit.path.push_back({get, &index});
    edit.change = inner;
    return true;
}

/// A row that has been taken out of a list, and what must hold until it is put back: that list is not named,
/// and the variables in the row's indexes keep their values.
class TakenRow {
public:
    explicit TakenRow(const ListOperation& get) : get_(get), root_(*rootOfElement(get)->variable) {
        forEachPart(get, [&](const Expr& part) {
            if (part.is<NameRef>()) inputs_.push_back(variableOf(part));
        });
    }

    bool isOverwrittenBy(const ListEdit& edit) const;
    bool isDisturbedBy(const Stmt& statement) const;
    bool isDisturbedBy(const Expr& expr) const;
    bool dependsOn(const Variable* variable) const {
        return std::ranges::any_of(inputs_, [&](const Variable* input) { return mayBeOne(input, variable); });
    }

private:
    /// Any two parameters of one type may have been passed by reference to one variable.
    static bool mayBeOne(const Variable* a, const Variable* b) {
        return a == b || (a->type == b->type && a->storage == Storage::Parameter && b->storage == a->storage);
    }

    const ListOperation& get_;
    const Variable& root_;
    std::vector<const Variable*> inputs_;
};

bool TakenRow::isOverwrittenBy(const ListEdit& edit) const {
    const ListOperation& set = *edit.change;
    return set.method == Method::Set && isSame(*set.list, *get_.list) &&
           isSame(*set.arguments[0].value, *get_.arguments[0].value) &&
           !isDisturbedBy(*set.arguments[1].value);
}

bool TakenRow::isDisturbedBy(const Expr& expr) const {
    const std::optional<ListEdit> edit = editMadeBy(expr);
    bool disturbs = edit && dependsOn(edit->root);
    forEachPart(expr, [&](const Expr& part) {
        if (part.is<NameRef>()) disturbs |= mayBeOne(variableOf(part), &root_);
        if (const auto* assign = part.as<Assign>()) disturbs |= dependsOn(variableOf(*assign->target));
        if (const auto* increment = part.as<Increment>())
            disturbs |= dependsOn(variableOf(*increment->target));
        if (const auto* call = part.as<Call>())
            for (const Argument& argument : call->arguments)
                disturbs |= argument.mode != Mode::Value && dependsOn(variableOf(*argument.value));
    });
    return disturbs;
}

bool TakenRow::isDisturbedBy(const Stmt& statement) const {
    const auto disturbs = [&](const auto* node) { return node && isDisturbedBy(*node); };
    switch (statement.kind) {
    case StmtKind::Empty: return false;
    case StmtKind::Evaluate: return disturbs(statement.to<Evaluate>().expr);
    case StmtKind::Print: return disturbs(statement.to<Print>().expr);
    case StmtKind::Block: return std::ranges::any_of(statement.to<Block>().statements, disturbs);
    case StmtKind::Declare:
        return std::ranges::any_of(statement.to<Declare>().variables, disturbs, &Variable::initialiser);
    case StmtKind::Loop:
        return disturbs(statement.to<Loop>().condition) || disturbs(statement.to<Loop>().body);
    case StmtKind::If:
        for (const If* arm = &statement.to<If>(); arm; arm = arm->elseIf())
            if (disturbs(arm->condition) || disturbs(arm->then) ||
                (!arm->elseIf() && disturbs(arm->otherwise)))
                return true;
        return false;
    // After a return, the caller may see a list that it passed by reference.
    default: return true;
    }
}

/// The variable that a statement gives a value to, and that value. Both are null for any other statement.
std::pair<const Variable*, const Expr*> assignmentIn(const Stmt& statement) {
    if (const auto* declare = statement.as<Declare>(); declare && !declare->variables.empty())
        return {declare->variables.back(), declare->variables.back()->initialiser};
    const auto* evaluate = statement.as<Evaluate>();
    const Assign* assign = evaluate ? evaluate->expr->as<Assign>() : nullptr;
    if (!assign) return {};
    return {variableOf(*assign->target), assign->source};
}

} // namespace

void forEachPart(const Expr& expr, const std::function<void(const Expr&)>& visit) {
    // A long sum is a deep tree, so this does not recurse.
    for (std::vector<const Expr*> work{&expr}; !work.empty();) {
        const Expr& part = *work.back();
        work.pop_back();
        visit(part);
        // No language with lists has any other expression with operands. An assignment's target is not read.
        if (const auto* assign = part.as<Assign>()) {
            work.push_back(assign->source);
        } else if (const auto* unary = part.as<Unary>()) {
            work.push_back(unary->operand);
        } else if (const auto* binary = part.as<Binary>()) {
            work.insert(work.end(), {binary->left, binary->right});
        } else if (const auto* call = part.as<Call>()) {
            for (const Argument& argument : call->arguments) work.push_back(argument.value);
        } else if (const auto* operation = part.as<ListOperation>()) {
            work.push_back(operation->list);
            for (const Argument& argument : operation->arguments) work.push_back(argument.value);
        }
    }
}

const ListOperation* operationOf(const Expr& expr, Method method) {
    const auto* operation = expr.as<ListOperation>();
    return operation && operation->method == method ? operation : nullptr;
}

const ListOperation* changeOf(const Expr& expr) {
    const auto* operation = expr.as<ListOperation>();
    return operation && operation->isChange() ? operation : nullptr;
}

bool passesList(const Call& call) {
    return std::ranges::any_of(call.arguments,
                               [](const Argument& argument) { return argument.value->type->isList(); });
}

bool isObservable(List<Argument> arguments) {
    if (effectsOf(arguments) != Effects::None) return true;
    bool fails = false;
    for (const Argument& argument : arguments)
        forEachPart(*argument.value, [&](const Expr& part) { fails |= mayFail(part); });
    return fails;
}

std::optional<ListEdit> editMadeBy(const Expr& statement) {
    const Assign* assign = statement.as<Assign>();
    const ListOperation* change = changeOf(assign ? *assign->source : statement);
    const NameRef* root = change ? rootOfElement(*change->list) : nullptr;
    if (!root) return std::nullopt;
    // An assignment reads the list before its arguments can change the variable, and an edit does not.
    if (assign && (!isSame(*assign->target, *change->list) || change->effects == Effects::Assigns))
        return std::nullopt;
    ListEdit edit{root->variable, pathTo(*change->list), change};
    while (descend(edit)) {
    }
    return edit;
}

std::optional<ListEdit> findPutBack(List<Stmt*> statements, std::size_t at) {
    // Looking only so far keeps a very long block from taking quadratic time.
    constexpr std::size_t farthest = 50;
    const auto [target, source] = assignmentIn(*statements[at]);
    const ListOperation* get = source ? operationOf(*source, Method::Get) : nullptr;
    if (!get || !get->type->isList() || get->effects != Effects::None || !rootOfElement(*get))
        return std::nullopt;
    const TakenRow row(*get);
    if (row.dependsOn(target)) return std::nullopt;
    for (std::size_t next = at + 1; next < std::min(statements.size(), at + farthest); ++next) {
        const auto* evaluate = statements[next]->as<Evaluate>();
        std::optional<ListEdit> edit = evaluate ? editMadeBy(*evaluate->expr) : std::nullopt;
        if (edit && row.isOverwrittenBy(*edit)) return edit;
        if (row.isDisturbedBy(*statements[next])) break;
    }
    return std::nullopt;
}

} // namespace floorc::lower
