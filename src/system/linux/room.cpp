// Linux tells how much memory is left in the files of /proc and /sys.
#include "system/room.h"

#include <algorithm>
#include <fstream>
#include <optional>
#include <sstream>

namespace floorc::system {
namespace {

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

/// A group is also bound by the limits of the groups above it.
std::int64_t roomInGroups(const std::string& root, const GroupFiles& files) {
    std::int64_t room = unlimitedRoom;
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

std::int64_t roomReportedByKernel(const std::string& root) {
    const std::optional<std::int64_t> availableKiB = numberAfter(root + "/proc/meminfo", "MemAvailable:");
    return std::min({availableKiB ? *availableKiB * 1024 : unlimitedRoom, roomInGroups(root, version1),
                     roomInGroups(root, version2)});
}

} // namespace floorc::system
