// A method that changes a list gives the changed list, and the others give an element or the length.
#include "sema/lists.h"

#include "base/small_vector.h"
#include "base/spelling.h"
#include "sema/conversions.h"
#include "sema/overloads.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

using Method = ListOperation::Method;

namespace {

void reportUnknownMethod(Context& context, Identifier name) {
    SpellingGuess guess(name.text());
    for (const std::string_view known : std::span(listMethodNames).subspan(1)) guess.consider(known);
    const auto habit = std::ranges::find(context.traits.habits, name.text(), &Habit::word);
    const std::string_view meant =
        habit != context.traits.habits.end() && habit->advice.empty() ? habit->replacement : guess.best();
    if (meant.empty())
        context.report(Code::NoSuchMethod, name.range, "an array", name.text(),
                       "it has 'len', 'get', 'set', 'push' and 'remove'");
    else
        context.report(Code::NoSuchMethodWithGuess, name.range, "an array", name.text(), meant)
            .fix(name.range, meant);
}

} // namespace

const Type* typeOfListOperation(Context& context, ListOperation& operation) {
    const Type* type = operation.list->type;
    const Identifier name = operation.name;
    if (type->isError()) return errorType;
    if (!type->isList()) {
        context.report(Code::NoSuchMethod, name.range, fmt::format("a value of type {}", context.spell(type)),
                       name.text(), "only arrays have methods");
        return errorType;
    }

    SmallVector<const Type*, 2> wanted;
    switch (operation.method) {
    case Method::Unknown: reportUnknownMethod(context, name); return errorType;
    case Method::Length:
        if (operation.hasBrackets)
            context.report(Code::NotAMethod, name.range, name.text())
                .fix({name.range.end, operation.range.end - operation.isParenthesised}, "");
        return integerType;
    case Method::Get:
    case Method::Remove: wanted = {integerType}; break;
    case Method::Set: wanted = {integerType, type->element}; break;
    case Method::Push: wanted = {type->element}; break;
    }
    if (operation.arguments.size() != wanted.size()) {
        reportArgumentCount(context, name, wanted.size(), operation.arguments.size());
        return errorType;
    }
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        Argument& argument = operation.arguments[index];
        if (!argument.mark.empty())
            context.report(Code::ExtraToken, argument.mark, context.textOf(argument.mark))
                .fix(argument.mark, "");
        else if (!convert(context, argument.value, wanted[index]))
            reportWrongType(context, *argument.value, wanted[index],
                            fmt::format("argument {} of '{}'", index + 1, name.text()));
    }
    return operation.isChange() ? type : type->element;
}

} // namespace floorc::sema
