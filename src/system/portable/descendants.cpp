// No standard says how to list processes, so a job's memory is not watched, all of its time counts, and a
// process that leaves the job's group is not found.
#include "system/posix/descendants.h"

#include <fcntl.h>
#include <unistd.h>

namespace floorc::system {

std::optional<Usage> usageBelow(int /*process*/) {
    return std::nullopt;
}

std::array<int, 2> openPipe() {
    std::array ends{-1, -1};
    if (pipe(ends.data()) == 0)
        for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    return ends;
}

void adoptOrphans() {}

bool killChildren() {
    return false;
}

void closeFilesFrom(int first) {
    constexpr int mostFiles = 4096;
    for (int file = first; file < mostFiles; ++file) close(file);
}

} // namespace floorc::system
