// Construction of static single assignment (SSA) form, in which each variable has one definition. Every
// assignment makes a new variable, and where paths with different ones join, a phi chooses between them. A
// use then names the very instruction that gave it its value, which is what makes the other passes simple.
//
//           i = copy 0
//     loop: branch i < n, body, done          loop: i.1 = phi 0, i.2
//     body: i = add i, 1                =>          branch i.1 < n, body, done
//           jump loop                         body: i.2 = add i.1, 1
//
// The algorithm is in support/ssa_builder.cpp, because the passes that copy blocks use it too, to repair the
// form. Needs: plain form. Keeps: the flow graph, less its unreachable blocks.
#include "opt/passes/passes.h"
#include "opt/support/ssa_builder.h"

namespace floorc::opt {

void constructSsa(Function& function) {
    rebuildSsa(function);
}

} // namespace floorc::opt
