#include "interp/room.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <sstream>

namespace floorc::interp {
namespace {

constexpr std::int64_t unlimited = INT64_MAX;

/// Where one version of Linux's control groups keeps its figures.
struct GroupFiles {
    /// What comes before the group's name in /proc/self/cgroup.
    const char* groupKey;
    const char* folder;
    const char* limitFile;
    /// What comes before the bytes that the group's programs hold, in memory.stat.
    const char* heldKey;
};

constexpr GroupFiles version1{":memory:", "/sys/fs/cgroup/memory", "/memory.limit_in_bytes", "total_rss "};
constexpr GroupFiles version2{"0::", "/sys/fs/cgroup", "/memory.max", "anon "};

/// The rest of the first line that has the key. Empty if there is none.
std::string textAfter(const std::string& path, std::string_view key) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);)
        if (const std::size_t place = line.find(key); place != std::string::npos)
            return line.substr(place + key.size());
    return {};
}

std::optional<std::int64_t> numberAfter(const std::string& path, std::string_view key) {
    std::int64_t number = 0;
    if (std::istringstream(textAfter(path, key)) >> number) return number;
    return std::nullopt;
}

std::int64_t roomInMachine(const std::string& root) {
    const std::int64_t pages = sysconf(_SC_PHYS_PAGES);
    const std::int64_t total = pages > 0 ? pages * sysconf(_SC_PAGESIZE) : unlimited;
    const std::optional<std::int64_t> availableKiB = numberAfter(root + "/proc/meminfo", "MemAvailable:");
    return availableKiB ? std::min(total, *availableKiB * 1024) : total;
}

std::int64_t roomInResourceLimits() {
    rlim_t room = unlimited;
    for (const auto resource : {RLIMIT_DATA, RLIMIT_RSS})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0) room = std::min(room, limit.rlim_cur);
    return static_cast<std::int64_t>(room);
}

/// A group is also bound by the limits of the groups above it.
std::int64_t roomInGroups(const std::string& root, const GroupFiles& files) {
    std::int64_t room = unlimited;
    std::string group = textAfter(root + "/proc/self/cgroup", files.groupKey);
    const std::string top = root + files.folder;
    while (true) {
        const std::string folder = top + group;
        if (const std::optional<std::int64_t> limit = numberAfter(folder + files.limitFile, ""))
            room = std::min(room, *limit - numberAfter(folder + "/memory.stat", files.heldKey).value_or(0));
        const std::size_t slash = group.rfind('/');
        if (slash == std::string::npos) return room;
        group.resize(slash);
    }
}

} // namespace

std::int64_t findBudget(const std::string& root) {
    const std::int64_t room = std::min({roomInMachine(root), roomInResourceLimits(),
                                        roomInGroups(root, version1), roomInGroups(root, version2)});
    return room / 8 * 7;
}

} // namespace floorc::interp
