// A step that changes a list first tests that it has one owner. If it has more, the runtime copies it
// (copy-on-write).
#include "lower/lists/code.h"

#include "lower/heap_layout.h"

namespace floorc::lower {

using tac::Condition;
using tac::Op;
using tac::Operand;
using tac::Type;
using Method = ast::ListOperation::Method;

namespace {

constexpr Operand null = Operand::zero(Type::Ptr);

} // namespace

int ListChange::growth() const {
    if (method == Method::Set) return 0;
    return method == Method::Push ? 1 : -1;
}

Operand ListCode::shapeOf(const ast::Type* type) {
    int shape = 0;
    for (type = type->element; type->isList(); type = type->element) shape += 4;
    return int32(shape + (type->isString() ? 2 : type->isBoolean() ? 1 : 0));
}

/// A step in line takes several blocks. Once a function has this many, whole steps are left to the runtime,
/// or a very long function would take minutes to compile.
bool ListCode::isCrowded() const {
    constexpr std::size_t manyBlocks = 20000;
    return out_.blockCount() > manyBlocks;
}

/// Goes on in a new block where the condition holds, and gives the way out for where it does not.
Exits ListCode::unless(Condition condition, Operand a, Operand b) {
    Outcome outcome = out_.branch(condition, a, b);
    out_.startBlock(outcome.whenTrue);
    return std::move(outcome.whenFalse);
}

Operand ListCode::field(Operand list, const ast::Type* type, Part part) {
    const int offset = part == Part::Length     ? layout::length
                       : part == Part::Capacity ? layout::capacity
                                                : layout::owners;
    return out_.load(Type::I32, list, offset, shared_.regionOf(type, part));
}

void ListCode::addOwners(Operand list, const ast::Type* type, int change) {
    if (isCrowded()) {
        shared_.call(out_, tac::Routine::AddOwners, {list, int32(change)});
        return;
    }
    const Exits empty = unless(Condition::Ne, list, null);
    const Operand owners = out_.compute(Op::Add, Type::I32, {field(list, type, Part::Owners), int32(change)});
    out_.store(Type::I32, list, owners, layout::owners, shared_.regionOf(type, Part::Owners));
    out_.join(empty);
}

/// A list of lists that loses its last owner no longer owns its elements. This goes down one level only,
/// because an element may still be looked at, and then its own elements must keep their counts.
void ListCode::release(Operand list, const ast::Type* type) {
    addOwners(list, type, -1);
    if (!type->element->isList() || isCrowded()) return;
    Exits done = unless(Condition::Ne, list, null);
    done.append(unless(Condition::Eq, field(list, type, Part::Owners), int32(0)));
    const Operand left = field(list, type, Part::Length);
    const tac::BlockId top = out_.startBlock();
    done.append(unless(Condition::Gt, left, int32(0)));
    out_.copy(left, out_.compute(Op::Sub, Type::I32, {left, int32(1)}));
    addOwners(load(list, type, left), type->element, -1);
    out_.jumpTo(top);
    out_.startBlock(done);
}

Operand ListCode::length(Operand list, const ast::Type* type) {
    if (isCrowded()) return shared_.call(out_, tac::Routine::ListLength, {list});
    const Operand length = out_.compute(Op::Copy, Type::I32, {int32(0)});
    const Exits empty = unless(Condition::Ne, list, null);
    out_.copy(length, field(list, type, Part::Length));
    out_.join(empty);
    return length;
}

Operand ListCode::position(Operand list, const ast::Type* type, Operand index) {
    if (isCrowded()) return shared_.call(out_, tac::Routine::ListPosition, {list, index, int32(out_.line)});
    const bool hasChecks = shared_.program.settings.hasChecks;
    return positionAmong(hasChecks ? length(list, type) : field(list, type, Part::Length), index);
}

void ListCode::checkAhead(Operand list, int growth, const ListChange& change) {
    if (!change.index || !shared_.program.settings.hasChecks) return;
    out_.line = change.line;
    const Operand count = length(list, change.type);
    positionAmong(growth == 0 ? count : out_.compute(Op::Add, Type::I32, {count, int32(growth)}),
                  change.index);
}

Operand ListCode::positionAmong(Operand count, Operand index) {
    const Operand position = out_.compute(Op::Copy, Type::I32, {index});
    // One comparison accepts the usual index, from 0 and in range.
    Exits inside = unless(Condition::AboveEq, index, count);
    out_.copy(position, out_.compute(Op::Add, Type::I32, {index, count}));
    if (shared_.program.settings.hasChecks) {
        inside.append(unless(Condition::AboveEq, position, count));
        shared_.call(out_, tac::Routine::FailIndex, {index, count, int32(out_.line)});
    }
    out_.join(inside);
    return position;
}

Operand ListCode::load(Operand list, const ast::Type* type, Operand position) {
    const Operand address =
        out_.compute(Op::Element, Type::Ptr, {list, position}, shared_.program.sizeOf(type->element));
    return out_.load(shared_.storedType(type->element), address, layout::listElements,
                     shared_.regionOf(type, Part::Elements));
}

void ListCode::store(Operand list, const ast::Type* type, Operand position, Operand value) {
    const Operand address =
        out_.compute(Op::Element, Type::Ptr, {list, position}, shared_.program.sizeOf(type->element));
    out_.store(shared_.storedType(type->element), address, value, layout::listElements,
               shared_.regionOf(type, Part::Elements));
}

/// With no `room`, the list keeps its length.
Operand ListCode::ownByCall(Operand list, const ast::Type* type, Operand room) {
    if (!room) room = field(list, type, Part::Length);
    return shared_.call(out_, tac::Routine::OwnList, {list, room, shapeOf(type)});
}

/// The list itself where control is now, and the runtime's copy of it by way of `slow`.
Operand ListCode::ownUnless(const Exits& slow, Operand list, const ast::Type* type, Operand room) {
    const Operand own = out_.compute(Op::Copy, Type::Ptr, {list});
    const Exits done = out_.jump();
    out_.startBlock(slow);
    out_.copy(own, ownByCall(list, type, room));
    out_.startBlock(done);
    return own;
}

/// The list is not empty, since an index into it has been checked.
Operand ListCode::unshare(Operand list, const ast::Type* type) {
    if (isCrowded()) return ownByCall(list, type, {});
    return ownUnless(unless(Condition::Le, field(list, type, Part::Owners), int32(1)), list, type, {});
}

Operand ListCode::makeRoom(Operand list, const ast::Type* type, Operand count, Operand longer) {
    if (isCrowded()) return ownByCall(list, type, longer);
    Exits slow = unless(Condition::Ne, list, null);
    slow.append(unless(Condition::Le, field(list, type, Part::Owners), int32(1)));
    slow.append(unless(Condition::Lt, count, field(list, type, Part::Capacity)));
    return ownUnless(slow, list, type, longer);
}

Operand ListCode::push(Operand list, const ListChange& change) {
    const ast::Type* type = change.type;
    const Operand count = length(list, type);
    const Operand longer = out_.compute(Op::Add, Type::I32, {count, int32(1)});
    const Operand own = makeRoom(list, type, count, longer);
    out_.store(Type::I32, own, longer, layout::length, shared_.regionOf(type, Part::Length));
    store(own, type, count, change.element);
    return own;
}

Operand ListCode::apply(Operand list, const ListChange& change) {
    out_.line = change.line;
    if (change.method == Method::Push) return push(list, change);
    const ast::Type* type = change.type;
    const Operand at = position(list, type, change.index);
    const Operand own = unshare(list, type);
    if (type->element->isList()) release(load(own, type, at), type->element);
    if (change.method == Method::Set)
        store(own, type, at, change.element);
    else
        shared_.call(out_, tac::Routine::RemoveFromList, {own, at, shapeOf(type)});
    return own;
}

void ListCode::vacate(const ListElement& element) {
    if (isCrowded()) return;
    Exits skipped;
    Operand list = element.list;
    const ast::Type* type = element.type;
    for (std::size_t level = 0; level < element.indexes.size(); ++level) {
        skipped.append(unless(Condition::Ne, list, null));
        skipped.append(unless(Condition::Le, field(list, type, Part::Owners), int32(1)));
        const Operand count = field(list, type, Part::Length);
        const Operand at = out_.compute(Op::Copy, Type::I32, {element.indexes[level]});
        const Exits fromStart = unless(Condition::Lt, at, int32(0));
        out_.copy(at, out_.compute(Op::Add, Type::I32, {at, count}));
        out_.join(fromStart);
        skipped.append(unless(Condition::Below, at, count));
        const Operand inner = load(list, type, at);
        if (level + 1 == element.indexes.size()) store(list, type, at, null);
        list = inner;
        type = type->element;
    }
    release(list, type);
    out_.join(skipped);
}

} // namespace floorc::lower
