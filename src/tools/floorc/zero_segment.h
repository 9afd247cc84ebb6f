// Linux kills a program whose zeroed globals it has no room for, before the program can say why. So an
// executable with large ones does not ask for them to be loaded, and its start-up code, in
// runtime/linux/start.s, maps them or reports that memory has run out.
#pragma once

#include <string>

namespace floorc::tools {

/// Takes the zeroed globals out of an ELF executable's segments, if they are large. Their section and their
/// symbols stay, for debuggers.
std::string withoutLargeZeros(std::string executable);

} // namespace floorc::tools
