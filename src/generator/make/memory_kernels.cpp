// Kernels for what a compiler believes about memory: that a new array need not be cleared, as it is filled
// before it is read, and that a load and a store may change places, as they reach different cells.
#include "generator/make/maker.h"

namespace floorc::generator {

/// Fills the whole array, or misses a part, or reads a part too soon. C++ has no zeros to be found there.
void Maker::fillMostly(Expr* array, Expr* length, Expr* round) {
    const std::int64_t flaw = request_.isCpp || random_.chance(35) ? -1 : random_.between(0, 8);
    const std::int64_t size = array->type.length;
    Stretch stretch{constant(flaw == 0 ? 1 : 0), length, size, flaw == 1 ? 2 : random_.among({1, 1, 1, -1})};
    if (flaw == 2) stretch.end = operation(Op::Subtract, {length, random_.among({constant(1), round})});
    if (flaw == 3) observe(elementAt(array, known(size - 1)));
    const Fill loop = [&] {
        over(stretch, [&](Expr* i) {
            Expr* value = plus(operation(Op::Add, {times(i, 3), round}), 1);
            Expr* mirrored = operation(Op::Subtract, {plus(length, -1), i});
            if (flaw == 4)
                value = operation(Op::Add, {value, elementAt(array, random_.among({i, mirrored}))});
            Expr* position = flaw == 5 ? operation(Op::Divide, {i, constant(2)}) : i;
            const Fill set = [&] { assign({elementAt(array, position), value}); };
            if (flaw != 6 && flaw != 7) return set();
            Expr* isMissed = operation(Op::Equal, {i, known(random_.between(0, size))});
            if (flaw == 7 && dialect_.isCppLike) {
                emitIf(isMissed, [&] { emit(Action::Break); });
                return set();
            }
            isMissed->op = Op::NotEqual;
            emitIf(isMissed, set);
        });
    };
    flaw == 8 ? emitIf(operation(Op::Equal, {round, constant(0)}), loop) : loop();
}

/// The array is made twice, so that the second finds what the first has left behind.
void Maker::fillKernel() {
    const std::int64_t size = affordable(random_.among({2, 3, 8, 17, 24, 40}), 14);
    const Type type{Kind::Integer, nullptr, 1, size};
    Expr* length = random_.chance(65) ? constant(size) : unknown(size);
    Expr* total = scalar(constant(0));
    over({constant(0), known(2), 2}, [&](Expr* round) {
        Expr* array =
            use(hiddenVariable(type, node({.op = Op::NewArray, .type = type, .operands = {length}})));
        fillMostly(array, length, round);
        over({constant(0), length, size}, [&](Expr* i) {
            mixInto(total, elementAt(array, i));
            assign({elementAt(array, i), plus(total, 1)});
        });
        addTo(total, elementAt(array, plus(use(context_.zero), size - 1)));
    });
    observe(total);
}

/// An array of constants, unless one element is not a constant, or is changed once the array has been read.
void Maker::tableKernel() {
    const std::int64_t size = random_.between(2, 6);
    const Type type{Kind::Integer, nullptr, 1, size};
    Expr* total = scalar(constant(0));
    over({constant(0), known(2), 2}, [&](Expr* round) {
        Expr* table =
            use(hiddenVariable(type, node({.op = Op::NewArray, .type = type, .operands = {constant(size)}})));
        for (std::int64_t i = 0; i < size; ++i)
            assign({elementAt(table, constant(i)), random_.chance(95) ? constant(anyInteger()) : round});
        mixInto(total, elementAt(table, plus(round, size - 2)));
        const Fill change = [&] { assign({elementAt(table, constant(1)), constant(5)}); };
        if (random_.chance(15)) change();
        if (random_.chance(15)) emitIf(operation(Op::Equal, {round, constant(0)}), change);
        mixInto(total, elementAt(table, round));
    });
    observe(total);
}

/// Loads and stores with no branch between them. Gives a value that depends on the loads.
Expr* Maker::loadsAndStores(const std::function<Expr*()>& anyPlace) {
    Exprs loaded{scalar(anyPlace())};
    for (std::int64_t count = random_.between(6, 16); count > 0; --count) {
        if (random_.chance(35)) {
            loaded.push_back(scalar(anyPlace()));
            continue;
        }
        // A product is slow, which tempts a scheduler to move later loads above its store.
        Expr* source = random_.chance(50) ? anyPlace() : random_.among(loaded);
        Expr* value = plus(times(source, random_.among({1, 1, 7, -11})), count);
        assign({anyPlace(), random_.chance(85) ? value : constant(count)});
    }
    Expr* total = anyPlace();
    for (Expr* value : loaded) total = operation(Op::Subtract, {times(total, 3), value});
    return total;
}

/// A function's two arrays or references are the same in one call, and not in another.
void Maker::aliasKernel() {
    if (!hasArrays()) {
        Function* helper = makeHelper({integerType, integerType, integerType}, [&](const Exprs& parameters) {
            for (Expr* parameter : parameters) parameter->variable->passing = Passing::Reference;
            return loadsAndStores([&] { return random_.among(parameters); });
        });
        const Exprs places{unknown(1), unknown(20), unknown(300)};
        const auto anyPlace = [&] { return operation(Op::Reference, {random_.among(places)}); };
        for (int calls = 0; calls < 2; ++calls)
            observe(scalar(callWith(helper, {anyPlace(), anyPlace(), anyPlace()})));
        for (Expr* place : places) observe(place);
        return;
    }
    constexpr std::int64_t reach = 2;
    Expr* array = kernelArray(Kind::Integer, 2 * reach + 1);
    Expr* other = kernelArray(Kind::Integer, 2 * reach + 1);
    Function* helper =
        makeHelper({array->type, other->type, integerType, integerType}, [&](const Exprs& parameters) {
            return loadsAndStores([&] {
                Expr* base = random_.among({parameters[2], parameters[2], parameters[3]});
                const std::int64_t offset = random_.between(0, reach);
                Expr* position = random_.chance(80) ? plus(base, offset) : constant(offset);
                return elementAt(random_.among({parameters[0], parameters[1]}), position);
            });
        });
    for (Expr* second : {array, other})
        observe(scalar(callWith(helper, {shared(array), shared(second), known(random_.between(0, reach)),
                                         known(random_.between(0, reach))})));
    observe(array);
}

} // namespace floorc::generator
