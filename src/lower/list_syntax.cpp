#include "lower/list_syntax.h"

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
        const auto& y = b.to<Binary>();
        return x->op == y.op && !x->left->is<Binary>() && isSame(*x->left, *y.left) &&
               isSame(*x->right, *y.right);
    }
    const ListOperation* x = operationOf(a, Method::Get);
    const ListOperation* y = operationOf(b, Method::Get);
    return x && y && isSame(*x->list, *y->list) && isSame(*x->arguments[0].value, *y->arguments[0].value);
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

} // namespace floorc::lower
