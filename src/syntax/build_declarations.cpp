// This part of the builder makes declarations.
#include "syntax/builder.h"

#include <unordered_map>

namespace floorc::syntax {

using namespace ast;
using diag::Code;

Variable* Builder::variable(const Token* name) {
    auto* node = make<Variable>(name->range);
    node->name = name->identifier();
    return node;
}

Variable* Builder::array(Range range, const Token* name, Expr* size) {
    Variable* node = variable(name);
    node->range = range;
    node->isArray = true;
    node->size = size;
    return node;
}

Variable* Builder::initialised(Variable* variable, Expr* initialiser) {
    variable->initialiser = initialiser;
    return variable;
}

Variables Builder::typed(TypeName type, Variables variables, Storage storage) {
    for (Variable* variable : variables) {
        variable->typeName = type;
        variable->storage = storage;
    }
    return variables;
}

Variable* Builder::parameter(TypeName type, Mode mode, Variable* variable) {
    variable->typeName = type;
    // An array is passed by reference whatever is written.
    variable->mode = variable->isArray ? Mode::Value : mode;
    return variable;
}

Function* Builder::heading(TypeName result, const Token* name, Variables parameters) {
    auto* node = make<Function>({result.name.range.begin, name->range.end});
    node->name = name->identifier();
    node->resultName = result;
    node->parameters = parameters;
    for (Variable* parameter : parameters) parameter->storage = Storage::Parameter;
    return node;
}

Function* Builder::withBody(Function* function, Body body) {
    function->locals = body.locals;
    function->body = body.block;
    function->range.end = body.block->range.end;
    for (const Decl* local : body.locals) nest(function, local);
    return function;
}

Function* Builder::constructor(const Token* name, Variables parameters, Block* body) {
    Function* node = withBody(heading(basic(name->range.atBegin(), voidType), name, parameters), {{}, body});
    node->role = Function::Role::Constructor;
    node->access = Access::Public;
    return node;
}

Declarations Builder::withAccess(Access access, Declarations members) {
    for (Decl* member : members) member->access = access;
    return members;
}

Class* Builder::classOf(Range range, const Token* name, const Token* base, Declarations members) {
    auto* node = make<Class>(range);
    node->name = name->identifier();
    if (base) node->baseName = base->identifier();
    node->members = members;
    return node;
}

Variable* Builder::integer(const Token* name, Mode mode) {
    return parameter(basic(name->range.atBegin(), integerType), mode, variable(name));
}

Function* Builder::subprogram(Range keyword, const Type* result, const Token* name, Variables parameters) {
    return heading(basic(keyword, result), name, parameters);
}

Function* Builder::subprogram(Range keyword, const Type* result, const Token* name,
                              const Interface& interface) {
    Function* function = subprogram(keyword, result, name, interface.parameters);
    struct Listing {
        Variable* parameter;
        bool isListed = false;
    };
    std::unordered_map<std::uint32_t, Listing> listings;
    for (Variable* parameter : function->parameters)
        listings.emplace(parameter->name.name.index(), Listing{parameter});

    bool hasStranger = false;
    for (const auto& [list, mode] :
         {std::pair(interface.byValue, Mode::Value), std::pair(interface.byReference, Mode::Reference)}) {
        for (const Variable* listed : list) {
            const auto found = listings.find(listed->name.name.index());
            if (found == listings.end()) {
                diagnostics_.report(Code::NotAParameter, listed->range, listed->name.text(),
                                    function->name.text());
                doubtful_.push_back(listed->name.name);
                hasStranger = true;
            } else if (std::exchange(found->second.isListed, true)) {
                diagnostics_.report(Code::ParameterListedTwice, listed->range, listed->name.text());
                doubtful_.push_back(function->name.name);
            } else {
                found->second.parameter->mode = mode;
                found->second.parameter->restatedAs = listed->name;
            }
        }
    }
    for (const Variable* parameter : function->parameters) {
        if (listings.at(parameter->name.name.index()).isListed) continue;
        doubtful_.push_back(function->name.name);
        // A stranger in the lists is most likely this parameter, misspelt.
        if (hasStranger) continue;
        diagnostics_.report(Code::ParameterWithoutMode, parameter->name.range, parameter->name.text(),
                            traits_.words.parameterModes[0], traits_.words.parameterModes[1]);
    }
    return function;
}

void Builder::program(const Token* name, Body body) {
    Function* node = withBody(subprogram(name->range, voidType, name, Variables()), body);
    node->role = Function::Role::Program;
    unit(list<Decl*>(node));
}

Function* Builder::mainWithoutType(const Token* name, Variables parameters) {
    diagnostics_.report(Code::MainWithoutType, name->range).fix(name->range.atBegin(), "void ");
    return heading(basic(name->range.atBegin(), voidType), name, parameters);
}

/// Sema reports it, since the type may turn out to be joined to the name.
Variable* Builder::untyped(const Token* name) {
    return parameter(basic(name->range, errorType), Mode::Value, variable(name));
}

Declarations Builder::misplacedStatic(Range keyword, Declarations declarations) {
    diagnostics_.report(Code::MisplacedStatic, keyword).fix(keyword, "");
    return declarations;
}

} // namespace floorc::syntax
