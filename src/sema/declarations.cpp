// Only headings are read here. Bodies, sizes and initialisers hold expressions, and wait for the walk.
#include "sema/declarations.h"

#include "sema/constructors.h"
#include "sema/name_errors.h"
#include "sema/overloads.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

void Declarer::declareLibrary() {
    for (const LibraryFunction& entry : context_.traits.library) {
        auto& function = *context_.program.arena.make<Function>();
        function.name.name = context_.program.names.intern(entry.name);
        function.builtin = entry.builtin;
        function.result = basicType(entry.result);
        for (const LibraryFunction::Parameter wanted : entry.parameters) {
            if (wanted.type == Type::Kind::Void) break;
            auto* parameter = context_.program.arena.make<Variable>();
            parameter->type =
                wanted.isArray ? context_.program.arrayOf(basicType(wanted.type)) : basicType(wanted.type);
            function.parameters = context_.program.arena.append(function.parameters, parameter);
        }
        symbols_.declareFunction(function);
        library_.push_back(&function);
    }
}

void Declarer::declareUnit(const Unit& unit) {
    symbols_.classes().enterClassesOf(unit);
    for (Class* owner : symbols_.classes().basesFirst()) declareMembers(*owner);
    for (Decl* decl : unit.declarations) {
        Function* function = decl->as<Function>();
        if (!function) continue;
        prepareFunction(*function);
        // A main program's name is in no scope.
        if (function->role != Function::Role::Program) symbols_.declareFunction(*function);
    }
}

void Declarer::declareNested(Function& function, Function& parent) {
    function.parent = &parent;
    prepareFunction(function);
    symbols_.declareFunction(function);
}

void Declarer::addResultVariable(Function& function) {
    auto& result = *context_.program.arena.make<Variable>();
    result.name = function.name;
    result.storage = Storage::Result;
    result.typeName = function.resultName;
    result.function = &function;
    prepareVariable(result);
    function.resultVariable = &result;
}

void Declarer::prepareVariable(Variable& variable) {
    if (variable.typeName.basic == errorType && !splitOffType(context_, variable))
        context_.report(Code::MissingType, variable.name.range, variable.name.text())
            .fix(variable.name.range.atBegin(), fmt::format("{} ", context_.traits.words.integer));
    const Type* type = symbols_.resolveType(variable.typeName);
    if (type->isVoid()) {
        context_.report(Code::VoidVariable, variable.name.range, variable.name.text(), context_.spell(type));
        type = errorType;
    }
    variable.type = variable.isArray ? context_.program.arrayOf(type) : type;
    variable.id = context_.program.variables.add(&variable);
}

void Declarer::prepareFunction(Function& function) {
    function.result = symbols_.resolveType(function.resultName);
    if (function.isConstructor() && (!function.owner || function.name.name != function.owner->name.name)) {
        if (!splitOffType(context_, function))
            context_.report(Code::MissingType, function.name.range, function.name.text());
        function.role = Function::Role::Ordinary;
        function.result = errorType;
        if (function.owner) context_.doubt(function.owner->name.name);
    }
    for (Variable* parameter : function.parameters) {
        prepareVariable(*parameter);
        parameter->function = &function;
        if (parameter->size)
            context_.report(Code::SizeOfParameter, parameter->size->range).fix(parameter->size->range, "");
    }
    if (function.body) {
        function.id = context_.program.functions.add(&function);
        return;
    }
    // A program may repeat the heading of a function of the library.
    for (const Function* known : library_)
        if (known->name.name == function.name.name && known->result == function.result &&
            agreeIn(*known, function, &Variable::type) && agreeIn(*known, function, &Variable::mode))
            function.builtin = known->builtin;
}

void Declarer::declareMembers(Class& owner) {
    for (Decl* member : owner.members) {
        member->owner = &owner;
        if (Function* function = member->as<Function>()) {
            declareMemberFunction(owner, *function);
            continue;
        }
        auto& field = member->to<Variable>();
        field.storage = Storage::Field;
        prepareVariable(field);
        symbols_.classes().addField(field);
    }
    if (needsImpliedConstructor(owner)) prepareFunction(addImpliedConstructor(context_, owner));
}

void Declarer::declareMemberFunction(Class& owner, Function& function) {
    const Identifier name = function.name;
    const bool isNamedAsConstructor = name.name == owner.name.name && context_.traits.hasConstructors;
    if (isNamedAsConstructor && !function.isConstructor()) {
        const Range type{function.range.begin, name.range.begin};
        context_.report(Code::ConstructorWithType, function.resultName.name.range).fix(type, "");
        function.role = Function::Role::Constructor;
        function.resultName.basic = errorType;
    } else if (isNamedAsConstructor && function.access == Access::Private) {
        context_.report(Code::PrivateConstructor, name.range);
    }
    prepareFunction(function);
    if (!function.body) context_.report(Code::MemberWithoutBody, name.range, name.text());
    if (function.isConstructor())
        addOverload(context_, owner.constructors, function);
    else
        symbols_.classes().addMethod(function);
}

} // namespace floorc::sema
