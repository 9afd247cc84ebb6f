// One overload is better than another if its arguments need less conversion.
#include "sema/overloads.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

bool hasWrongParameter(const Function& function) {
    return std::ranges::count(function.parameters, errorType, &Variable::type) > 0;
}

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

void reportNoChoice(Context& context, Code code, std::span<Function* const> candidates, Identifier name,
                    List<Argument> arguments) {
    std::string types;
    for (const Argument& argument : arguments)
        types.append(types.empty() ? "" : ", ").append(context.spell(argument.value->type));
    auto error = context.report(code, name.range, name.text(), types);

    for (const Function* candidate : candidates.first(std::min(candidates.size(), mostCandidatesListed)))
        error.note(Code::Candidate, candidate->name.range.empty() ? name.range : candidate->name.range,
                   context.program.spell(*candidate));
}

} // namespace

void addOverload(Context& context, Function*& first, Function& function) {
    Function** link = &first;
    while (*link && (!agreeIn(**link, function, &Variable::type) || hasWrongParameter(function)))
        link = &(*link)->nextOverload;
    Function* earlier = *link;
    if (!earlier) {
        *link = &function;
        return;
    }
    const bool resultsDiffer =
        earlier->result != function.result && !earlier->result->isError() && !function.result->isError();
    const bool modesDiffer = !agreeIn(*earlier, function, &Variable::mode);
    const Identifier name = function.name;
    if (resultsDiffer || modesDiffer)
        context
            .report(Code::OverloadDiffersOnly, name.range, name.text(),
                    modesDiffer ? fmt::format("'{}'", context.traits.words.parameterModes[1])
                                : "its result type")
            .note(Code::DeclaredHere, earlier->name.range, name.text());
    else if (earlier->body && function.body)
        context.report(Code::FunctionRedefined, name.range, context.program.spell(function))
            .note(Code::DeclaredHere, earlier->name.range, name.text());
    if (earlier->body || !function.body) return;
    // The definition takes its prototype's place.
    function.nextOverload = earlier->nextOverload;
    *link = &function;
}

Function* chooseOverload(Context& context, Function& first, Identifier name, List<Argument> arguments) {
    if (!first.nextOverload) return &first;
    std::vector<Function*> all;
    std::vector<Function*> fitting;
    for (Function* function = &first; function; function = function->nextOverload) {
        all.push_back(function);
        if (accepts(*function, arguments)) fitting.push_back(function);
        // With a type unknown, any choice could be the wrong one.
        if (hasWrongParameter(*function)) return nullptr;
    }
    if (std::ranges::any_of(arguments,
                            [](const Argument& argument) { return argument.value->type->isError(); }))
        return nullptr;
    if (fitting.empty()) {
        reportNoChoice(context, Code::NoMatchingOverload, all, name, arguments);
        return nullptr;
    }
    Function* best = fitting.front();
    for (Function* function : fitting)
        if (isBetter(*function, *best, arguments)) best = function;
    std::erase_if(fitting, [&](const Function* function) { return isBetter(*best, *function, arguments); });
    if (fitting.size() > 1) {
        reportNoChoice(context, Code::AmbiguousCall, fitting, name, arguments);
        return nullptr;
    }
    return best;
}

diag::Report reportArgumentCount(Context& context, Identifier name, std::size_t wanted, std::size_t given) {
    return context.report(Code::ArgumentCount, name.range, name.text(),
                          wanted == 0   ? "no arguments"
                          : wanted == 1 ? "1 argument"
                                        : fmt::format("{} arguments", wanted),
                          given == 0 ? "none" : std::to_string(given));
}

} // namespace floorc::sema
