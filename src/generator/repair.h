// The generator only means its programs to be safe. Proving it would call for a guard on each index and
// divisor, and leave the optimiser little to get wrong. So a program is run instead, and changed where it
// fails, until it no longer does.
#pragma once

#include "generator/evaluate.h"
#include "generator/random.h"

namespace floorc::generator {

/// Afterwards the program runs to its end under each set of rules, or to an error in a statement that
/// `mayFail`. Given `random`, some errors are left in and marked so.
void repair(Program& program, std::span<const Rules> ruleSets, Random* random);

/// Of an essential statement, this takes out only what it computes. Call `sweep` afterwards.
void drop(Program& program, Stmt& stmt);

/// Unlinks the dropped statements.
void sweep(Program& program);

/// Drops the functions that are not called and the variables that are not used.
void dropUnused(Program& program);

} // namespace floorc::generator
