#pragma once

#include "opt/support/edit.h"

namespace floorc::opt {

/// Puts a function into SSA form. It may have phis already, and any variable may be assigned more than once.
/// Blocks are renumbered as by `dropUnreachable`.
///
/// SSA form can be quadratic in a function's size, as when thousands of variables differ on thousands of ways
/// into one label. The variables that cost most then move to new slots, where they need no phis.
void rebuildSsa(Function& function);

/// The same, but every variable stays one. This is for the passes after strength reduction: an address may
/// then lie outside its object, and such an address must never be stored (see derived_addresses.h).
void rebuildSsaAtAnyCost(Function& function);

/// True if `rebuildSsa` has had to move variables of this function to slots.
bool isTangled(const Function& function);

} // namespace floorc::opt
