// How much memory a program may take. Linux promises more than it has, and later kills a process that uses it
// all, so the interpreter has to stop first. runtime/linux/room.s does the same for compiled programs.
#pragma once

#include <cstdint>
#include <string>

namespace floorc::system {

/// Seven eighths of the least of: the machine's memory, how much of it is available, the limits on data and
/// on resident memory, and the room in each control group that the process is in. The folders /proc and /sys
/// are looked for under `root`.
std::int64_t findBudget(const std::string& root = "");

constexpr std::int64_t unlimitedRoom = INT64_MAX;

/// The part of that which only Linux tells: the available memory and the room in the control groups.
std::int64_t roomReportedByKernel(const std::string& root);

} // namespace floorc::system
