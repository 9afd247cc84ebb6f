// Nests of loops over matrices that are kept in flat arrays. A compiler may exchange two of the loops, or
// make several iterations of the outer one at a time, but only if no cell is then read or written out of
// turn. So the cells depend on their neighbours in every direction, rows may overlap, and two matrices may be
// one.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

Expr* Maker::cell(Expr* array, Expr* row, Expr* stride, Expr* column) {
    Expr* start = operation(Op::Multiply, {row, stride});
    return elementAt(array, random_.chance(85) ? operation(Op::Add, {start, column})
                                               : operation(Op::Add, {column, start}));
}

/// Both loops, in either order, and at times over a triangle. `margin` keeps the counters from the edges.
void Maker::overCells(const Nest& nest, std::int64_t margin, const std::function<void(Expr*, Expr*)>& fill) {
    const auto inside = [&](const Stretch& whole) {
        return Stretch{constant(margin), plus(whole.end, -margin), whole.iterations,
                       random_.among({1, 1, 1, 1, 1, 1, 1, 1, -1, 2})};
    };
    const bool isByColumns = random_.chance(60);
    const Stretch outer = inside(isByColumns ? nest.columns : nest.rows);
    Stretch inner = inside(isByColumns ? nest.rows : nest.columns);
    over(outer, [&](Expr* first) {
        if (random_.chance(15))
            (outer.iterations <= inner.iterations && random_.chance(50) ? inner.end : inner.start) = first;
        over(inner, [&](Expr* second) {
            isByColumns ? fill(second, first) : fill(first, second);
            if (random_.chance(6)) emit(Action::Print, {second});
        });
    });
}

void Maker::matrixProduct(const Nest& nest) {
    // The row, the column and the term, in the order of their loops.
    const std::vector<std::size_t> order = random_.among<std::vector<std::size_t>>(
        {{0, 1, 2}, {0, 1, 2}, {0, 1, 2}, {0, 2, 1}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}});
    const Stretch stretches[] = {nest.rows, nest.columns, nest.terms};
    Expr* counters[3] = {};
    const auto loop = [&](std::size_t level, const Fill& fill) {
        over(stretches[order[level]], [&](Expr* counter) {
            counters[order[level]] = counter;
            fill();
        });
    };
    const auto target = [&] { return cell(nest.target, counters[0], nest.stride, counters[1]); };
    const auto term = [&] {
        return operation(Op::Multiply, {cell(nest.left, counters[0], nest.terms.end, counters[2]),
                                        cell(nest.right, counters[2], nest.columns.end, counters[1])});
    };
    const Fill innermost = [&] {
        if (order[2] != 2 || random_.chance(30)) {
            if (order[2] == 2 && random_.chance(50))
                assign({target(), literal(nest.target->type.element(), 0)});
            return loop(2, [&] {
                Expr* place = target();
                addTo(place, term());
            });
        }
        Expr* sum = scalar(random_.chance(75) ? literal(nest.target->type.element(), 0) : target());
        loop(2, [&] { addTo(sum, term()); });
        assign({target(), sum});
    };
    loop(0, [&] { loop(1, innermost); });
}

/// Gives an integer that depends on the order of the iterations, if the nest makes one.
Expr* Maker::emitNest(const Nest& nest) {
    const Type type = nest.target->type.element();
    const std::int64_t shape = nest.terms.end ? -1 : random_.between(0, 6);
    if (shape < 0) matrixProduct(nest);
    Expr* total = shape == 0 ? scalar(literal(type, 0)) : nullptr;
    const auto typed = [&](Expr* value) { return type == realType ? operation(Op::ToReal, {value}) : value; };
    const auto update = [&](Expr* i, Expr* j) {
        Expr* here = cell(nest.target, i, nest.stride, j);
        Expr* mark = typed(operation(Op::Subtract, {times(i, 9), j}));
        const auto neighbour = [&] {
            Expr* row = plus(i, random_.between(-1, 1));
            Expr* column = plus(j, random_.between(-1, 1));
            return cell(random_.chance(75) ? nest.target : nest.left, row, nest.stride, column);
        };
        switch (shape) {
        case 0: return type == integerType && random_.chance(30) ? mixInto(total, here) : addTo(total, here);
        case 1: return assign({here, random_.chance(50) ? mark : operation(Op::Subtract, {mark, here})});
        case 2: return assign({here, cell(nest.left, j, nest.rows.end, i)});
        case 3: {
            // A matrix times a vector.
            Expr* sum = elementAt(nest.target, random_.among({i, j}));
            return addTo(sum, operation(Op::Multiply, {cell(nest.left, i, nest.stride, j),
                                                       elementAt(nest.right, random_.among({i, j}))}));
        }
        default: assign({here, operation(Op::Add, {neighbour(), random_.chance(60) ? mark : neighbour()})});
        }
    };
    if (shape >= 0) overCells(nest, shape > 3 ? 1 : 0, update);
    if (total && type == realType) observeLastBits(total);
    return total && type == integerType ? total : constant(0);
}

