#include "system/room.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

namespace floorc::system {
namespace {

std::int64_t roomInMachine() {
    const std::int64_t pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? pages * sysconf(_SC_PAGESIZE) : unlimitedRoom;
}

std::int64_t roomInResourceLimits() {
    rlim_t room = unlimitedRoom;
    for (const auto resource : {RLIMIT_DATA, RLIMIT_RSS})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0) room = std::min(room, limit.rlim_cur);
    return static_cast<std::int64_t>(room);
}

} // namespace

std::int64_t findBudget(const std::string& root) {
    return std::min({roomInMachine(), roomInResourceLimits(), roomReportedByKernel(root)}) / 8 * 7;
}

} // namespace floorc::system
