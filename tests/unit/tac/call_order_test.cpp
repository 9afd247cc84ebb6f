#include "tac/call_order.h"

#include <gmock/gmock.h>

namespace floorc::tac {
namespace {

using testing::ElementsAre;
using Numbers = std::vector<std::size_t>;

Numbers orderOf(const std::vector<Numbers>& calls, SearchOrder search) {
    const auto calleesOf = [&](FunctionId caller) {
        return std::vector<FunctionId>(calls[caller.index()].begin(), calls[caller.index()].end());
    };
    Numbers order;
    for (const FunctionId id : calleesFirst(calls.size(), calleesOf, search)) order.push_back(id.index());
    return order;
}

TEST(CallOrder, CallsAreFollowedInTheOrderOfTheSearch) {
    const std::vector<Numbers> calls{{1, 2, 1}, {}, {}, {1, 2}};
    EXPECT_THAT(orderOf(calls, SearchOrder::FirstToLast), ElementsAre(1, 2, 0, 3));
    EXPECT_THAT(orderOf(calls, SearchOrder::LastToFirst), ElementsAre(2, 1, 3, 0));
}

TEST(CallOrder, ACycleEndsWithTheFunctionAtWhichItWasEntered) {
    const std::vector<Numbers> calls{{1}, {2}, {0, 2}};
    EXPECT_THAT(orderOf(calls, SearchOrder::FirstToLast), ElementsAre(2, 1, 0));
    EXPECT_THAT(orderOf(calls, SearchOrder::LastToFirst), ElementsAre(1, 0, 2));
}

} // namespace
} // namespace floorc::tac
