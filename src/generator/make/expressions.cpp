// Random expressions of each type. `depth` bounds the levels of operators.
#include "generator/make/maker.h"

namespace floorc::generator {

Type Maker::scalarType() {
    return {random_.among(dialect_.scalars)};
}

Op Maker::anyComparison() {
    return random_.among(
        {Op::Less, Op::LessOrEqual, Op::Greater, Op::GreaterOrEqual, Op::Equal, Op::NotEqual});
}

/// An array must be in reach of a variable.
Expr* Maker::expression(Type type, int depth) {
    if (type.isArray()) return place(type, false);
    if (type.kind == Kind::Object) return object(type, depth);
    if (depth <= 0 || random_.chance(10)) return leaf(type);
    if (allowsEffects()) {
        if (Expr* input = !dialect_.isPascalLike && random_.chance(8) ? anyInput(type) : nullptr)
            return input;
        if (Expr* called = random_.chance(20) ? anyCall(type, depth - 1) : nullptr) return called;
        if (Expr* target = dialect_.isCppLike && random_.chance(6) ? place(type, true) : nullptr)
            return assignment(target, depth - 1);
    }
    switch (type.kind) {
    case Kind::Integer: return integer(depth);
    case Kind::Real: return real(depth);
    case Kind::Boolean: return condition(depth);
    case Kind::String: return operation(Op::Join, {expression(type, depth - 1), leaf(type)});
    default: return leaf(type);
    }
}

/// For a place that takes an integer as well as a real.
Expr* Maker::convertible(Type type, int depth) {
    if (type.is(Kind::Real) && random_.chance(25))
        return operation(Op::ToReal, {expression(integerType, depth)});
    return expression(type, depth);
}

Expr* Maker::leaf(Type type) {
    if (type.is(Kind::Boolean) && (!dialect_.has(Kind::Boolean) || random_.chance(60))) return comparison(0);
    Expr* found = random_.chance(85) ? place(type, false) : nullptr;
    return found ? found : anyConstant(type);
}

Expr* Maker::anyConstant(Type type) {
    using Real = std::pair<double, const char*>;
    switch (type.kind) {
    case Kind::Boolean: return literal(type, random_.between(0, 1));
    case Kind::Char:
        return literal(type, random_.chance(80) ? random_.between('a', 'z')
                                                : random_.among({'\\', '\'', '"', '#'}));
    case Kind::Real: {
        const Real chosen = random_.among<Real>({{0.0, "0.0"},
                                                 {1.0, "1.0"},
                                                 {2.0, "2.0"},
                                                 {0.5, "0.5"},
                                                 {0.1, "0.1"},
                                                 {3.0, "3.0"},
                                                 {7.25, "7.25"},
                                                 {1e-5, "1.0e-5"},
                                                 {42.0, "0.420E+2"},
                                                 {1e16, "1.0e16"},
                                                 {2147483648.0, "2147483648.0"}});
        return node({.type = type, .real = chosen.first, .text = chosen.second});
    }
    case Kind::String:
        return node(
            {.type = type,
             .text = random_.among({"", "a", "b", "ab", "abc", "%d", "x y", "\"", "\\", "0123456789"})});
    default: return constant(anyInteger());
    }
}

/// Null if the program reads nothing, or the language cannot read this type.
Expr* Maker::anyInput(Type type) {
    if (!request_.readsInput || (type.is(Kind::Boolean) && !dialect_.isCppLike)) return nullptr;
    return operation(Op::Read, {anyConstant(type), anyConstant(type), anyConstant(type)});
}

Expr* Maker::integer(int depth) {
    const auto operand = [&] { return expression(integerType, depth - 1); };
    if (dialect_.isPythonLike && random_.chance(10)) return rounding();
    if (random_.chance(20)) return division(depth);
    if (random_.chance(8)) return identity(depth);
    if (random_.chance(6)) return bounded(depth).expr;
    if (random_.chance(5)) return operation(Op::Negate, {operand()});
    const Op op = random_.among({Op::Add, Op::Add, Op::Add, Op::Subtract, Op::Subtract, Op::Multiply});
    if (random_.chance(15)) return operation(op, {anyConstant(integerType), operand()});
    return operation(op, {operand(), random_.chance(25) ? anyConstant(integerType) : operand()});
}

Expr* Maker::division(int depth) {
    const Op op = random_.chance(dialect_.hasRemainder ? 50 : 15) ? Op::Remainder : Op::Divide;
    Expr* dividend = expression(integerType, op == Op::Remainder && !dialect_.hasRemainder ? 0 : depth - 1);
    if (random_.chance(20)) {
        // A shift does for a division only if the dividend cannot be negative.
        const Bounded near = bounded(0);
        dividend = plus(near.expr, -near.low - random_.between(0, 1));
    }
    std::int64_t value = random_.chance(50) ? random_.among({2, 4, 8, 16, 256, 4096, -2, -8}) : anyInteger();
    if (value == 0) value = -1;
    if (random_.chance(request_.mayFail ? 60 : 75))
        return operation(op, {dividend, random_.chance(80) ? constant(value) : known(value)});

    Expr* divisor = random_.chance(60) ? nearlyZero() : expression(integerType, depth - 1);
    Expr* risky = operation(op, {dividend, divisor});
    // An odd number is never zero.
    Expr* odd = plus(operation(Op::Multiply, {divisor, constant(2)}), 1);
    Expr* safe = operation(op, {dividend, request_.isCpp ? constant(7) : odd});
    risky->fallback = safe;
    return random_.chance(request_.mayFail ? 90 : 50) ? risky : safe;
}

/// Shapes that a simplifier has rules for, or that are one step away from such a shape.
Expr* Maker::identity(int depth) {
    Expr* x = quietly([&] { return expression(integerType, depth > 1 ? 1 : 0); });
    const auto other = [&] { return random_.chance(60) ? anyConstant(integerType) : leaf(integerType); };
    const auto anyOp = [&] { return random_.among({Op::Add, Op::Subtract, Op::Multiply}); };
    const Op outer = anyOp();
    const Op inner = anyOp();
    Expr* y = other();
    Expr* factor = constant(random_.among({2, 3, 4, 8, -1, -4, 10, 65536}));
    switch (random_.between(0, 7)) {
    case 0: return operation(outer, {operation(inner, {x, y}), other()});
    case 1: return operation(outer, {other(), operation(inner, {y, x})});
    case 2: return operation(outer, {operation(inner, {x, y}), random_.among({x, y})});
    case 3: return operation(outer, {random_.among({x, y}), operation(inner, {x, y})});
    case 4: return operation(Op::Divide, {operation(Op::Multiply, {x, factor}), factor});
    case 5:
        return operation(Op::Subtract,
                         {x, operation(Op::Multiply, {operation(Op::Divide, {x, factor}), factor})});
    case 6: return operation(outer, {operation(Op::Negate, {x}), operation(Op::Negate, {y})});
    default: return operation(outer, {operation(inner, {x, y}), operation(inner, {x, other()})});
    }
}

Expr* Maker::real(int depth) {
    Expr* sure = expression(realType, depth - 1);
    if (random_.chance(10)) return operation(Op::Negate, {sure});
    const Op op = random_.among({Op::Add, Op::Add, Op::Subtract, Op::Subtract, Op::Multiply, Op::Divide});
    Expr* other = convertible(realType, depth - 1);
    return random_.chance(50) ? operation(op, {sure, other}) : operation(op, {other, sure});
}

Expr* Maker::condition(int depth) {
    if (depth <= 0 || random_.chance(60)) return comparison(depth);
    if (!dialect_.groupsConditions || request_.isPython) return flatCondition(depth);
    const auto operand = [&] { return expression(booleanType, depth - 1); };
    if (random_.chance(25)) return operation(Op::Not, {operand()});
    const Op op = random_.among({Op::And, Op::Or});
    return operation(op, {operand(), operand()});
}

/// A condition that needs no brackets.
Expr* Maker::flatCondition(int depth) {
    const auto factor = [&] {
        Expr* test = comparison(depth - 1);
        return random_.chance(30) ? operation(Op::Not, {test}) : test;
    };
    const auto term = [&] {
        return random_.chance(45) ? operation(Op::And, {factor(), factor()}) : factor();
    };
    Expr* whole = term();
    for (std::int64_t more = random_.between(0, depth); more > 0; --more)
        whole = operation(Op::Or, {whole, term()});
    return whole;
}

Expr* Maker::comparison(int depth) {
    if (dialect_.isPythonLike && random_.chance(10)) return divisibility();
    if (random_.chance(25)) return edgeTest();
    const Op op = anyComparison();
    const Op equality = random_.among({Op::Equal, Op::NotEqual});
    if (random_.chance(20)) {
        Expr* rest = operation(Op::Remainder, {leaf(integerType), constant(random_.among({2, 2, 3, 4, 8}))});
        return operation(equality, {rest, constant(random_.among({0, 0, 1, -1}))});
    }
    if (random_.chance(8)) {
        // Overflow can make this go either way.
        Expr* x = leaf(integerType);
        return operation(op, {plus(x, anyInteger()), random_.chance(50) ? x : anyConstant(integerType)});
    }
    if (random_.chance(10) && !dialect_.isPascalLike) {
        const bool comparesArrays = dialect_.arrays != Arrays::Declared;
        const Variable* sample = random_.among(visible([&](const Variable& it) {
            return !it.isReserved && (it.type.is(Kind::Object) || (it.type.isArray() && comparesArrays));
        }));
        if (sample) return operation(equality, {place(sample->type, false), expression(sample->type, 0)});
    }
    Type type = scalarType();
    if (type.kind == Kind::Boolean && depth <= 0) type = integerType;
    if (type.kind == Kind::Real && random_.chance(30)) {
        // An infinity, or a NaN, which is neither less nor greater than anything.
        Expr* nothing = operation(Op::ToReal, {use(context_.zero)});
        Expr* odd = operation(Op::Divide, {random_.chance(70) ? literal(realType, 0) : leaf(type), nothing});
        return random_.chance(50) ? operation(op, {odd, leaf(type)}) : operation(op, {leaf(type), odd});
    }
    const bool isOrdered = type.kind == Kind::Integer || type.kind == Kind::Real ||
                           (type.kind == Kind::String && dialect_.arrays == Arrays::Values);
    return operation(isOrdered ? op : equality, {expression(type, depth - 1), convertible(type, depth - 1)});
}

/// Any way of changing a place.
Expr* Maker::assignment(Expr* place, int depth) {
    const Type type = place->type;
    const bool isNumber = type.is(Kind::Integer) || type.is(Kind::Real);
    const bool hasSteps = dialect_.isCppLike
                              ? isNumber || type.is(Kind::Char)
                              : isNumber && !dialect_.isPascalLike &&
                                    (place->op == Op::Variable || dialect_.arrays != Arrays::Values);
    if (hasSteps && random_.chance(12)) {
        Expr* step =
            operation(dialect_.isCppLike && random_.chance(50) ? Op::PreStep : Op::PostStep, {place});
        step->combine = random_.among({Op::Add, Op::Subtract});
        return step;
    }
    Expr* value = convertible(type, depth);
    if (type.is(Kind::String) && random_.chance(50))
        return store(place, operation(Op::Join, {place, leaf(type)}));
    // Building on the old value keeps earlier mistakes visible.
    if (!isNumber || random_.chance(40)) return store(place, value);
    Op op = random_.among({Op::Add, Op::Add, Op::Add, Op::Subtract, Op::Subtract, Op::Multiply});
    if (type.is(Kind::Integer) && random_.chance(10)) {
        op = random_.among({Op::Divide, Op::Remainder});
        value = constant(random_.among({2, 3, 16, -5, 1000}));
    }
    if (!dialect_.isCppLike || random_.chance(25)) return store(place, operation(op, {place, value}));
    Expr* update = operation(Op::Update, {place, value});
    update->combine = op;
    return update;
}

} // namespace floorc::generator
