// What a command needs around its work, so that it ends with a message and a status whatever happens.
#pragma once

#include <cstddef>
#include <functional>

namespace floorc::system {

constexpr std::size_t deepStackBytes = std::size_t{64} << 20;

/// Runs the work on a stack deep enough for the most nesting that a source may have, and returns its status.
/// An exception or a crash is reported, and gives the status that failure.h has for it. Interrupted ends the
/// process by the signal that was caught. Call it once, from main.
int runAsMain(const std::function<int()>& work);

/// The part of that which turns exceptions into messages and statuses.
int runGuarded(const std::function<int()>& work);

} // namespace floorc::system
