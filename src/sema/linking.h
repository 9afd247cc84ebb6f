// The files of a program share only functions. A prototype without a body in its own file stands for the
// function of the same name and parameters in another.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// Gives each prototype the id of its definition, and reports the calls that are left without one.
void linkFiles(Context& context, std::span<const ast::Call* const> externalCalls);

} // namespace floorc::sema
