// floorc as a library for JavaScript: the npm package's API and the playground. A request and its answer are
// JSON, whose shapes packaging/wasm/types.ts gives.
#pragma once

#include <string>
#include <string_view>

namespace floorc::tools::library {

/// Gives {"result": ...}, or {"error": TEXT} for a request that cannot be obeyed. It keeps nothing between
/// calls, and opens no file.
std::string answer(std::string_view request);

} // namespace floorc::tools::library
