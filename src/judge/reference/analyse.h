// Takes a test program through floorc's first stages.
#pragma once

#include "judge/program.h"
#include "pipeline/pipeline.h"

namespace floorc::judge {

/// For a 32-bit target, with checks and with no optimisation.
pipeline::Options optionsFor(pipeline::Goal goal, const Reading& reading);

/// Runs the stages that the goal needs, and makes no text of the last.
std::unique_ptr<pipeline::Result> analyse(const Program& program, const pipeline::Options& options,
                                          const pipeline::Observer& observer = {});

} // namespace floorc::judge
