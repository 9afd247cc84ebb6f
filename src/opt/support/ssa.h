#pragma once

#include "opt/support/edit.h"

namespace floorc::opt {

/// Puts a function into SSA form. It may have phis already, and any variable may be assigned more than once.
/// Blocks are renumbered as by `dropUnreachable`.
void rebuildSsa(Function& function);

} // namespace floorc::opt
