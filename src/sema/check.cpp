// This is the order in which a program is checked. Classes and functions are visible in their whole file, so
// they are declared first. Then the file is read from the top, and each variable comes into scope as it is
// reached.
#include "sema/check.h"

#include "sema/constructors.h"
#include "sema/entry_point.h"
#include "sema/layout.h"
#include "sema/linking.h"
#include "sema/recursion.h"
#include "sema/statements.h"

#include <utility>

namespace floorc::sema {

using namespace ast;

namespace {

class ProgramChecker {
public:
    ProgramChecker(Program& program, diag::Engine& diagnostics) : context_(program, diagnostics) {}
    void run();

private:
    void checkUnit(const Unit& unit);
    void checkClass(Class& owner);
    void checkFunction(Function& function);
    void checkLocals(Function& function);

    Context context_;
    CurrentFunction current_;
    SymbolTable symbols_{context_};
    UnknownNames unknown_{context_, symbols_};
    Declarer declarer_{context_, symbols_};
    CallChecker calls_{context_, symbols_, current_};
    ExpressionChecker expressions_{context_, symbols_, unknown_, calls_, current_};
    VariableChecker variables_{context_, symbols_, declarer_, expressions_};
    StatementChecker statements_{context_, symbols_, expressions_, variables_, current_};
};

void ProgramChecker::run() {
    const Scopes::Scope libraryScope = symbols_.openScope();
    declarer_.declareLibrary();
    for (const Unit& unit : context_.program.units) checkUnit(unit);
    unknown_.reportAll();
    linkFiles(context_, calls_.externalCalls());
    diag::Engine& diagnostics = context_.diagnostics;
    if (diagnostics.errorCount() == 0) warnAboutVariables(context_);
    if (diagnostics.errorCount() == 0 && calls_.hasRecursion())
        warnAboutInfiniteRecursion(context_.program, diagnostics);
    requireMain(context_);
}

void ProgramChecker::checkUnit(const Unit& unit) {
    const Scopes::Scope fileScope = symbols_.openScope();
    declarer_.declareUnit(unit);
    findMain(context_, unit);
    for (Decl* decl : unit.declarations) {
        if (Variable* variable = decl->as<Variable>()) {
            variable->storage = Storage::Global;
            variables_.checkVariable(*variable, nullptr);
        } else if (Function* function = decl->as<Function>()) {
            checkFunction(*function);
        } else {
            checkClass(decl->to<Class>());
        }
    }
    layOutClasses(context_, symbols_.classes().basesFirst());
}

void ProgramChecker::checkClass(Class& owner) {
    symbols_.setCurrentClass(&owner);
    for (Decl* member : owner.members)
        if (Variable* field = member->as<Variable>()) variables_.checkField(*field);
    for (Decl* member : owner.members)
        if (Function* function = member->as<Function>()) checkFunction(*function);
    symbols_.setCurrentClass(nullptr);
}

void ProgramChecker::checkFunction(Function& function) {
    CurrentFunction outer = std::exchange(current_, CurrentFunction(&function));
    const Scopes::Scope scope = symbols_.openScope();
    const std::size_t earlierErrors = context_.diagnostics.errorCount();
    for (Variable* parameter : function.parameters) symbols_.declare(*parameter);
    if (context_.traits.assignsResultToName && !function.result->isVoid())
        declarer_.addResultVariable(function);
    checkLocals(function);
    if (function.body) {
        if (function.isConstructor()) findBaseCall(context_, function);
        statements_.checkStatements(*function.body);
        current_.labels().resolve(context_, function);
        // A `return` may be among whatever was not understood.
        if (context_.diagnostics.errorCount() == earlierErrors && !unknown_.hasAnyIn(function) &&
            context_.program.soundness == Soundness::Whole) {
            if (function.isConstructor()) checkBaseIsConstructed(context_, function);
            current_.checkEnd(context_);
        }
    }
    current_ = std::move(outer);
}

void ProgramChecker::checkLocals(Function& function) {
    Globals& globals = symbols_.globals();
    const bool holdsGlobals = context_.traits.needsGlobalLines && function.role == Function::Role::Program;
    for (Decl*& local : function.locals) {
        if (Variable* implied = holdsGlobals ? globals.add(*local) : nullptr) {
            local = implied;
            symbols_.declare(*implied);
        } else if (Function* nested = local->as<Function>()) {
            declarer_.declareNested(*nested, function);
            checkFunction(*nested);
        } else if (GlobalName* name = local->as<GlobalName>()) {
            globals.resolve(*name, function);
            symbols_.declare(*name);
        } else {
            variables_.checkVariable(local->to<Variable>(), &function);
        }
    }
    if (holdsGlobals) globals.addImpliedTo(function);
}

} // namespace

void check(Program& program, diag::Engine& diagnostics) {
    if (program.soundness != Soundness::Broken) ProgramChecker(program, diagnostics).run();
}

} // namespace floorc::sema
