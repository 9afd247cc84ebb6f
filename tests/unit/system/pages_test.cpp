#include "system/pages.h"

#include <gtest/gtest.h>

#include <cstdint>

namespace floorc::system {
namespace {

TEST(Pages, GrowingKeepsTheOldBytesAndClearsTheNew) {
    constexpr std::size_t large = 64 << 20;
    Pages pages;
    ASSERT_TRUE(pages.growTo(24));
    pages.data()[23] = std::byte{7};
    ASSERT_TRUE(pages.growTo(large));
    EXPECT_EQ(pages.data()[23], std::byte{7});
    EXPECT_EQ(pages.data()[24], std::byte{0});
    EXPECT_EQ(pages.data()[large - 1], std::byte{0});

    EXPECT_FALSE(pages.growTo(SIZE_MAX / 4 * 3));
    EXPECT_EQ(pages.data()[23], std::byte{7});
}

} // namespace
} // namespace floorc::system
