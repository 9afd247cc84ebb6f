#pragma once

#include "opt/support/edit.h"

namespace floorc::opt {

/// Gives each of these variables a slot, which is stored after each assignment and loaded before each use.
/// What is left of the variable is used only in the block that assigns it, and so needs no phi.
void demoteToSlots(Function& function, std::span<const VarId> variables);

} // namespace floorc::opt
