#pragma once

#include "opt/support/edit.h"

namespace floorc::opt {

/// Replaces the call at `index` of a block by a copy of `callee`, which is another object than `caller`. The
/// instructions before the call keep their places. Both functions are in SSA form, and the caller stays so.
void inlineCall(Function& caller, BlockId block, std::size_t index, const Function& callee);

} // namespace floorc::opt
