#pragma once

#include "pipeline/pipeline.h"

namespace floorc::pipeline {

/// Takes a program through the stages, until its goal is reached or it is found to have errors.
void runStages(std::span<const Unit> units, const Options& options, const Observer& observer, Result& result);

} // namespace floorc::pipeline
