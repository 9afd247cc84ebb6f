// The order in which a program is checked. Classes and functions are visible in their whole file, so they are
// declared first. Then the file is read from the top, and each variable comes into scope as it is reached.
#include "sema/check.h"

#include "sema/checker.h"
#include "sema/fixes.h"
#include "sema/recursion.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

void check(Program& program, diag::Engine& diagnostics) {
    checkWithoutTryingFixes(program, diagnostics);
    withdrawFailingFixes(program, diagnostics);
}

void checkWithoutTryingFixes(Program& program, diag::Engine& diagnostics) {
    if (program.soundness != Soundness::Broken) Checker(program, diagnostics).checkProgram();
}

Checker::Checker(Program& program, diag::Engine& diagnostics)
    : program_(program), traits_(program.traits), diagnostics_(diagnostics) {
    for (const Name name : program.doubtfulNames) doubtful_.insert(name.index());
}

void Checker::checkProgram() {
    const Scopes::Scope libraryScope(scopes_);
    declareLibrary();
    for (const Unit& unit : program_.units) checkUnit(unit);
    reportUnknownNames();
    linkFiles();
    if (diagnostics_.errorCount() == 0) warnAboutVariables();
    if (diagnostics_.errorCount() == 0 && hasRecursion_) warnAboutInfiniteRecursion(program_, diagnostics_);
    if (program_.main || traits_.isRuntime || program_.soundness != Soundness::Whole) return;
    if (program_.settings.isPartial)
        program_.isComplete = false;
    else
        reportNoMain();
}

void Checker::reportNoMain() {
    SpellingGuess guess("main");
    const Function* nearest = nullptr;
    for (const Function* function : program_.functions)
        if (!function->owner && guess.consider(function->name.text())) nearest = function;
    const SourceFile& file = *program_.sources.files().front();
    if (nearest && guess.slip() != Slip::Typo)
        report(Code::NoMain, nearest->name.range, spell(usualMainResult())).fix(nearest->name.range, "main");
    else
        report(Code::NoMain, nearest ? nearest->name.range : Range{file.start(), file.start()},
               spell(usualMainResult()));
}

void Checker::declareLibrary() {
    for (const LibraryFunction& entry : traits_.library) {
        auto& function = *program_.arena.make<Function>();
        function.name.name = program_.names.intern(entry.name);
        function.builtin = entry.builtin;
        function.result = basicType(entry.result);
        for (const LibraryFunction::Parameter wanted : entry.parameters) {
            if (wanted.type == Type::Kind::Void) break;
            auto* parameter = program_.arena.make<Variable>();
            parameter->type =
                wanted.isArray ? program_.arrayOf(basicType(wanted.type)) : basicType(wanted.type);
            function.parameters = program_.arena.append(function.parameters, parameter);
        }
        declareFunction(function);
        library_.push_back(&function);
    }
}

void Checker::checkUnit(const Unit& unit) {
    const Scopes::Scope fileScope(scopes_);
    declareClasses(unit);
    for (Decl* decl : unit.declarations) {
        Function* function = decl->as<Function>();
        if (!function) continue;
        prepareFunction(*function);
        // A main program's name is in no scope.
        if (function->role != Function::Role::Program) declareFunction(*function);
    }
    findMain(unit);

    for (Decl* decl : unit.declarations) {
        if (Variable* variable = decl->as<Variable>()) {
            variable->storage = Storage::Global;
            checkVariable(*variable);
        } else if (Function* function = decl->as<Function>()) {
            checkFunction(*function);
        } else {
            checkClass(decl->to<Class>());
        }
    }
    assignSlots();
    for (Class* owner : basesFirst_) layOut(*owner);
}

void Checker::findMain(const Unit& unit) {
    for (Decl* decl : unit.declarations) {
        Function* function = decl->as<Function>();
        if (!function || !function->body) continue;
        if (function->role != Function::Role::Program && function->name.text() != "main") continue;
        program_.main = function;
        const bool mayBeVoid = traits_.mainResult == MainResult::Either;
        const bool hasRightResult = function->result == usualMainResult() || function->result->isError() ||
                                    (mayBeVoid && function->result->isVoid());
        if (hasRightResult && function->parameters.empty()) continue;
        auto error = report(Code::BadMain, function->name.range, spell(usualMainResult()));
        if (function->parameters.empty() && function->resultName.levels == 0)
            error.fix(function->resultName.name.range, spell(usualMainResult()));
        function->result = errorType;
    }
}

const Type* Checker::usualMainResult() const {
    return traits_.mainResult == MainResult::None ? voidType : integerType;
}

void Checker::warnAboutVariables() {
    for (const Variable* variable : program_.variables) {
        if (variable->storage > Storage::Local) continue;
        const Type* type = variable->type->isArray() ? variable->type->element : variable->type;
        const Identifier name = variable->name;
        if (!variable->isUsed)
            report(Code::UnusedVariable, name.range, name.text());
        else if (variable->needsValue && !variable->isAssigned)
            report(Code::NeverAssigned, name.range, name.text(),
                   type->isNullable()  ? "null"
                   : type->isInHeap()  ? "empty"
                   : type->isBoolean() ? "false"
                                       : "zero");
    }
}

} // namespace floorc::sema
