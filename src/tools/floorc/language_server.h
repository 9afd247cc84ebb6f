// `floorc --lsp`: the language server, on the standard streams.
#pragma once

#include "pipeline/options.h"

namespace floorc::tools {

/// Returns the exit status.
int runLanguageServer(const pipeline::Options& options);

} // namespace floorc::tools