/// A real is printed with six digits, which would hide a sum that was made in another order.
Expr* Maker::lastBits(Expr* value) {
    Expr* large = realConstant(65536.0, "65536.0");
    return operation(Op::Subtract,
                     {value, operation(Op::Subtract, {operation(Op::Add, {value, large}), large})});
}

void Maker::observeLastBits(Expr* value) {
    observe(value);
    observe(lastBits(value));
}

void Maker::observeMatrix(Expr* array) {
    if (array->type.kind != Kind::Real) return observe(array);
    Expr* total = scalar(literal(realType, 0));
    Expr* bits = scalar(literal(realType, 0));
    overIndexes(array, [&](Expr* position) {
        Expr* item = elementAt(array, position);
        addTo(total, operation(Op::Multiply, {item, operation(Op::ToReal, {plus(position, 1)})}));
        addTo(bits, lastBits(item));
    });
    observe(total);
    observe(bits);
}

/// The nest is in a function, which cannot tell whether its arrays are the same.
void Maker::callNest(const Nest& nest) {
    const Type type = nest.target->type;
    const std::vector<Type> types{type, type, type, integerType, integerType, integerType, integerType};
    Function* helper = makeHelper(types, [&](const Exprs& parameters) {
        Nest inner = nest;
        inner.target = parameters[0];
        inner.left = parameters[1];
        inner.right = parameters[2];
        inner.rows.end = parameters[3];
        inner.columns.end = parameters[4];
        inner.stride = nest.stride == nest.columns.end ? parameters[4] : parameters[5];
        if (nest.terms.end) inner.terms.end = parameters[6];
        return emitNest(inner);
    });
    const auto callOn = [&](Expr* left, Expr* right) {
        observe(scalar(callWith(helper, {shared(nest.target), left, right, nest.rows.end, nest.columns.end,
                                         nest.stride, nest.terms.end ? nest.terms.end : constant(0)})));
    };
    callOn(nest.left, nest.right);
    if (!canAfford(helper->cost) || random_.chance(30)) return;
    random_.chance(50) ? callOn(shared(nest.target), nest.right) : callOn(nest.left, shared(nest.target));
}

void Maker::nestKernel() {
    const bool isConstant = random_.chance(20);
    const bool isProduct = hasArrays() && random_.chance(40);
    const auto anySize = [&] { return random_.among({0, 1, 2, 3, 3, 4, 4, 5, 5, 5, 6, 8, 8, 9}); };
    const auto upTo = [&](std::int64_t size) {
        return Stretch{constant(0), isConstant ? constant(size) : unknown(size), size};
    };
    const std::int64_t columns = anySize();
    const bool isSquare = random_.chance(35) && canAfford(4 * columns * columns * (isProduct ? columns : 4));
    const std::int64_t terms = !isProduct ? 1 : isSquare ? columns : anySize();
    const std::int64_t rows = isSquare ? columns : affordable(anySize(), 4 * columns * (terms + 3));
    Nest nest{.columns = upTo(columns)};
    nest.rows = isSquare ? nest.columns : upTo(rows);
    if (isProduct) nest.terms = isSquare ? nest.columns : upTo(terms);
    if (!hasArrays()) {
        Expr* total = scalar(constant(0));
        overCells(nest, 0, [&](Expr* i, Expr* j) {
            Expr* position = operation(Op::Add, {operation(Op::Multiply, {i, nest.columns.end}), j});
            random_.chance(50) ? addTo(total, position) : mixInto(total, position);
        });
        return observe(total);
    }

    // A stride below the number of columns makes the rows overlap.
    const std::int64_t stride =
        random_.chance(70) ? columns
                           : random_.among<std::int64_t>({columns + 1, columns - 1, columns / 2, 1, 0});
    nest.stride = stride == columns ? nest.columns.end : upTo(std::max<std::int64_t>(stride, 0)).end;
    std::int64_t length = std::max({rows * std::max(stride, columns), rows * terms, terms * columns});
    if (request_.mayFail && random_.chance(25)) length -= random_.between(1, columns + 1);
    const Kind kind = dialect_.has(Kind::Real) && random_.chance(30) ? Kind::Real : Kind::Integer;
    nest.target = kernelArray(kind, length);
    nest.left = random_.chance(15) ? nest.target : kernelArray(kind, length);
    nest.right = random_.chance(90) ? nest.left : nest.target;
    if (random_.chance(35))
        callNest(nest);
    else if (Expr* total = emitNest(nest); total->op != Op::Constant)
        observe(total);
    observeMatrix(nest.target);
}

} // namespace floorc::generator
