// The interval and comparison rules, checked against every value in small ranges at the edges of I32.
#include "opt/analysis/range.h"
#include "tac/evaluate.h"

#include <gtest/gtest.h>

namespace floorc::opt {
namespace {

constexpr Range samples[] = {{INT32_MIN, INT32_MIN + 2},
                             {-7, -5},
                             {-2, 2},
                             {-1, -1},
                             {0, 0},
                             {0, 3},
                             {1, 1},
                             {2, 2},
                             {3, 9},
                             {31, 31},
                             {65535, 65537},
                             {INT32_MAX - 2, INT32_MAX}};
constexpr unsigned conditionCount = 10;

template <class Check>
void forEachPair(const Check& check) {
    for (const Range a : samples)
        for (const Range b : samples)
            for (std::int64_t x = a.low; x <= a.high; ++x)
                for (std::int64_t y = b.low; y <= b.high; ++y) check(a, b, x, y);
}

TEST(Range, HoldsEveryResult) {
    for (Op op : {Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Rem, Op::FloorDiv, Op::FloorRem, Op::Neg, Op::And,
                  Op::Or, Op::Xor, Op::Shl, Op::Shr, Op::Sar, Op::MulHigh, Op::MulHighUnsigned})
        forEachPair([&](Range a, Range b, std::int64_t x, std::int64_t y) {
            const std::int64_t result = evaluateInteger(op, Type::I32, x, y);
            ASSERT_TRUE(
                resultRange(op, Type::I32, a, b).value_or(Range::all(Type::I32)).contains({result, result}))
                << static_cast<int>(op) << ' ' << x << ' ' << y;
        });
}

TEST(Range, KnowsWhenASumMayWrap) {
    EXPECT_TRUE(resultRange(Op::Add, Type::I32, {0, INT32_MAX - 1}, {1, 1}));
    EXPECT_FALSE(resultRange(Op::Add, Type::I32, {0, INT32_MAX}, {1, 1}));
    EXPECT_FALSE(resultRange(Op::Neg, Type::I64, Range::all(Type::I64), {}));
}

TEST(Range, NarrowingKeepsEveryValueThatPasses) {
    for (unsigned c = 0; c < conditionCount; ++c)
        forEachPair([&](Range a, Range b, std::int64_t x, std::int64_t y) {
            const auto condition = static_cast<Condition>(c);
            ASSERT_TRUE(!holds(condition, x, y) || narrowed(a, condition, b).contains({x, x}))
                << c << ' ' << x << ' ' << y;
        });
}

TEST(Outcomes, OneAnswerNeverContradictsAnother) {
    for (unsigned c = 0; c < conditionCount * conditionCount; ++c)
        forEachPair([&](Range, Range, std::int64_t x, std::int64_t y) {
            const auto first = static_cast<Condition>(c / conditionCount);
            const auto second = static_cast<Condition>(c % conditionCount);
            ASSERT_NE(Outcomes(first, Type::I32, holds(first, x, y)).decide(second), !holds(second, x, y));
        });
}

TEST(Outcomes, RealsMayBeUnordered) {
    EXPECT_EQ(Outcomes(Condition::Lt, Type::I32, false).decide(Condition::Ge), true);
    EXPECT_EQ(Outcomes(Condition::Lt, Type::F64, false).decide(Condition::Ge), std::nullopt);
}

} // namespace
} // namespace floorc::opt
