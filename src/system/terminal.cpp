#include "system/terminal.h"

#include "system/folders.h"

namespace floorc::system {

bool takesEscapes(Stream stream) {
    return isTerminal(stream) && environmentVariable("TERM") != "dumb";
}

bool takesColour(Stream stream) {
    return takesEscapes(stream) && environmentVariable("NO_COLOR").value_or("").empty();
}

} // namespace floorc::system
