// A counted loop, `for i := a to b step c`, has two traps that its constants can show before it runs.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// Whether the counter can come to be exactly the bound, so that it matters whether the loop runs for that.
bool mayMeetBound(const ast::Count& count);
/// The step after the last iteration has to leave the counter beyond its bound, and there may be no such
/// integer.
void warnIfCounterWraps(Context& context, const ast::Count& count);

} // namespace floorc::sema
