// What --verify says of derived addresses that are live across a collection.
#include "opt/optimise.h"
#include "tac/reader.h"

#include <gtest/gtest.h>

namespace floorc::opt {
namespace {

/// `end` is derived from `a` or from `b`. The two pieces of text go before and after the collecting call.
bool isAccepted(const std::string& before, const std::string& after) {
    return !findUnkeptAddress(tac::read(R"(
        external @allocate(i64) -> ptr allocates
        function @f(ptr a, ptr b, i32 which) -> i32 ssa {
            branch i32 which == 0, first, second
        first:
            endA = add ptr a, 16
            jump join
        second:
            endB = add ptr b, 16
            jump join
        join:
            end = phi ptr first: endA, second: endB
            right = phi ptr first: a, second: b
            crossed = phi ptr first: b, second: a
            )" + before + "\nfresh = call ptr @allocate(8)\n" +
                                        after + "\nx = load i32 [end - 4]\nreturn x\n}\n"));
}

TEST(Keeps, TheBaseMustBeKeptAfterTheCollection) {
    EXPECT_TRUE(isAccepted("", "keep right"));
    EXPECT_FALSE(isAccepted("", ""));
    EXPECT_FALSE(isAccepted("keep right", ""));
}

TEST(Keeps, ItMustBeTheBaseOnEveryPath) {
    EXPECT_FALSE(isAccepted("", "keep a"));
    EXPECT_FALSE(isAccepted("", "keep crossed"));
    EXPECT_FALSE(isAccepted("", "keep end"));
}

} // namespace
} // namespace floorc::opt
