// This pass has its place in the order, but does nothing yet.
#include "opt/passes/passes.h"

namespace floorc::opt {

void devirtualiseCalls(Module&, const Options&) {}

} // namespace floorc::opt
