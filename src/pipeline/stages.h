#pragma once

#include "pipeline/pipeline.h"

namespace floorc::pipeline {

class Supervisor;

/// Takes a program through the stages, until its goal is reached or it is found to have errors.
void runStages(std::span<const Unit> units, const Options& options, const Observer& observer, Result& result);

/// The second half of that, which needs nothing of the result but its module, in Form::Source.
void runStagesAfterLowering(const Options& options, Supervisor& supervisor, Result& result);

} // namespace floorc::pipeline
