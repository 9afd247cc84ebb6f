// The declarations of functions: their headings, their sets of overloads, and their bodies.
#include "sema/checker.h"
#include "sema/flow.h"

#include <utility>

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

bool hasWrongParameter(const Function& function) {
    return std::ranges::count(function.parameters, errorType, &Variable::type) > 0;
}

} // namespace

void Checker::prepareFunction(Function& function) {
    function.result = resolveType(function.resultName);
    function.parent = body_.function;
    if (function.isConstructor() && (!function.owner || function.name.name != function.owner->name.name)) {
        if (!splitOffType(function)) report(Code::MissingType, function.name.range, function.name.text());
        function.role = Function::Role::Ordinary;
        function.result = errorType;
        if (function.owner) doubtful_.insert(function.owner->name.name.index());
    }
    for (Variable* parameter : function.parameters) {
        prepareVariable(*parameter);
        parameter->function = &function;
        if (parameter->size)
            report(Code::SizeOfParameter, parameter->size->range).fix(parameter->size->range, "");
    }
    if (function.body) {
        function.id = program_.functions.add(&function);
        return;
    }
    // A program may repeat the heading of a function of the library.
    for (const Function* known : library_)
        if (known->name.name == function.name.name && known->result == function.result &&
            agreeIn(*known, function, &Variable::type) && agreeIn(*known, function, &Variable::mode))
            function.builtin = known->builtin;
}

void Checker::declareFunction(Function& function) {
    Scopes::Binding* binding = scopes_.find(function.name.name);
    if (binding && binding->depth < fileDepth && scopes_.depth() == fileDepth && traits_.reservesLibraryNames)
        report(Code::LibraryName, function.name.range, function.name.text());
    if (!traits_.allowsOverloading || !binding || binding->depth != scopes_.depth() ||
        !binding->decl->is<Function>())
        return declare(function);
    Function* first = binding->decl->as<Function>();
    addOverload(first, function);
    binding->decl = first;
}

void Checker::addOverload(Function*& first, Function& function) {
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
        report(Code::OverloadDiffersOnly, name.range, name.text(),
               modesDiffer ? fmt::format("'{}'", traits_.words.parameterModes[1]) : "its result type")
            .note(Code::DeclaredHere, earlier->name.range, name.text());
    else if (earlier->body && function.body)
        report(Code::FunctionRedefined, name.range, program_.spell(function))
            .note(Code::DeclaredHere, earlier->name.range, name.text());
    if (earlier->body || !function.body) return;
    // The definition takes its prototype's place.
    function.nextOverload = earlier->nextOverload;
    *link = &function;
}

void Checker::checkFunction(Function& function) {
    Body outer = std::exchange(body_, {.function = &function});
    const Scopes::Scope scope(scopes_);
    const std::size_t earlierErrors = diagnostics_.errorCount();
    for (Variable* parameter : function.parameters) declare(*parameter);
    if (traits_.assignsResultToName && !function.result->isVoid()) {
        auto& result = *program_.arena.make<Variable>();
        result.name = function.name;
        result.storage = Storage::Result;
        result.typeName = function.resultName;
        result.function = &function;
        prepareVariable(result);
        function.resultVariable = &result;
    }
    for (Decl* local : function.locals) {
        if (Function* nested = local->as<Function>()) {
            prepareFunction(*nested);
            declareFunction(*nested);
            checkFunction(*nested);
        } else {
            checkVariable(local->to<Variable>());
        }
    }
    if (function.body) {
        if (function.isConstructor()) findBaseCall(function);
        checkStatements(*function.body);
        resolveGotos();
        // A `return` may be among whatever was not understood.
        if (diagnostics_.errorCount() == earlierErrors && body_.unknownNames.empty() &&
            program_.soundness == Soundness::Whole)
            checkEnd(function);
    }
    body_ = std::move(outer);
}

void Checker::resolveGotos() {
    if (body_.labels.empty() && body_.gotos.empty()) return;
    std::unordered_map<std::uint32_t, const Labelled*> labels;
    for (Labelled* labelled : body_.labels) {
        const Identifier label = labelled->label;
        labelled->index = body_.function->labelCount++;
        if (const auto [first, isNew] = labels.emplace(label.name.index(), labelled); !isNew)
            report(Code::LabelRedefined, label.range, label.text())
                .note(Code::DeclaredHere, first->second->label.range, label.text());
    }
    for (Goto* jump : body_.gotos) {
        if (const auto found = labels.find(jump->label.name.index()); found != labels.end()) {
            jump->target = found->second;
        } else if (!isDoubtful(jump->label.name) && diagnostics_.wantsErrorAt(jump->label.range.begin)) {
            SpellingGuess guess(jump->label.text());
            for (const Labelled* labelled : body_.labels) guess.consider(labelled->label.text());
            reportWithGuess(jump->label, guess, Code::UnknownLabel, Code::UnknownLabelWithGuess,
                            {&jump->label.range, 1});
        }
    }
}

void Checker::checkEnd(const Function& function) {
    if (function.isConstructor()) checkBaseIsConstructed(function);
    const bool reachesEnd = checkFlow(function, body_.gotos, program_.settings, diagnostics_);
    if (function.result->isVoid() || function.result->isError() || (!reachesEnd && body_.returnsValue))
        return;
    const Identifier name = function.name;
    if (traits_.missingResult == MissingResult::IsRefused) {
        if (reachesEnd) report(Code::CanReachEnd, name.range, name.text(), spell(function.result));
        return;
    }
    const Variable* result = function.resultVariable;
    const bool givesZero = traits_.missingResult == MissingResult::IsZero;
    if (result ? !result->isAssigned : !body_.returnsValue) {
        if (givesZero)
            report(Code::NoResult, name.range, name.text(),
                   result ? "never assigns to its name" : "has no 'return'");
        else
            report(Code::NoReturn, name.range, name.text(), spell(function.result));
    } else if (!result || (!result->isShared && canEndUnassigned(function, program_.settings))) {
        report(Code::MayNotReturn, name.range, name.text(), result ? "assigning to its name" : "a 'return'",
               givesZero ? "and then gives 0" : "which is a run-time error");
    }
}

} // namespace floorc::sema
