// The passes. Each is in the file that has its name, and ../pass_table.cpp gives those names and their order.
// Unless said otherwise, a pass takes SSA form without unreachable blocks, and leaves it so.
// The listings at the top of each file are three-address code (docs/tac.md), cut down to what matters there.
#pragma once

#include "opt/analysis/alias_analysis.h"
#include "opt/tidier.h"

namespace floorc::opt {

// On the whole module.
void dropUnused(Module& module);
void inlineCalls(Module& module, const Options& options);
void inlineRecursion(Module& module);
void simplifyParameters(Module& module);
void simplifyGlobals(Module& module);
void removeTailRecursion(Module& module);
void specialiseFunctions(Module& module);
void moveConstantArrays(Module& module);
/// Must come last, since any other pass may undo its work.
void keepBases(Module& module);

// On values and control flow.
void constructSsa(Function& function);
void simplifyFlow(Function& function);
void propagateConstants(Function& function);
void numberValues(Function& function, const Module& module);
void removeDeadCode(Function& function);
void useRanges(Function& function);
void threadJumps(Function& function, const Tidier& tidier);
void formSwitches(Function& function);
void duplicateTails(Function& function, const Tidier& tidier);
void sinkCode(Function& function);
void expandOperations(Function& function, const Module& module);
void divideByConstants(Function& function, const Module& module);
void convertBranches(Function& function, const Tidier& tidier);

// On memory.
void removeDeadFills(Function& function, const Memory& memory);
void promoteSlots(Function& function, const Module& module);
void forwardLoads(Function& function, const Memory& memory);
void reuseCalls(Function& function, const Memory& memory);
void removeDeadStores(Function& function, const Memory& memory);

// On loops. These are given only functions that may have one.
void rotateLoops(Function& function);
void makeLoopsCounted(Function& function, const Tidier& tidier);
void shiftCounters(Function& function, const Tidier& tidier);
void hoistInvariants(Function& function, const Memory& memory);
void promoteLoopMemory(Function& function, const Memory& memory);
void unswitchLoops(Function& function, const Tidier& tidier);
void versionChecks(Function& function, const Module& module);
void removeEmptyLoops(Function& function);
void replaceLoopIdioms(Function& function, const Memory& memory);
/// The routines that replaceLoopIdioms calls must be declared before it runs.
void declareIdiomRoutines(Module& module);
void reduceStrength(Function& function, const Module& module);
void unrollFully(Function& function, const Tidier& tidier);
void unrollLoops(Function& function, const Module& module);
void carryLoads(Function& function, const Memory& memory);
void divideByInvariants(Function& function, const Module& module);
void replaceFinalValues(Function& function, const Tidier& tidier);
void splitLoops(Function& function);
void interchangeLoops(Function& function, const Memory& memory);
void unrollAndJam(Function& function, const Memory& memory, const Tidier& tidier);
void reassociate(Function& function);
void rebaseCounters(Function& function);

} // namespace floorc::opt
