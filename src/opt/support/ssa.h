#pragma once

#include "opt/support/edit.h"

namespace floorc::opt {

/// Puts a function into SSA form. It may have phis already, and any variable may be assigned more than once.
/// Blocks are renumbered as by `dropUnreachable`. Throws TooTangled.
void rebuildSsa(Function& function);

/// For showing the form, when there is nothing to fall back on.
void buildSsaAtAnyCost(Function& function);

} // namespace floorc::opt
