// A message for people gives the place, the source line with the range underlined, and the line as it would
// be after the fix.
#pragma once

#include "diag/engine.h"

#include <string>

namespace floorc::diag {

enum class Colour : bool { Off, On };

/// All the engine's messages, ready for standard error. Empty if there are none.
std::string render(const Engine& engine, Colour colour = Colour::Off);

/// The same messages for programs to read: one JSON array, which docs/messages.md describes.
std::string renderJson(const Engine& engine);

} // namespace floorc::diag
