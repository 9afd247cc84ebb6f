// What the languages with a heap of arrays, lists and strings have besides the rest.
#include "base/small_vector.h"
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;
using Method = ListOperation::Method;

const Type* Checker::checkNewArray(NewArray& creation) {
    TypeName whole = creation.element;
    ++whole.levels;
    const Type* type = resolveType(whole);
    const Expr& size = *creation.size;
    checkValue(*creation.size);
    if (!convert(creation.size, integerType))
        reportWrongType(size, integerType, "the size of an array");
    else if (size.isConstant && size.value < 0)
        report(Code::NegativeLocalSize, size.range, size.value);
    return type;
}

const Type* Checker::checkNull(const Null& null) {
    const Type* type = null.cast ? resolveType(*null.cast) : nullType;
    if (!null.cast || type->isNullable() || type->isError()) return type;
    report(Code::BadNullCast, null.range, spell(type));
    return errorType;
}

const Type* Checker::checkListOperation(ListOperation& operation) {
    const Type* type = checkValue(*operation.list);
    for (const Argument& argument : operation.arguments) checkValue(*argument.value);
    const Identifier name = operation.name;
    if (type->isError()) return errorType;
    if (!type->isList()) {
        report(Code::NoSuchMethod, name.range, fmt::format("a value of type {}", spell(type)), name.text(),
               "only arrays have methods");
        return errorType;
    }

    SmallVector<const Type*, 2> wanted;
    switch (operation.method) {
    case Method::Unknown: reportUnknownMethod(name); return errorType;
    case Method::Length:
        if (operation.hasBrackets)
            report(Code::NotAMethod, name.range, name.text())
                .fix({name.range.end, operation.range.end - operation.isParenthesised}, "");
        return integerType;
    case Method::Get:
    case Method::Remove: wanted = {integerType}; break;
    case Method::Set: wanted = {integerType, type->element}; break;
    case Method::Push: wanted = {type->element}; break;
    }
    if (operation.arguments.size() != wanted.size()) {
        reportArgumentCount(name, wanted.size(), operation.arguments.size());
        return errorType;
    }
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        Argument& argument = operation.arguments[index];
        if (!argument.mark.empty())
            report(Code::ExtraToken, argument.mark, textOf(argument.mark)).fix(argument.mark, "");
        else if (!convert(argument.value, wanted[index]))
            reportWrongType(*argument.value, wanted[index],
                            fmt::format("argument {} of '{}'", index + 1, name.text()));
    }
    return operation.isChange() ? type : type->element;
}

void Checker::reportUnknownMethod(Identifier name) {
    SpellingGuess guess(name.text());
    for (const std::string_view known : std::span(listMethodNames).subspan(1)) guess.consider(known);
    const auto habit = std::ranges::find(traits_.habits, name.text(), &Habit::word);
    const std::string_view meant =
        habit != traits_.habits.end() && habit->advice.empty() ? habit->replacement : guess.best();
    if (meant.empty())
        report(Code::NoSuchMethod, name.range, "an array", name.text(),
               "it has 'len', 'get', 'set', 'push' and 'remove'");
    else
        report(Code::NoSuchMethodWithGuess, name.range, "an array", name.text(), meant)
            .fix(name.range, meant);
}

const Type* Checker::checkJoin(Range opRange, const Expr& left, const Expr& right) {
    if (left.type == right.type && (left.type->isString() || left.type->isList())) return left.type;
    report(Code::CannotJoin, opRange, textOf(opRange),
           traits_.plusJoinsStrings ? "two strings, or adds two numbers"
                                    : "two strings or two arrays of one type",
           spell(left.type), spell(right.type));
    return errorType;
}

void Checker::checkForEach(ForEach& loop) {
    const Type* array = checkValue(*loop.array);
    const Scopes::Scope scope(scopes_);
    Variable& variable = *loop.variable;
    checkVariable(variable);
    variable.isAssigned = variable.isUsed = true;
    if (!array->isHeapArray() && !array->isError())
        report(Code::NotIterable, loop.array->range, spell(array));
    else if (array->isHeapArray() && conversionCost(array->element, variable.type) < 0)
        report(Code::WrongElementVariable, variable.name.range, variable.name.text(), spell(variable.type),
               spell(array));
    checkScoped(loop.body);
}

void Checker::checkPrint(const Print& print) {
    const Type* type = checkValue(*print.expr);
    if (traits_.hasStringType && !type->isString() && !type->isError())
        report(Code::PrintsNonString, print.expr->range, spell(type));
}

} // namespace floorc::sema
