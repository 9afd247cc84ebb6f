// The system's files are made up here, so that the figures are known.
#include "system/room.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>

namespace floorc::system {
namespace {

std::int64_t budgetWith(const std::map<std::string, std::string>& files) {
    const std::filesystem::path root = testing::TempDir() + "floorc-room-" + std::to_string(getpid());
    for (const auto& [path, text] : files) {
        std::filesystem::create_directories((root / path).parent_path());
        std::ofstream(root / path) << text;
    }
    const std::int64_t budget = findBudget(root.string());
    std::filesystem::remove_all(root);
    return budget;
}

TEST(Budget, IsMostOfWhatIsAvailable) {
    EXPECT_EQ(budgetWith({{"proc/meminfo", "MemFree: 8 kB\nMemAvailable:   8000 kB\n"}}), 7000 * 1024);
    EXPECT_GT(budgetWith({}), 7000 * 1024);
}

TEST(Budget, ObeysEveryControlGroupAbove) {
    EXPECT_EQ(budgetWith({{"proc/self/cgroup", "0::/course/job\n"},
                          {"sys/fs/cgroup/course/job/memory.max", "max\n"},
                          {"sys/fs/cgroup/course/memory.max", "9000000\n"},
                          {"sys/fs/cgroup/course/memory.stat", "anon 1000000\nfile 4096\n"}}),
              7000000);
    EXPECT_EQ(budgetWith({{"proc/self/cgroup", "5:cpu:/other\n4:memory:/job\n"},
                          {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "8000000\n"}}),
              7000000);
}

} // namespace
} // namespace floorc::system
