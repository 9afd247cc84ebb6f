// Translates one function. Its name, parameters and result are set up here, and statements.h walks its body.
#pragma once

#include "lower/module_builder.h"

#include <span>

namespace floorc::lower {

/// The modes, if there are any, take the place of those that the parameters are declared with.
tac::Function lowerFunction(ModuleBuilder& shared, const ast::Function& source,
                            std::span<const ast::Mode> modes = {});

/// Makes the entry of a program that has a function `main`. It initialises these globals, and then calls
/// `main`.
tac::Function lowerEntry(ModuleBuilder& shared, std::span<const ast::Variable* const> globals);

} // namespace floorc::lower
