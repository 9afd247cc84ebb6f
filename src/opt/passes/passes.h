// The passes. Each has a file of its name that explains it; pipeline.cpp gives their order.
// Unless said otherwise, a pass takes SSA form without unreachable blocks, and leaves it so.
#pragma once

#include "opt/support/aliasing.h"

namespace floorc::opt {

// On the whole module.
void dropUnused(Module& module);
void dropUnusedSlots(Function& function);
void inlineCalls(Module& module);
void inlineRecursion(Module& module);
void simplifyParameters(Module& module);
void simplifyGlobals(Module& module);

void removeTailRecursion(Module& module);
/// Must come last, since any other pass may undo its work.
void keepBases(Module& module);

// On values and control flow.
void simplifyFlow(Function& function);
void propagateConstants(Function& function);
void numberValues(Function& function, const Module& module);
void removeDeadCode(Function& function);
void useRanges(Function& function);
void threadJumps(Function& function);
void formSwitches(Function& function);
void duplicateTails(Function& function);
void sinkCode(Function& function);
void expandOperations(Function& function, const Module& module);

// On memory.
void promoteSlots(Function& function, const Module& module);
void forwardLoads(Function& function, const Memory& memory);
void reuseCalls(Function& function, const Memory& memory);
void removeDeadStores(Function& function, const Memory& memory);

// On loops. These are given only functions that may have one.
void rotateLoops(Function& function);
void hoistInvariants(Function& function, const Memory& memory);
void promoteLoopMemory(Function& function, const Memory& memory);
void unswitchLoops(Function& function);
void versionChecks(Function& function, const Module& module);
void removeEmptyLoops(Function& function);
void replaceLoopIdioms(Function& function, const Memory& memory);
/// The routines that replaceLoopIdioms calls must be declared before it runs.
void declareIdiomRoutines(Module& module);
void reduceStrength(Function& function, const Module& module);
void unrollFully(Function& function);
void unrollLoops(Function& function, const Module& module);
void carryLoads(Function& function, const Memory& memory);
void rebaseCounters(Function& function);

} // namespace floorc::opt
