// No standard says how much memory is free, so only the machine's size and the resource limits count.
#include "system/room.h"

namespace floorc::system {

std::int64_t roomReportedByKernel(const std::string& /*root*/) {
    return unlimitedRoom;
}

} // namespace floorc::system
