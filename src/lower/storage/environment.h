// The environment of one function tells where each variable that it names is stored.
//
// Every scalar variable of the source is a TAC variable of the same name. If it is stored elsewhere, that TAC
// variable is an alias: of a global, of an argument passed by reference, or of a variable of an enclosing
// function. The last kind is later reached through a static link (see static_links.h).
#pragma once

#include "lower/debug/scopes.h"
#include "lower/storage/place.h"

#include <unordered_map>

namespace floorc::lower {

class Environment {
public:
    Environment(FunctionContext& context, DebugScopes& debug) : context_(context), debug_(debug) {}

    /// Makes the TAC variable for a scalar, whether that is this function's own or not.
    tac::Operand newVariable(const ast::Variable& variable);
    /// Makes the TAC variable for a parameter whose argument is at that address.
    void newAlias(const ast::Variable& parameter, tac::Alias::Kind kind, tac::Operand address);
    /// Makes the TAC variable for the object of a member function.
    tac::Operand newSelf() { return self_ = context_.newNamed(tac::Type::Ptr, "this"); }

    /// None, unless this is a member function.
    tac::Operand self() const { return self_; }
    tac::Operand scalarOf(const ast::Variable& variable);
    /// In these two, `object` matters only if the variable is a field.
    Place placeOf(const ast::Variable& variable, tac::Operand object);
    Array arrayOf(const ast::Variable& variable, tac::Operand object);

    /// The value that the operand has now. That is a copy if what is evaluated `later` could change the
    /// operand.
    tac::Operand hold(tac::Operand operand, ast::Effects later);

private:
    FunctionContext& context_;
    DebugScopes& debug_;
    tac::Operand self_;
    /// For each named TAC variable, the least effects that can change it. Those past the end are temporaries.
    IdVector<tac::VarId, ast::Effects> changedBy_;
    /// The aliases made so far for non-local variables, by their ids.
    std::unordered_map<std::uint32_t, tac::Operand> nonLocals_;
};

} // namespace floorc::lower
