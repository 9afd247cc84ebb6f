// Calls: choosing among overloads, and passing each argument to its parameter.
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

/// As conversionCost, for an argument and its parameter.
int costOf(const Argument& argument, const Variable& parameter) {
    const int cost = conversionCost(argument.value->type, parameter.type);
    return parameter.mode == Mode::Value || (cost == 0 && isPlace(*argument.value)) ? cost : -1;
}

bool accepts(const Function& function, List<Argument> arguments) {
    return std::ranges::equal(arguments, function.parameters,
                              [](const Argument& argument, const Variable* parameter) {
                                  return costOf(argument, *parameter) >= 0;
                              });
}

/// No worse in any argument, and better in one.
bool isBetter(const Function& a, const Function& b, List<Argument> arguments) {
    bool isBetterInOne = false;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        const int difference =
            costOf(arguments[index], *a.parameters[index]) - costOf(arguments[index], *b.parameters[index]);
        if (difference > 0) return false;
        isBetterInOne |= difference < 0;
    }
    return isBetterInOne;
}

} // namespace

const Type* Checker::checkCall(Call& call) {
    NameRef& callee = *call.callee;
    if (callee.qualifier.name == callee.name.name) return checkConstructorCall(call);
    if (!callee.object) body_.callee = &callee;
    Decl* decl = resolve(callee);
    for (const Argument& argument : call.arguments) {
        if (argument.mark.empty()) body_.unmarkedArgument = argument.value;
        checkValue(*argument.value);
    }
    if (callee.isLength)
        report(Code::NotAMethod, callee.name.range, callee.name.text())
            .fix({callee.range.end, call.range.end - call.isParenthesised}, "");
    if (!decl) return errorType;
    if (const Variable* variable = decl->as<Variable>()) {
        if (!variable->type->isError())
            report(Code::NotAFunction, callee.name.range, callee.name.text())
                .note(Code::DeclaredHere, decl->name.range, decl->name.text());
        return errorType;
    }
    Function* function = call.function = choose(decl->to<Function>(), callee.name, call.arguments);
    if (!function) return errorType;
    checkAccess(*function, callee.name);
    hasRecursion_ |= function == body_.function;
    if (!function->id && function->builtin == Builtin::None && !function->owner) {
        if (traits_.isRuntime)
            function->id = program_.functions.add(function);
        else
            openCalls_.push_back(&call);
    }
    return function->result;
}

const Type* Checker::checkConstructorCall(Call& call) {
    for (const Argument& argument : call.arguments) checkValue(*argument.value);
    if (body_.function && &call == body_.function->baseCall) {
        call.function = chooseConstructor(*class_->base, call.callee->name, call.arguments);
        return voidType;
    }
    if (resolveClass(call.callee->qualifier) && !(class_ && isDoubtful(class_->name.name)))
        report(Code::MisplacedConstructorCall, call.callee->range);
    return errorType;
}

const Type* Checker::checkNew(New& creation) {
    Class* owner = resolveClass(creation.className);
    for (const Argument& argument : creation.arguments) checkValue(*argument.value);
    if (!owner) return errorType;
    owner->isInstantiated = true;
    creation.constructor = chooseConstructor(*owner, creation.className, creation.arguments);
    hasRecursion_ |= creation.constructor && creation.constructor == body_.function;
    return &owner->type;
}

Function* Checker::chooseConstructor(Class& owner, Identifier name, List<Argument> arguments) {
    if (isDoubtful(name.name)) return nullptr;
    if (owner.constructors) return choose(*owner.constructors, name, arguments);
    if (!arguments.empty()) reportArgumentCount(name, 0, arguments.size());
    return nullptr;
}

/// Picks the overload, and passes it the arguments, which have been checked. Null after an error.
Function* Checker::choose(Function& first, Identifier name, List<Argument> arguments) {
    if (!first.nextOverload) {
        passArguments(first, name, arguments);
        return &first;
    }
    std::vector<Function*> all;
    std::vector<Function*> fitting;
    for (Function* function = &first; function; function = function->nextOverload) {
        all.push_back(function);
        if (accepts(*function, arguments)) fitting.push_back(function);
        // With a type unknown, any choice could be the wrong one.
        if (std::ranges::count(function->parameters, errorType, &Variable::type) > 0) return nullptr;
    }
    if (std::ranges::any_of(arguments,
                            [](const Argument& argument) { return argument.value->type->isError(); }))
        return nullptr;
    if (fitting.empty()) {
        reportNoChoice(Code::NoMatchingOverload, all, name, arguments);
        return nullptr;
    }
    Function* best = fitting.front();
    for (Function* function : fitting)
        if (isBetter(*function, *best, arguments)) best = function;
    std::erase_if(fitting, [&](const Function* function) { return isBetter(*best, *function, arguments); });
    if (fitting.size() > 1) {
        reportNoChoice(Code::AmbiguousCall, fitting, name, arguments);
        return nullptr;
    }
    passArguments(*best, name, arguments);
    return best;
}

