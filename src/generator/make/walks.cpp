// Loops that allocate while they walk over an array which nothing else refers to. An optimiser may keep only
// a running address for such a walk, and that may lie outside the array. The collector must not free it then.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

void Maker::makeCarrier() {
    Class& it = newClass(nullptr);
    Carrier carrier{.type = {Kind::Object, &it}};
    std::vector<Fill> fields{
        [&] { carrier.next = addField(it, "next", carrier.type); },
        [&] { carrier.other = addField(it, "other", carrier.type); },
        [&] { carrier.value = addField(it, freshName(Role::Scalar), integerType); },
        [&] { carrier.stamp = addField(it, freshName(Role::Scalar), integerType); },
        [&] { carrier.items = addField(it, freshName(Role::Array), walkedType()); },
    };
    // In any order, so that the array may be at either end of the object.
    while (!fields.empty()) {
        const auto chosen = fields.begin() + random_.between(0, std::ssize(fields) - 1);
        (*chosen)();
        fields.erase(chosen);
    }
    if (dialect_.classes == Classes::WithConstructors) {
        it.constructors.push_back(newFunction(it.name, Type()));
        it.constructors[0]->owner = &it;
    }
    carrier_ = carrier;
}

Expr* Maker::newCarrier() {
    const Type type = carrier_->type;
    return node({.op = Op::New, .type = type, .function = random_.among(type.objectClass->constructors)});
}

/// A new array on the heap, with its values. No statement but the caller's will use it.
Expr* Maker::shortLivedArray() {
    if (!carrier_) {
        Expr* array = use(hiddenVariable(walkedType(), newArray(walkedType())));
        fillArray(array);
        return array;
    }
    Expr* array = field(use(hiddenVariable(carrier_->type, newCarrier())), carrier_->items);
    populate(array);
    return array;
}

/// Puts something new in a variable. It is of the size that is walked, and so may take the place of an array
/// that was freed too soon.
void Maker::allocate(Expr* spare) {
    if (!carrier_) return assign({spare, operation(Op::Push, {spare, anyConstant(integerType)})});
    Expr* fresh = use(hiddenVariable(carrier_->type, newCarrier()));
    if (random_.chance(30)) populate(field(fresh, carrier_->items));
    assign({field(fresh, carrier_->value), known(anyInteger())});
    assign({field(fresh, carrier_->next), spare});
    assign({spare, fresh});
}

void Maker::walk(Expr* array) {
    const std::int64_t length = array->type.length;
    Expr* spare =
        use(carrier_ ? hiddenVariable(carrier_->type, newCarrier()) : hiddenVariable(walkedType(), nullptr));
    // The counter is the index plus `shift`, so an address made from the counter alone is outside the array.
    const std::int64_t shift = random_.chance(30) ? random_.between(-1, 1) : random_.between(-40, 40);
    const std::int64_t iterations = length - random_.between(0, 1);
    const bool isUp = random_.chance(50);
    const std::int64_t start = shift + (isUp ? 0 : length - 1);
    Variable* counter = newVariable(freshName(Role::Counter), integerType);
    const Counting counting{.counter = counter,
                            .start = random_.chance(70) ? constant(start) : knownVariable(start),
                            .limit = knownVariable(isUp ? start + iterations : start - iterations),
                            .step = constant(1),
                            .test = isUp ? Op::Less : Op::Greater,
                            .isUp = isUp,
                            .iterations = iterations,
                            .inside = Range{shift, shift + length - 1}};
    emitLoop(counting, dialect_.loops[0], [&] {
        Expr* item = elementAt(array, plus(use(counter), -shift));
        const bool allocatesFirst = random_.chance(60);
        if (allocatesFirst) allocate(spare);
        if (random_.chance(30)) assign({item, operation(Op::Add, {item, use(counter)})});
        observe(item);
        if (!allocatesFirst) allocate(spare);
    });
    std::erase(context_.variables, counter);
    observe(carrier_ ? field(spare, carrier_->value) : operation(Op::Length, {spare}));
}

void Maker::walkStatement() {
    Variable* old =
        random_.among(visible([&](const Variable& it) { return it.type == walkedType() && !it.isReserved; }));
    walk(old && random_.chance(30) ? use(old) : shortLivedArray());
}

} // namespace floorc::generator
