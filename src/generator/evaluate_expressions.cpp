// The meaning of expressions and calls.
#include "base/internal_error.h"
#include "generator/evaluator.h"

#include <algorithm>
#include <utility>

namespace floorc::generator {
namespace {

constexpr int maxCallDepth = 100;
constexpr std::size_t maxLength = 190;

const Record& contents(const Value& value) {
    static const Record empty;
    return value.record ? *value.record : empty;
}

Value truth(bool isTrue) {
    return {.integer = isTrue ? 1 : 0};
}

template <class T>
bool compare(Op op, const T& a, const T& b) {
    switch (op) {
    case Op::Less: return a < b;
    case Op::LessOrEqual: return a <= b;
    case Op::Greater: return a > b;
    case Op::GreaterOrEqual: return a >= b;
    case Op::Equal: return a == b;
    default: return a != b;
    }
}

template <class T>
T arithmetic(Op op, T a, T b) {
    return op == Op::Add ? a + b : op == Op::Subtract ? a - b : a * b;
}

bool haveSameContents(const Value& a, const Value& b) {
    return a.integer == b.integer && contents(a).text == contents(b).text &&
           std::ranges::equal(contents(a).cells, contents(b).cells, haveSameContents);
}

const Function& overrider(const Function& method, const Class* objectClass) {
    for (; objectClass; objectClass = objectClass->base)
        for (const Function* candidate : objectClass->methods)
            if (candidate->name == method.name) return *candidate;
    return method;
}

} // namespace

Value Evaluator::keep(Record record) {
    return {.record = &records_.emplace_back(std::move(record))};
}

std::int64_t Evaluator::wrap(std::uint64_t bits) const {
    return rules_.integerBits == 32 ? static_cast<std::int32_t>(bits) : static_cast<std::int64_t>(bits);
}

Value Evaluator::valueOf(Expr& expr) {
    const auto operand = [&](std::size_t index) { return valueOf(*expr.operands[index]); };
    switch (expr.op) {
    case Op::Constant:
        return expr.type.is(Kind::String) ? keep({.text = expr.text}) : Value{expr.integer, expr.real};
    case Op::Null: return {};
    case Op::Self: return {.record = self_};
    case Op::Variable:
    case Op::Field:
    case Op::Element: return placeOf(expr);
    case Op::Length: {
        const Value array = operand(0);
        if (!array.record && rules_.dialect.arrays != Arrays::Values) failAtRunTime(expr);
        return {.integer = std::ssize(contents(array).cells)};
    }
    case Op::Negate:
        return expr.type.is(Kind::Real) ? Value{.real = -operand(0).real}
                                        : combine(expr, Op::Subtract, {}, operand(0));
    case Op::Not: return truth(!operand(0).integer);
    case Op::ToReal: return {.real = static_cast<double>(operand(0).integer)};
    case Op::Sign: return combine(expr, expr.combine, {}, operand(0));
    case Op::Group: return operand(0);
    case Op::And:
    case Op::Or: {
        const bool isDecided = (operand(0).integer != 0) == (expr.op == Op::Or);
        if (!isDecided) return truth(operand(1).integer != 0);
        if (rules_.isPlain) operand(1);
        return truth(expr.op == Op::Or);
    }
    case Op::Assign:
    case Op::Update:
    case Op::PreStep:
    case Op::PostStep: return assign(expr);
    case Op::Call:
    case Op::MethodCall:
    case Op::New: return call(expr);
    case Op::NewArray: return newArray(expr);
    case Op::Set:
    case Op::Push:
    case Op::Remove: return changedCopy(expr);
    case Op::InPlace: storeThrough(*expr.operands[0]->operands[0], operand(0)); return {};
    case Op::Read: return read(expr);
    case Op::Stop: giveUp();
    case Op::Reference: internalError("a reference that is not an argument");
    default: return binary(expr);
    }
}

Value& Evaluator::placeOf(Expr& expr) {
    if (expr.op == Op::Variable)
        return expr.variable->storage == Storage::Field ? self_->cells[expr.variable->index]
                                                        : *bindings_[expr.variable->index];
    const Value whole = valueOf(*expr.operands[0]);
    if (expr.op == Op::Element) {
        const std::size_t index = position(expr, whole, valueOf(*expr.operands[1]).integer);
        return whole.record->cells[index];
    }
    if (!whole.record) failAtRunTime(expr);
    return whole.record->cells[expr.variable->index];
}

std::size_t Evaluator::position(Expr& access, const Value& array, std::int64_t index) const {
    const std::int64_t length = std::ssize(contents(array).cells);
    if (index < 0 && rules_.dialect.arrays == Arrays::Values && !rules_.isPlain) index += length;
    if (index < 0 || index >= length) failAtRunTime(access);
    return static_cast<std::size_t>(index);
}

/// The Ioannina languages read a plain variable when its operation runs. Python has read it earlier.
Value Evaluator::readAgain(const Value& variable, const Value& earlier) const {
    if (rules_.isPython && variable.integer != earlier.integer) giveUp();
    return variable;
}

Value Evaluator::binary(Expr& expr) {
    Expr& left = *expr.operands[0];
    Value a = valueOf(left);
    const Value b = valueOf(*expr.operands[1]);
    if (rules_.dialect.isPascalLike && left.op == Op::Variable) a = readAgain(placeOf(left), a);

    if (expr.op == Op::Join) return join(expr, a, b);
    if (!expr.type.is(Kind::Boolean)) return combine(expr, expr.op, a, b);
    if (left.type.isArray() && rules_.dialect.arrays == Arrays::Values)
        return truth(compare(expr.op, haveSameContents(a, b), true));
    if (!left.type.isScalar()) return truth(compare(expr.op, a.record == b.record, true));
    if (left.type.kind == Kind::String) return truth(compare(expr.op, contents(a).text, contents(b).text));
    return truth(left.type.kind == Kind::Real ? compare(expr.op, a.real, b.real)
                                              : compare(expr.op, a.integer, b.integer));
}

Value Evaluator::combine(Expr& expr, Op op, const Value& a, const Value& b) {
    if (expr.type.kind == Kind::Real)
        return {.real = op == Op::Divide ? a.real / b.real : arithmetic(op, a.real, b.real)};
    if (op == Op::Divide || op == Op::Remainder) return {.integer = divide(expr, op, a.integer, b.integer)};
    const auto bits =
        arithmetic(op, static_cast<std::uint64_t>(a.integer), static_cast<std::uint64_t>(b.integer));
    if (rules_.isPython && !std::in_range<std::int32_t>(static_cast<std::int64_t>(bits))) giveUp(&expr);
    if (rules_.isPlain && std::abs(static_cast<std::int64_t>(bits)) > INT16_MAX) giveUp(&expr);
    return {.integer = expr.type.kind == Kind::Char ? static_cast<std::uint8_t>(bits) : wrap(bits)};
}

std::int64_t Evaluator::divide(Expr& expr, Op op, std::int64_t a, std::int64_t b) const {
    if (b == 0) failAtRunTime(expr);
    if (rules_.isPlain && (a < 0 || b < 0) && a % b != 0) giveUp(&expr);
    if (b != -1) {
        // Truncation has rounded up just when the exact quotient is negative and not whole.
        const bool isOneTooHigh = rules_.roundsDown && a % b != 0 && (a < 0) != (b < 0);
        if (isOneTooHigh) return op == Op::Divide ? a / b - 1 : a % b + b;
        return op == Op::Divide ? a / b : a % b;
    }
    if ((rules_.isCpp || (rules_.isPython && op == Op::Divide)) && a == INT32_MIN) giveUp(&expr);
    return op == Op::Divide ? wrap(0 - static_cast<std::uint64_t>(a)) : 0;
}

Value Evaluator::join(Expr& expr, const Value& a, const Value& b) {
    Record joined = contents(a);
    joined.text += contents(b).text;
    joined.cells.insert(joined.cells.end(), contents(b).cells.begin(), contents(b).cells.end());
    if (joined.text.size() + joined.cells.size() > maxLength) giveUp(&expr);
    return keep(std::move(joined));
}

Value Evaluator::assign(Expr& expr) {
    Value& place = placeOf(*expr.operands[0]);
    const Value old = place;
    const Value operand = expr.operands.size() > 1 ? valueOf(*expr.operands[1]) : Value{1, 1.0};
    place = expr.op == Op::Assign ? operand : combine(expr, expr.combine, old, operand);
    return expr.op == Op::PostStep ? old : place;
}

/// The constants take turns, so reads that are made in the wrong order get the wrong values.
Value Evaluator::read(Expr& expr) {
    Expr& chosen = *expr.operands[reads_++ % expr.operands.size()];
    const Value value = valueOf(chosen);
    switch (expr.type.kind) {
    case Kind::Char: input_ += static_cast<char>(value.integer); break;
    case Kind::Boolean: input_ += value.integer ? "true\n" : "false\n"; break;
    case Kind::Integer: input_ += std::to_string(value.integer) + '\n'; break;
    default: input_ += chosen.text + '\n'; break;
    }
    return value;
}

Value Evaluator::newArray(Expr& expr) {
    const std::int64_t length = valueOf(*expr.operands[0]).integer;
    if (length < 0) failAtRunTime(expr);
    if (length == 0 && rules_.isCpp) giveUp(&expr);
    if (std::cmp_greater(length, maxLength)) giveUp(&expr);
    Record array{.cells = std::vector<Value>(static_cast<std::size_t>(length))};
    if (expr.operands.size() > 1)
        for (std::size_t i = 0; const char letter : expr.operands[1]->text)
            array.cells[i++].integer = static_cast<unsigned char>(letter);
    return keep(std::move(array));
}

Value Evaluator::changedCopy(Expr& expr) {
    const Value array = valueOf(*expr.operands[0]);
    const Value first = valueOf(*expr.operands[1]);
    const Value second = expr.op == Op::Set ? valueOf(*expr.operands[2]) : Value();
    if (expr.op == Op::Push) return join(expr, array, keep({.cells = {first}}));
    const std::size_t index = position(expr, array, first.integer);
    Record copy = contents(array);
    if (expr.op == Op::Set)
        copy.cells[index] = second;
    else
        copy.cells.erase(copy.cells.begin() + static_cast<std::ptrdiff_t>(index));
    return keep(std::move(copy));
}

/// The chain is a variable, or an element of such a chain. Its indexes have no effects.
void Evaluator::storeThrough(Expr& chain, const Value& value) {
    if (chain.op == Op::Variable) {
        placeOf(chain) = value;
        return;
    }
    const Value array = valueOf(*chain.operands[0]);
    Record copy = contents(array);
    copy.cells[position(chain, array, valueOf(*chain.operands[1]).integer)] = value;
    storeThrough(*chain.operands[0], keep(std::move(copy)));
}

Value Evaluator::call(Expr& expr) {
    std::span<Expr* const> arguments = expr.operands;
    if (expr.op == Op::New) {
        const Class* objectClass = expr.type.objectClass;
        const Value object = keep({objectClass, std::vector<Value>(objectClass->fieldCount)});
        if (expr.function) enter(*expr.function, arguments, object.record);
        return object;
    }
    Record* self = self_;
    if (expr.op == Op::MethodCall) {
        self = valueOf(*arguments[0]).record;
        if (!self) giveUp(&expr);
        arguments = arguments.subspan(1);
    }
    const bool isVirtual = expr.function->owner && rules_.dialect.classes == Classes::Virtual;
    return enter(isVirtual ? overrider(*expr.function, self->objectClass) : *expr.function, arguments, self);
}

Value Evaluator::enter(const Function& function, std::span<Expr* const> arguments, Record* self) {
    struct Slot {
        Value value;
        Value* argument = nullptr;
        Value* outerBinding = nullptr;
    };
    const std::size_t count = arguments.size();
    std::vector<Slot> slots(count + function.locals.size());
    const auto variable = [&](std::size_t i) {
        return i < count ? function.parameters[i] : function.locals[i - count];
    };
    for (std::size_t i = 0; i < count; ++i) {
        Expr& argument = *arguments[i];
        if (argument.op == Op::Reference)
            slots[i].argument = &placeOf(*argument.operands[0]);
        else if (argument.op == Op::Variable && rules_.dialect.isPascalLike)
            slots[i] = {.value = placeOf(argument), .argument = &placeOf(argument)};
        else
            slots[i].value = valueOf(argument);
    }
    for (std::size_t i = 0; i < slots.size(); ++i) {
        Slot& slot = slots[i];
        if (slot.argument) slot.value = readAgain(*slot.argument, slot.value);
        const bool isAlias =
            i < count && arguments[i]->op == Op::Reference && variable(i)->passing != Passing::CopyInOut;
        slot.outerBinding =
            std::exchange(bindings_[variable(i)->index], isAlias ? slot.argument : &slot.value);
    }

    if (++callDepth_ > maxCallDepth) giveUp();
    Stmt* const caller = current_;
    Record* const outerSelf = std::exchange(self_, self);
    if (function.baseCall) call(*function.baseCall);
    if (function.owner && function.name == function.owner->name) initialiseFields(*function.owner);
    Value result = run(function.body) == Flow::Return ? result_ : Value();
    if (function.resultVariable) result = *bindings_[function.resultVariable->index];
    self_ = outerSelf;
    current_ = caller;
    --callDepth_;

    for (std::size_t i = 0; i < slots.size(); ++i) {
        if (variable(i)->passing == Passing::CopyInOut) *slots[i].argument = slots[i].value;
        bindings_[variable(i)->index] = slots[i].outerBinding;
    }
    return result;
}

void Evaluator::initialiseFields(const Class& objectClass) {
    for (Stmt* field : objectClass.fields) declare(*field);
}

} // namespace floorc::generator
