// An argument that goes by value may be converted. One that goes by reference must be a variable of exactly
// the type of its parameter.
#include "sema/calls.h"

#include "sema/conversions.h"
#include "sema/overloads.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

const Type* CallChecker::checkCall(Call& call, Decl* decl) {
    const NameRef& callee = *call.callee;
    if (callee.isLength)
        context_.report(Code::NotAMethod, callee.name.range, callee.name.text())
            .fix({callee.range.end, call.range.end - call.isParenthesised}, "");
    if (!decl) return errorType;
    if (const Variable* variable = decl->as<Variable>()) {
        if (!variable->type->isError())
            context_.report(Code::NotAFunction, callee.name.range, callee.name.text())
                .note(Code::DeclaredHere, decl->name.range, decl->name.text());
        return errorType;
    }
    if (context_.traits.onlyProgramCallsProcedures && decl->to<Function>().result->isVoid() &&
        current_.function() != context_.program.main) {
        context_.report(Code::ProcedureCalledInFunction, callee.name.range, callee.name.text(),
                        context_.traits.words.procedure);
        return errorType;
    }
    Function* function = call.function = choose(decl->to<Function>(), callee.name, call.arguments);
    if (!function) return errorType;
    symbols_.checkAccess(*function, callee.name);
    hasRecursion_ |= function == current_.function();
    if (!function->id && function->builtin == Builtin::None && !function->owner) {
        if (context_.traits.isRuntime)
            function->id = context_.program.functions.add(function);
        else
            externalCalls_.push_back(&call);
    }
    return function->result;
}

const Type* CallChecker::checkConstructorCall(Call& call) {
    if (current_.function() && &call == current_.function()->baseCall) {
        call.function = chooseConstructor(*symbols_.currentClass()->base, call.callee->name, call.arguments);
        return voidType;
    }
    if (symbols_.classes().resolve(call.callee->qualifier) &&
        !(symbols_.currentClass() && context_.isDoubtful(symbols_.currentClass()->name.name)))
        context_.report(Code::MisplacedConstructorCall, call.callee->range);
    return errorType;
}

const Type* CallChecker::checkNew(New& creation, Class& owner) {
    owner.isInstantiated = true;
    creation.constructor = chooseConstructor(owner, creation.className, creation.arguments);
    hasRecursion_ |= creation.constructor && creation.constructor == current_.function();
    return &owner.type;
}

Function* CallChecker::chooseConstructor(Class& owner, Identifier name, List<Argument> arguments) {
    if (context_.isDoubtful(name.name)) return nullptr;
    if (owner.constructors) return choose(*owner.constructors, name, arguments);
    if (!arguments.empty()) reportArgumentCount(context_, name, 0, arguments.size());
    return nullptr;
}

/// Picks the overload, and passes it the arguments. Null after an error.
Function* CallChecker::choose(Function& first, Identifier name, List<Argument> arguments) {
    Function* function = chooseOverload(context_, first, name, arguments);
    if (function) passArguments(*function, name, arguments);
    return function;
}

void CallChecker::passArguments(const Function& function, Identifier name, List<Argument> arguments) {
    if (arguments.size() == function.parameters.size()) {
        for (std::size_t index = 0; index < arguments.size(); ++index)
            passArgument(function, index, arguments[index]);
        return;
    }
    auto error = reportArgumentCount(context_, name, function.parameters.size(), arguments.size());
    if (!function.name.range.empty())
        error.note(Code::DeclaredHere, function.name.range, context_.program.spell(function));
}

void CallChecker::passArgument(const Function& function, std::size_t index, Argument& argument) {
    const Variable& parameter = *function.parameters[index];
    const std::string_view name = function.name.text();
    Expr& value = *argument.value;
    if (value.type->isError() || parameter.type->isError()) return;
    if (!context_.traits.callerChoosesMode) {
        if (!checkMark(function, index, argument)) return;
        argument.mode = parameter.mode;
    }
    if (argument.mode == Mode::Value) {
        if (!convert(context_, argument.value, parameter.type))
            reportWrongType(context_, value, parameter.type,
                            fmt::format("argument {} of '{}'", index + 1, name));
        else if (value.type->isArray() && function.builtin != Builtin::WriteString)
            current_.noteChange(context_, value);
    } else if (!isPlace(value) || (value.isParenthesised && context_.traits.marksArguments)) {
        context_.report(Code::ReferenceNeedsVariable, value.range, index + 1, name);
    } else if (value.type != parameter.type) {
        context_.report(Code::ReferenceNeedsExactType, value.range, index + 1, name,
                        context_.spell(parameter.type), context_.spell(value.type));
    } else {
        current_.noteChange(context_, value);
        if (const NameRef* reference = value.as<NameRef>()) reference->variable->isShared = true;
    }
}

/// Where calls say how each argument is passed, they must agree with the declaration.
bool CallChecker::checkMark(const Function& function, std::size_t index, const Argument& argument) {
    const Mode mode = function.parameters[index]->mode;
    const bool needsMark =
        mode == Mode::Value ? context_.traits.marksValueArguments : context_.traits.marksArguments;
    const Expr& value = *argument.value;
    if (argument.mark.empty() ? !needsMark : argument.mode == mode) return true;
    // If no mark could make it right, there is a better thing to say.
    if (mode != Mode::Value && (!isPlace(value) || value.isParenthesised)) return true;

    const std::string_view wanted = context_.traits.words.argumentMarks[static_cast<int>(mode)];
    const Range mark{argument.mark.empty() ? value.range.begin : argument.mark.begin, value.range.begin};
    const std::string fixed = fmt::format("{}{}", wanted, wanted.size() > 1 ? " " : "");
    if (argument.mark.empty() && context_.traits.toleratesUnmarkedReference) {
        context_.report(Code::UnmarkedReference, value.range, index + 1, function.name.text(), wanted)
            .fix(mark, fixed);
        return true;
    }
    context_
        .report(Code::WrongMode, {mark.begin, value.range.end}, index + 1, function.name.text(),
                context_.traits.words.parameterModes[static_cast<int>(mode)],
                wanted.empty() ? fmt::format("not be marked '{}'", context_.textOf(argument.mark))
                               : fmt::format("be marked '{}'", wanted))
        .fix(mark, fixed);
    return false;
}

} // namespace floorc::sema
