// A change to a list is made in two parts: its arguments are evaluated, and then it is applied. Between them,
// dead variables give up their counts, so that the change can often be made in place.
#include "lower/lists/expressions.h"

#include "ast/left_spine.h"
#include "lower/translate/expressions.h"

namespace floorc::lower {

using ast::Effects;
using ast::ListOperation;
using tac::Operand;
using tac::Type;

using Method = ListOperation::Method;

/// Anything that is evaluated `later` and has effects may change a list that seems to have one owner.
ListTranslator::Borrowed ListTranslator::borrow(const ast::Expr& expr, Effects later) {
    if (later == Effects::None) {
        if (const ListOperation* element = operationOf(expr, Method::Get))
            return {readList(*element), expr.type, false};
        if (const ast::NameRef* name = expr.as<ast::NameRef>())
            return {ownership_.lookAt(*name->variable), expr.type, false};
    }
    return {expressions_.value(expr), expr.type, true};
}

void ListTranslator::giveBack(const Borrowed& borrowed) {
    if (borrowed.isCounted) code_.release(borrowed.list, borrowed.type);
}

/// A Length or a Get. An element that is a list comes without a count: the list that holds it has one, even
/// when it is itself let go.
Operand ListTranslator::readList(const ListOperation& operation) {
    const Borrowed list = borrow(*operation.list, effectsOf(operation.arguments));
    const Operand index =
        operation.method == Method::Get ? expressions_.value(*operation.arguments[0].value) : Operand();
    context_.setLine(operation.name.range.begin);
    const Operand result = index
                               ? code_.load(list.list, list.type, code_.position(list.list, list.type, index))
                               : code_.length(list.list, list.type);
    giveBack(list);
    return result;
}

Operand ListTranslator::lowerOperation(const ListOperation& operation) {
    if (!operation.isChange()) {
        const Operand result = readList(operation);
        if (operation.type->isList()) code_.retain(result, operation.type);
        return result;
    }
    return lowerChanges(operation);
}

/// A chain such as `a.set(i, a.get(j)).set(j, a.get(i))`. All its arguments are evaluated before any change
/// is made, which saves a copy if they read the same list. Only a bad index could show that, so an index is
/// checked in its turn if anything after it may fail or have an effect.
Operand ListTranslator::lowerChanges(const ListOperation& last) {
    std::vector<const ListOperation*> chain;
    for (const ListOperation* link = &last; link; link = changeOf(*link->list)) chain.push_back(link);
    std::ranges::reverse(chain);
    std::size_t lastObservable = chain.size() - 1;
    while (lastObservable > 0 && !isObservable(chain[lastObservable]->arguments)) --lastObservable;

    Operand list = expressions_.value(*chain.front()->list);
    std::vector<ListChange> changes;
    int growth = 0;
    for (std::size_t link = 0; link < chain.size(); ++link) {
        const bool isOvertaken = link < lastObservable;
        ListChange change =
            prepareChange(*chain[link], isOvertaken ? last.effects : Effects::None, {list, last.type, {}});
        if (isOvertaken) code_.checkAhead(list, growth, change);
        growth += change.growth();
        changes.push_back(change);
    }
    ownership_.dropUnneeded();
    for (const ListChange& change : changes) list = code_.apply(list, change);
    return list;
}

/// Evaluates the arguments. `later` is what may happen between that and the change. `changed` leads to the
/// list that is to be changed. It is used only if that is read from a variable, and so not made by another
/// change.
ListChange ListTranslator::prepareChange(const ListOperation& operation, Effects later, ListElement changed) {
    ListChange change{operation.method, operation.type, context_.shared.lineAt(operation.name.range.begin)};
    const ast::Expr& last = *operation.arguments.back().value;
    if (operation.method != Method::Push)
        change.index = expressions_.heldValue(*operation.arguments[0].value, std::max(last.effects, later));
    if (operation.method == Method::Remove) return change;

    const ast::NameRef* root = rootOfElement(*operation.list);
    const bool overwritesList = operation.method == Method::Set && last.type->isList() && root;
    if (overwritesList) {
        changed.indexes.push_back(change.index);
        ownership_.beginOverwrite(std::move(changed), *root->variable, last);
    }
    change.element = expressions_.heldValue(last, later);
    if (overwritesList) ownership_.endOverwrite();
    return change;
}

Operand ListTranslator::lowerBinary(const ast::Binary& top) {
    const Operand shape = ListCode::shapeOf(top.left->type);
    if (top.op != ast::Operator::Join) {
        const Borrowed left = borrow(*top.left, top.right->effects);
        const Borrowed right = borrow(*top.right, Effects::None);
        const Operand isEqual =
            context_.callRoutine(tac::Routine::ListsEqual, {left.list, right.list, shape});
        giveBack(left);
        giveBack(right);
        return top.op == ast::Operator::Equal
                   ? isEqual
                   : out_.compare(tac::Condition::Eq, isEqual, Operand::zero(Type::I32));
    }
    const ast::LeftSpine spine(top);
    Operand list = expressions_.value(spine.first());
    for (const ast::Binary* binary : spine) {
        // Without a count of its own, the list could lose an element that is about to be overwritten.
        const Borrowed more =
            borrow(*binary->right, ownership_.isOverwriting() ? Effects::Calls : Effects::None);
        ownership_.dropUnneeded();
        list = context_.callRoutine(tac::Routine::AppendToList, {list, more.list, shape});
        giveBack(more);
    }
    return list;
}

void ListTranslator::print(const ast::Expr& list) {
    const Borrowed shown = borrow(list, Effects::None);
    context_.callRoutine(tac::Routine::PrintList, {shown.list, ListCode::shapeOf(list.type)});
    giveBack(shown);
}

/// Evaluates an edit's indexes from left to right, and checks each before the next. Nothing is changed yet.
ListTranslator::Path ListTranslator::followPath(const ListEdit& edit, Effects effects) {
    Path path;
    Operand list = environment_.scalarOf(*edit.root);
    for (std::size_t level = 0; level < edit.path.size(); ++level) {
        const ast::Expr& index = *edit.path[level].index;
        path.indexes.push_back(expressions_.heldValue(index, effects));
        // An index that passes a variable by reference may have changed the lists above it.
        if (index.effects == Effects::Assigns) {
            path.positions.clear();
            list = environment_.scalarOf(*edit.root);
        }
        for (std::size_t step = path.positions.size(); step <= level; ++step) {
            if (step > 0) list = code_.load(list, edit.path[step - 1].get->list->type, path.positions.back());
            path.positions.push_back(positionFor(*edit.path[step].get, list, path.indexes[step]));
        }
    }
    return path;
}

Operand ListTranslator::positionFor(const ListOperation& get, Operand list, Operand index) {
    context_.setLine(get.name.range.begin);
    return code_.position(list, get.list->type, index);
}

bool ListTranslator::changeInPlace(const ast::Expr& statement) {
    const std::optional<ListEdit> edit = editMadeBy(statement);
    if (!edit) return false;
    const ast::Assign* assign = statement.as<ast::Assign>();
    const Path path = followPath(*edit, assign ? assign->source->effects : statement.effects);
    const Operand variable = environment_.scalarOf(*edit->root);
    const ListChange change =
        prepareChange(*edit->change, Effects::None, {variable, edit->root->type, path.indexes});
    ownership_.dropUnneeded();

    // Each list on the way down is unshared, and put back where it came from.
    const bool mayHaveChanged = effectsOf(edit->change->arguments) == Effects::Assigns;
    Operand list = out_.snapshot(variable);
    std::function<void(Operand)> putBack = [&](Operand own) { out_.copy(variable, own); };
    for (std::size_t level = 0; level < edit->path.size(); ++level) {
        const ListOperation& get = *edit->path[level].get;
        const ast::Type* type = get.list->type;
        const Operand at =
            mayHaveChanged ? positionFor(get, list, path.indexes[level]) : path.positions[level];
        const Operand own = code_.unshare(list, type);
        putBack(own);
        putBack = [this, own, type, at](Operand inner) { code_.store(own, type, at, inner); };
        list = code_.load(own, type, at);
    }
    putBack(code_.apply(list, change));
    return true;
}

void ListTranslator::vacateTakenRow(List<ast::Stmt*> statements, std::size_t at) {
    const std::optional<ListEdit> putBack = findPutBack(statements, at);
    if (!putBack || !out_.isOpen()) return;
    ListElement row{environment_.scalarOf(*putBack->root), putBack->root->type, {}};
    // The indexes have just been computed without a failure, and nothing in them has changed.
    const auto addIndex = [&](const ast::Expr& index) {
        ownership_.wholeExpression(index, [&] { row.indexes.push_back(expressions_.value(index)); });
    };
    for (const ListEdit::Step& step : putBack->path) addIndex(*step.index);
    addIndex(*putBack->change->arguments[0].value);
    code_.vacate(row);
}

} // namespace floorc::lower
