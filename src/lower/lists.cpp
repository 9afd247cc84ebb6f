// Expressions of lists, and who owns what (see ownership.h). The `value` of a list comes with a count, which
// goes on to the variable, parameter or element that gets it. What only looks at a list borrows it instead.
#include "ast/left_spine.h"
#include "lower/function_builder.h"

namespace floorc::lower {

using ast::Effects;
using ast::ListOperation;
using tac::Operand;
using tac::Type;
using Method = ListOperation::Method;

namespace {

const ListOperation* operationOf(const ast::Expr& expr, Method method) {
    const auto* operation = expr.as<ListOperation>();
    return operation && operation->method == method ? operation : nullptr;
}

const ListOperation* changeOf(const ast::Expr& expr) {
    const auto* operation = expr.as<ListOperation>();
    return operation && operation->isChange() ? operation : nullptr;
}

/// Whether two expressions are plainly the same, and have no effects.
bool isSame(const ast::Expr& a, const ast::Expr& b) {
    if (a.isConstant || b.isConstant) return a.isConstant && b.isConstant && a.value == b.value;
    if (a.kind != b.kind) return false;
    if (a.is<ast::NameRef>()) return a.to<ast::NameRef>().variable == b.to<ast::NameRef>().variable;
    if (const auto* x = a.as<ast::Binary>()) {
        const auto& y = b.to<ast::Binary>();
        return x->op == y.op && !x->left->is<ast::Binary>() && isSame(*x->left, *y.left) &&
               isSame(*x->right, *y.right);
    }
    const ListOperation* x = operationOf(a, Method::Get);
    const ListOperation* y = operationOf(b, Method::Get);
    return x && y && isSame(*x->list, *y->list) && isSame(*x->arguments[0].value, *y->arguments[0].value);
}

/// The change that a statement makes to a variable or to an element of one, if that is all it does. So
/// `a = a.push(x)` is `a.push(x)`, and `g = g.set(i, g.get(i).set(j, x))` is `g.get(i).set(j, x)`.
const ListOperation* changeMadeBy(const ast::Expr& statement) {
    const ast::Assign* assign = statement.as<ast::Assign>();
    const ListOperation* change = changeOf(assign ? *assign->source : statement);
    if (!change || !assign) return change && rootOfElement(*change->list) ? change : nullptr;
    if (!isSame(*assign->target, *change->list) || change->effects == Effects::Assigns) return nullptr;
    while (change->method == Method::Set) {
        const ListOperation* inner = changeOf(*change->arguments[1].value);
        const ListOperation* element = inner ? operationOf(*inner->list, Method::Get) : nullptr;
        if (!element || !isSame(*element->list, *change->list) ||
            !isSame(*element->arguments[0].value, *change->arguments[0].value))
            break;
        change = inner;
    }
    return change;
}

} // namespace

void FunctionBuilder::findMoves(const Expr& expr, const ast::Variable* overwritten) {
    if (ownership_.countInScope() == 0 && references_.empty()) return;
    ownership_.beginExpression(expr, [&](const ast::Variable& variable) {
        // The caller still needs a reference's value, and two references may be one variable.
        if (std::ranges::count(references_, &variable) > 0)
            return &variable == overwritten && references_.size() == 1;
        const bool isOfThisPass = loops_.empty() || variable.range.begin > loops_.back().loop->range.begin;
        return isLast_ || &variable == overwritten || (isOfThisPass && variable.lastUse < expr.range.end);
    });
}

/// Anything that is evaluated `later` and has effects may change a list that seems to have one owner.
FunctionBuilder::Borrowed FunctionBuilder::borrow(const Expr& expr, Effects later) {
    if (later == Effects::None) {
        if (const ListOperation* element = operationOf(expr, Method::Get))
            return {readList(*element), expr.type, false};
        if (const ast::NameRef* name = expr.as<ast::NameRef>())
            return {ownership_.lookAt(*name->variable), expr.type, false};
    }
    return {value(expr), expr.type, true};
}

void FunctionBuilder::giveBack(const Borrowed& borrowed) {
    if (borrowed.isCounted) lists_.release(borrowed.list, borrowed.type);
}

/// A Length or a Get. An element that is a list comes without a count: the list that holds it has one, even
/// when it is itself let go.
Operand FunctionBuilder::readList(const ListOperation& operation) {
    const Borrowed list = borrow(*operation.list, effectsOf(operation.arguments));
    const Operand index = operation.method == Method::Get ? value(*operation.arguments[0].value) : Operand();
    setLine(operation.name.range.begin);
    const Operand result =
        index ? lists_.load(list.list, list.type, lists_.position(list.list, list.type, index))
              : lists_.length(list.list, list.type);
    giveBack(list);
    return result;
}

Operand FunctionBuilder::lowerListOperation(const ListOperation& operation) {
    if (!operation.isChange()) {
        const Operand result = readList(operation);
        if (operation.type->isList()) lists_.retain(result, operation.type);
        return result;
    }
    // In `a.set(i, a.get(j)).set(j, a.get(i))`, reading before any change is made saves a copy.
    SmallVector<const ListOperation*, 2> chain{&operation};
    while (effectsOf(chain.back()->arguments) == Effects::None && changeOf(*chain.back()->list))
        chain.push_back(changeOf(*chain.back()->list));
    Operand list = value(*chain.back()->list);
    std::vector<ListChange> changes;
    for (std::size_t index = chain.size(); index-- > 0;) changes.push_back(prepareChange(*chain[index]));
    ownership_.dropUnneeded();
    for (const ListChange& change : changes) list = lists_.apply(list, change);
    return list;
}

ListChange FunctionBuilder::prepareChange(const ListOperation& operation) {
    ListChange change{operation.method, operation.type, shared_.lineAt(operation.name.range.begin)};
    const Expr& last = *operation.arguments.back().value;
    if (operation.method != Method::Push)
        change.index = heldValue(*operation.arguments[0].value, last.effects);
    if (operation.method != Method::Remove) change.element = value(last);
    return change;
}

/// `++`, `==` or `!=`.
Operand FunctionBuilder::lowerListBinary(const ast::Binary& top) {
    const Operand shape = ListCode::shapeOf(top.left->type);
    if (top.op != ast::Operator::Join) {
        const Borrowed left = borrow(*top.left, top.right->effects);
        const Borrowed right = borrow(*top.right, Effects::None);
        const Operand isEqual = callRoutine(tac::Routine::ListsEqual, {left.list, right.list, shape});
        giveBack(left);
        giveBack(right);
        return top.op == ast::Operator::Equal
                   ? isEqual
                   : out_.compare(tac::Condition::Eq, isEqual, Operand::zero(Type::I32));
    }
    const ast::LeftSpine spine(top);
    Operand list = value(spine.first());
    for (const ast::Binary* binary : spine) {
        const Borrowed more = borrow(*binary->right, Effects::None);
        ownership_.dropUnneeded();
        list = callRoutine(tac::Routine::AppendToList, {list, more.list, shape});
        giveBack(more);
    }
    return list;
}

/// False if the statement is not one that changes a variable's list in place.
bool FunctionBuilder::changeInPlace(const Expr& statement) {
    const ListOperation* operation = changeMadeBy(statement);
    if (!operation) return false;
    std::vector<const ListOperation*> path;
    for (const Expr* step = operation->list; step->is<ListOperation>(); step = path.back()->list)
        path.push_back(step->as<ListOperation>());
    std::ranges::reverse(path);
    tac::Operands indexes;
    for (const ListOperation* step : path)
        indexes.push_back(heldValue(*step->arguments[0].value, operation->effects));
    const ListChange change = prepareChange(*operation);
    ownership_.dropUnneeded();

    // Each list on the way down is unshared, and put back where it came from.
    const Operand variable = scalarOf(*rootOfElement(*operation->list)->variable);
    Operand list = snapshot(variable);
    std::function<void(Operand)> putBack = [&](Operand own) { out_.copy(variable, own); };
    for (std::size_t level = 0; level < path.size(); ++level) {
        setLine(path[level]->name.range.begin);
        const ast::Type* type = path[level]->list->type;
        const Operand at = lists_.position(list, type, indexes[level]);
        const Operand own = lists_.unshare(list, type);
        putBack(own);
        putBack = [this, own, type, at](Operand inner) { lists_.store(own, type, at, inner); };
        list = lists_.load(own, type, at);
    }
    putBack(lists_.apply(list, change));
    return true;
}

} // namespace floorc::lower
