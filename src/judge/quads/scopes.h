// A listing declares nothing. These functions tie its blocks and names to the functions and variables of the
// source, as floorc's module in Form::Source has them. Each throws a Doubt rather than guess.
#pragma once

#include "ast/traits.h"
#include "judge/quads/listing.h"
#include "tac/module.h"

namespace floorc::judge::quads {

/// The block of each function. An external function has none.
IdVector<tac::FunctionId, const QuadBlock*> matchBlocks(const tac::Module& module, const Listing& listing);

/// The variable that a name in a quad means in a function, if any. One of a function around it is given an
/// alias, since wrong quads may use a variable that the source does not.
tac::VarId findVariable(tac::Module& module, tac::FunctionId user, const std::string& name, const Quad& quad);

/// The subprogram that a name means in a function, if any. The caller must still have the source's code.
tac::FunctionId findCallee(const tac::Module& module, tac::FunctionId caller, std::string_view name);

/// Whether a function, or one inside it, assigns to one of its variables.
bool isAssigned(const tac::Module& module, tac::FunctionId owner, tac::VarId variable);

/// The variable that holds a function's result, in a language that assigns it to the function's name.
tac::VarId resultVariableOf(const tac::Function& function, const ast::Traits& traits);

/// Whether a variable is the result of its function, or stands for that of a function around it.
bool holdsResult(const tac::Module& module, tac::FunctionId user, tac::VarId variable,
                 const ast::Traits& traits);

} // namespace floorc::judge::quads
