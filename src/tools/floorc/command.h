// The floorc command: reads the files, calls the pipeline, and writes, links or runs what comes out.
#pragma once

#include "system/failure.h"
#include "tools/floorc/options.h"
#include "tools/floorc/reporter.h"

namespace floorc::tools {

/// Returns the exit status, or throws Failure. For --run it may not return.
int run(const Options& options, const MessageSink& messages = system::say);

} // namespace floorc::tools
