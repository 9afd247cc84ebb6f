// Decides what a simulator's answer says about the student's compiler. Assembly that is right for another
// assembler, or that needs a library, is not wrong for being refused here.
#pragma once

#include "judge/execution.h"
#include "judge/simulator/driver.h"
#include "judge/simulator/statement.h"

#include <span>

namespace floorc::judge {

/// `simulator` is its short name, such as "RARS".
Execution verdictOn(SimulatorReply reply, std::span<const Statement> statements, std::string_view simulator);

} // namespace floorc::judge
