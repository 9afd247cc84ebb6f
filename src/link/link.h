// Joins a program to the runtime. The runtime is the Floor2009 source in runtime/, which is compiled to
// three-address code when floorc is built, so every target and the interpreter share it. A target's own
// folder there holds its assembly, and may hold Floor2009 declarations that replace the common ones of the
// same name.
#pragma once

#include "riscv/back_end.h"
#include "tac/module.h"

#include <optional>
#include <string>

namespace floorc::link {

/// A target, or none for the interpreter.
using Platform = std::optional<riscv::Target>;

/// When the garbage collector runs. Always is at every allocation, and poisons what is freed.
enum class Collecting : bool { WhenDue, Always };

/// Adds the routines that the program calls or that its checks need, and those that start-up code
/// calls (see runtime/system.flr). They are exported. Afterwards only the primitives are external. Ids
/// change.
void addRuntime(tac::Module& program, Platform platform, Collecting collecting = Collecting::WhenDue);

/// Makes the back end's text a whole program, by adding the target's start-up code and primitives.
std::string withStartUp(std::string assembly, riscv::Target target);

} // namespace floorc::link
