// What may be sent to a stream besides plain text.
#pragma once

#include "system/streams.h"

namespace floorc::system {

/// Whether it is a terminal that obeys escape sequences.
bool takesEscapes(Stream stream);
/// Whether it does, and the user has not set NO_COLOR.
bool takesColour(Stream stream);

} // namespace floorc::system
