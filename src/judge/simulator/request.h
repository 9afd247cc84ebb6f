// Sets a simulator up as the student would have, by looking at the assembly.
#pragma once

#include "judge/simulator/driver.h"
#include "judge/simulator/simulators.h"
#include "judge/simulator/statement.h"

#include <span>

namespace floorc::judge {

SimulatorRequest requestFor(Architecture architecture, std::span<const Statement> statements,
                            std::string_view input, std::int64_t maxSteps);

} // namespace floorc::judge
