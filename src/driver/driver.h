// The floorc command: takes a source through as many stages as the options ask for.
#pragma once

#include "driver/options.h"

namespace floorc::driver {

/// Returns the exit status, or throws Failure. For --run it does not return.
int run(const Options& options);

} // namespace floorc::driver