void Checker::reportNoChoice(Code code, std::span<Function* const> candidates, Identifier name,
                             List<Argument> arguments) {
    std::string types;
    for (const Argument& argument : arguments)
        types.append(types.empty() ? "" : ", ").append(spell(argument.value->type));
    auto error = report(code, name.range, name.text(), types);

    for (const Function* candidate : candidates.first(std::min(candidates.size(), mostCandidatesListed)))
        error.note(Code::Candidate, candidate->name.range.empty() ? name.range : candidate->name.range,
                   program_.spell(*candidate));
}

diag::Report Checker::reportArgumentCount(Identifier name, std::size_t wanted, std::size_t given) {
    return report(Code::ArgumentCount, name.range, name.text(),
                  wanted == 0   ? "no arguments"
                  : wanted == 1 ? "1 argument"
                                : fmt::format("{} arguments", wanted),
                  given == 0 ? "none" : std::to_string(given));
}

void Checker::passArguments(const Function& function, Identifier name, List<Argument> arguments) {
    if (arguments.size() == function.parameters.size()) {
        for (std::size_t index = 0; index < arguments.size(); ++index)
            passArgument(function, index, arguments[index]);
        return;
    }
    auto error = reportArgumentCount(name, function.parameters.size(), arguments.size());
    if (!function.name.range.empty())
        error.note(Code::DeclaredHere, function.name.range, program_.spell(function));
}

void Checker::passArgument(const Function& function, std::size_t index, Argument& argument) {
    const Variable& parameter = *function.parameters[index];
    const std::string_view name = function.name.text();
    Expr& value = *argument.value;
    if (value.type->isError() || parameter.type->isError()) return;
    if (!traits_.callerChoosesMode) {
        if (!checkMark(function, index, argument)) return;
        argument.mode = parameter.mode;
    }
    if (argument.mode == Mode::Value) {
        if (!convert(argument.value, parameter.type))
            reportWrongType(value, parameter.type, fmt::format("argument {} of '{}'", index + 1, name));
        else if (value.type->isArray() && function.builtin != Builtin::WriteString)
            noteChange(value);
    } else if (!isPlace(value) || (value.isParenthesised && traits_.marksArguments)) {
        report(Code::ReferenceNeedsVariable, value.range, index + 1, name);
    } else if (value.type != parameter.type) {
        report(Code::ReferenceNeedsExactType, value.range, index + 1, name, spell(parameter.type),
               spell(value.type));
    } else {
        noteChange(value);
        if (const NameRef* reference = value.as<NameRef>()) reference->variable->isShared = true;
    }
}

/// Where calls say how each argument is passed, they must agree with the declaration.
bool Checker::checkMark(const Function& function, std::size_t index, const Argument& argument) {
    const Mode mode = function.parameters[index]->mode;
    const std::string_view wanted = traits_.words.argumentMarks[static_cast<int>(mode)];
    const Expr& value = *argument.value;
    if (argument.mark.empty() ? wanted.empty() : argument.mode == mode) return true;
    // If no mark could make it right, there is a better thing to say.
    if (mode != Mode::Value && (!isPlace(value) || value.isParenthesised)) return true;

    const Range mark{argument.mark.empty() ? value.range.begin : argument.mark.begin, value.range.begin};
    const std::string fixed = fmt::format("{}{}", wanted, wanted.size() > 1 ? " " : "");
    if (argument.mark.empty() && traits_.toleratesUnmarkedReference) {
        report(Code::UnmarkedReference, value.range, index + 1, function.name.text(), wanted)
            .fix(mark, fixed);
        return true;
    }
    report(Code::WrongMode, {mark.begin, value.range.end}, index + 1, function.name.text(),
           traits_.words.parameterModes[static_cast<int>(mode)],
           wanted.empty() ? fmt::format("not be marked '{}'", textOf(argument.mark))
                          : fmt::format("be marked '{}'", wanted))
        .fix(mark, fixed);
    return false;
}

} // namespace floorc::sema
