// Finds the processes that a process has started, and those that they have started. For the files that run
// jobs. Only Linux can tell; elsewhere a job is known by its process group alone.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace floorc::system {

struct Usage {
    double processorSeconds = 0;
    std::int64_t residentBytes = 0;
    int processes = 0;
    /// One of them is running, or is waiting for a processor or a disk.
    bool isBusy = false;
};

/// None if the system does not tell.
std::optional<Usage> usageBelow(int process);

/// The ends to read and to write, which a program that is started does not inherit. They are -1 on failure.
std::array<int, 2> openPipe();

// These three take no memory and no lock, so they may be called after fork.

/// From now on, a descendant whose parent ends becomes a child of this process.
void adoptOrphans();
/// False if none was found.
bool killChildren();
void closeFilesFrom(int first);

} // namespace floorc::system
