// The floorc command: takes a source through as many stages as the options ask for.
#pragma once

#include "driver/failure.h"
#include "driver/options.h"

namespace floorc::driver {

/// Takes what is to be said about the source.
using MessageSink = std::function<void(std::string_view)>;

/// Returns the exit status, or throws Failure. For --run it does not return.
int run(const Options& options, const MessageSink& messages = say);

} // namespace floorc::driver
