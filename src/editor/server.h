// The language server: messages of the Language Server Protocol go in, and its replies come out. It has no
// streams of its own, and opens no file.
#pragma once

#include "pipeline/options.h"

#include <functional>
#include <optional>
#include <string>

namespace floorc::editor {

/// Each message is the text of one JSON value.
struct Channel {
    /// None when the editor has gone.
    std::function<std::optional<std::string>()> receive;
    std::function<void(std::string_view)> send;
};

/// Serves until the editor says to exit, or goes. True if it asked for a shutdown first, as it should.
bool serve(const Channel& channel, const pipeline::Options& options);

} // namespace floorc::editor
