// Does several pieces of work at once.
#pragma once

#include <cstddef>
#include <functional>

namespace floorc::system {

/// How many processors this process may use.
int coreCount();

/// Calls `work` with each number below `count`, from up to `workers` threads that have stacks as deep as
/// runAsMain's. After an exception no more calls start, and it is thrown again when all have ended.
void forEachInParallel(std::size_t count, int workers, const std::function<void(std::size_t)>& work);

} // namespace floorc::system
