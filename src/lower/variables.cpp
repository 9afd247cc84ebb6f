// Variables, fields and elements: giving them room, and reaching them.
#include "lower/function_builder.h"
#include "lower/lower.h"

namespace floorc::lower {

using ast::Effects;
using tac::Op;
using tac::Operand;
using tac::Type;

namespace {

/// A larger array is allocated when it is reached, which keeps frames small and gives the room back early.
constexpr std::int64_t largestSlot = 1024;
/// Up to this many elements are cleared one by one, which lets the optimiser see them as variables.
constexpr std::int64_t mostClearedInLine = 8;

} // namespace

void FunctionBuilder::declare(const ast::Variable& variable) {
    setLine(variable.range.begin);
    if (variable.storage == ast::Storage::Static) return declareStatic(variable);
    Operand mark;
    if (variable.type->isArray()) {
        mark = allocateArray(variable);
    } else {
        const Operand scalar = newVariable(variable);
        if (!variable.initialiser || variable.isUsedInOwnInitialiser)
            out_.copy(scalar, Operand::zero(scalar.type()));
    }
    if (variable.initialiser) initialise(variable);
    if (mark || !labels_.empty()) enterScope(variable, mark);
    if (variable.type->isList()) ownership_.declare(variable);
}

void FunctionBuilder::declareStatic(const ast::Variable& variable) {
    const tac::GlobalId global = shared_.addStatic(variable);
    // Where a goto can skip the declaration, the variable can be seen before it has its value.
    if (!variable.initialiser || (labels_.empty() && shared_.initialiseStatic(variable))) return;
    auto& globals = shared_.module.globals;
    const Operand isReached =
        Operand::global(globals.add({.name = globals[global].name + ".reached", .size = 1}));
    const Outcome first = out_.branch(tac::Condition::Eq, out_.load(Type::I8, isReached), int32(0));
    out_.startBlock(first.whenTrue);
    // Set first, in case the initialiser calls this function again.
    out_.store(Type::I8, isReached, int32(1));
    initialise(variable);
    out_.join(first.whenFalse);
}

/// Returns the stack's mark from before the array, unless that is part of the frame.
Operand FunctionBuilder::allocateArray(const ast::Variable& variable) {
    const Type element = shared_.storedType(variable.type->element);
    const std::string name(variable.name.text());
    const bool isKnown = variable.length >= 0;
    const Operand length = isKnown ? int32(variable.length) : out_.convert(Type::I32, value(*variable.size));
    setLine(variable.range.begin);
    if (!isKnown && !program_.traits.isRuntime) out_.emit(Op::CheckSize, Type::I32, {length});

    Home& home = shared_.homes[variable.id];
    home.length = length;
    // Where a goto can skip the declaration, the array may turn out to be empty.
    if (!isKnown || !labels_.empty()) {
        home.length = newNamed(Type::I32, name + lengthSuffix);
        out_.copy(home.length, length);
    }
    Operand mark;
    if (const std::int64_t size = program_.sizeOf(variable); isKnown && size <= largestSlot) {
        home.value =
            Operand::slot(function_.slots.add({std::max<std::int64_t>(size, 1), function_.names.add(name)}));
    } else {
        mark = out_.compute(Op::StackSave, Type::Ptr, {});
        home.value = newNamed(Type::Ptr, name);
        tac::Instruction& allocation = out_.emit(Op::StackAllocate, Type::Ptr, {length});
        allocation.offset = shared_.module.sizeOf(element);
        allocation.result = home.value.var();
    }
    clear(home.value, length, element);
    return mark;
}

void FunctionBuilder::clear(Operand address, Operand length, Type element) {
    const int size = shared_.module.sizeOf(element);
    if (length.isInteger() && length.value() <= mostClearedInLine) {
        for (int index = 0; index < length.value(); ++index)
            out_.store(element, address, Operand::zero(tac::valueType(element)), index * size);
        return;
    }
    Operand bytes = out_.convert(shared_.module.word, length);
    if (size > 1)
        bytes = bytes.isInteger() ? word(bytes.value() * size)
                                  : out_.compute(Op::Mul, bytes.type(), {bytes, word(size)});
    if (!program_.traits.isRuntime) {
        callRoutine(tac::Routine::FillBytes, {address, bytes, int32(0)});
        return;
    }
    // The runtime cannot call its routines as externals, so it clears its few arrays with a loop.
    const Operand left = snapshot(bytes);
    const tac::BlockId top = out_.startBlock();
    const Outcome more = out_.branch(tac::Condition::Gt, left, word(0));
    out_.startBlock(more.whenTrue);
    out_.copy(left, out_.compute(Op::Sub, left.type(), {left, word(size)}));
    out_.store(element, out_.compute(Op::Add, Type::Ptr, {address, left}),
               Operand::zero(tac::valueType(element)));
    out_.jumpTo(top);
    out_.startBlock(more.whenFalse);
}

/// Runs the initialiser of a variable that has its room already.
void FunctionBuilder::initialise(const ast::Variable& variable) {
    setLine(variable.range.begin);
    if (!variable.type->isArray()) {
        Operand initial;

        withMoves(*variable.initialiser, [&] { initial = value(*variable.initialiser); });

        return write(placeOf(variable, self_), initial);
    }
    const ast::String* text = variable.initialiser->as<ast::String>();
    const Array array = arrayOf(variable, self_);
    const auto count = static_cast<std::int64_t>(text->bytes.size());
    // This guards memory against the program's own declaration, so --no-checks keeps it.
    if (variable.length < 0) out_.emit(Op::CheckIndex, Type::I32, {int32(count), array.length});
    if (count >= mostClearedInLine && !program_.traits.isRuntime) {
        callRoutine(tac::Routine::CopyBytes,
                    {array.address, shared_.addString(text->bytes), word(count + 1)});
    } else {
        for (int index = 0; index <= count; ++index)
            out_.store(Type::I8, array.address,
                       int32(index < count ? static_cast<unsigned char>(text->bytes[index]) : 0), index,
                       array.region);
    }
}

Operand FunctionBuilder::scalarOf(const ast::Variable& variable) {
    const Operand home = shared_.homes[variable.id].value;
    if (variable.function == source_ && !home.isGlobal()) return home;
    Operand& alias = outsiders_[variable.id.index()];
    if (alias) return alias;
    alias = newVariable(variable);
    if (!home.isGlobal()) describe(variable, {alias});
    if (home.isGlobal())
        function_.scope.aliases.push_back({tac::Alias::Kind::Global, alias.var(), home});
    else
        function_.scope.aliases.push_back({tac::Alias::Kind::Outer, alias.var(),
                                           Operand::addressOf(home.var()),
                                           ModuleBuilder::idOf(*variable.function)});
    return alias;
}

/// The object that a member is taken from, which is not null. `later` is what may happen before it is used.
Operand FunctionBuilder::objectOf(const ast::NameRef& member, Effects later) {
    if (!member.object) return self_;
    const Operand object = heldValue(*member.object, later);
    setLine(member.name.range.begin);
    if (hasChecks() && !member.object->is<ast::New>() && !member.object->is<ast::Self>())
        out_.emit(Op::CheckNull, Type::Ptr, {object});
    return object;
}

Place FunctionBuilder::placeOf(const Expr& expr, Effects later) {
    if (const ast::Index* index = expr.as<ast::Index>()) return elementOf(*index, later);
    const auto& name = expr.to<ast::NameRef>();
    return placeOf(*name.variable, objectOf(name, later));
}

Place FunctionBuilder::placeOf(const ast::Variable& variable, Operand object) {
    if (variable.storage != ast::Storage::Field) return {.variable = scalarOf(variable)};
    return {.address = object,
            .offset = variable.offset,
            .stored = shared_.storedType(variable.type),
            .region = shared_.regionOf(variable)};
}

Place FunctionBuilder::elementOf(const ast::Index& index, Effects later) {
    const Effects untilAccess = std::max(later, index.index->effects);
    if (const ast::Type* type = index.array->type; type->isHeapArray()) {
        const Operand array = checkedArray(*index.array, untilAccess);
        const Operand position = value(*index.index);
        setLine(index.range.end - 1);
        if (hasChecks()) out_.emit(Op::CheckIndex, Type::I32, {position, lengthOf(array, type)});
        return heapElement(array, position, type);
    }
    const Array array = arrayOf(*index.array, untilAccess);
    const Operand position = value(*index.index);
    setLine(index.range.end - 1);
    const bool isInside = position.isInteger() && array.length.isInteger() && position.value() >= 0 &&
                          position.value() < array.length.value();
    if (hasChecks() && !isInside) out_.emit(Op::CheckIndex, Type::I32, {position, array.length});
    const Type stored = shared_.storedType(index.type);
    return {.address = out_.compute(Op::Element, Type::Ptr, {array.address, position},
                                    shared_.module.sizeOf(stored)),
            .stored = stored,
            .region = array.region};
}

Array FunctionBuilder::arrayOf(const Expr& expr, Effects later) {
    if (const ast::String* text = expr.as<ast::String>())
        return {shared_.addString(text->bytes), int32(static_cast<std::int64_t>(text->bytes.size()) + 1)};
    const auto& name = expr.to<ast::NameRef>();
    return arrayOf(*name.variable, objectOf(name, later));
}

Array FunctionBuilder::arrayOf(const ast::Variable& variable, Operand object) {
    if (variable.storage == ast::Storage::Field)
        return {offsetFrom(object, variable.offset), int32(variable.length), shared_.regionOf(variable)};
    const Home& home = shared_.homes[variable.id];
    return {home.value, home.length};
}

Operand FunctionBuilder::addressOf(const Place& place) {
    return place.variable ? Operand::addressOf(place.variable.var())
                          : offsetFrom(place.address, place.offset);
}

Operand FunctionBuilder::offsetFrom(Operand address, std::int32_t offset) {
    return offset == 0 ? address : out_.compute(Op::Add, Type::Ptr, {address, word(offset)});
}

Operand FunctionBuilder::read(const Place& place) {
    if (place.variable) return place.variable;
    return out_.load(place.stored, place.address, place.offset, place.region);
}

void FunctionBuilder::write(const Place& place, Operand value) {
    if (place.variable) return out_.copy(place.variable, value);
    out_.store(place.stored, place.address, value, place.offset, place.region);
}

} // namespace floorc::lower
