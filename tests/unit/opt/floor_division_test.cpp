// Floor division, as it is folded and as the optimiser rewrites it.
#include "opt/optimise.h"
#include "tac/evaluate.h"
#include "tac/printer.h"
#include "tac/reader.h"

#include <gmock/gmock.h>

#include <cmath>

namespace floorc::opt {
namespace {

using tac::evaluateInteger;
using tac::Op;
using tac::Type;
using testing::HasSubstr;
using testing::Not;

TEST(FloorDivision, IsTheFloorOfTheRealQuotient) {
    for (std::int64_t a = -30; a <= 30; ++a)
        for (std::int64_t b = -9; b <= 9; ++b) {
            if (b == 0) continue;
            const auto floor =
                static_cast<std::int64_t>(std::floor(static_cast<double>(a) / static_cast<double>(b)));
            EXPECT_EQ(evaluateInteger(Op::FloorDiv, Type::I32, a, b), floor);
            EXPECT_EQ(evaluateInteger(Op::FloorRem, Type::I32, a, b), a - floor * b);
        }
}

TEST(FloorDivision, WrapsOnlyForTheLeastIntegerByMinusOne) {
    EXPECT_EQ(evaluateInteger(Op::FloorDiv, Type::I32, INT32_MIN, -1), INT32_MIN);
    EXPECT_EQ(evaluateInteger(Op::FloorRem, Type::I32, INT32_MIN, -1), 0);
    EXPECT_EQ(evaluateInteger(Op::FloorDiv, Type::I64, INT64_MIN, INT64_MAX), -2);
    EXPECT_EQ(evaluateInteger(Op::FloorRem, Type::I64, INT64_MIN, INT64_MAX), INT64_MAX - 1);
}

/// The optimised code of a function of a and b, whose lines compute r.
std::string optimised(const std::string& lines) {
    tac::Module module =
        tac::read("exported function @f(i32 a, i32 b) -> i32 {\n" + lines + "\nreturn r\n}\n");
    optimise(module, {.disabled = {"reciprocals"}});
    return tac::print(module);
}

TEST(FloorDivision, ByAPowerOfTwoIsAShiftOrAMask) {
    EXPECT_THAT(optimised("r = floorDiv i32 a, 8"), HasSubstr("sar i32 a, 3"));
    EXPECT_THAT(optimised("r = floorRem i32 a, 8"), HasSubstr("and i32 a, 7"));
    EXPECT_THAT(optimised("r = floorDiv i32 a, -8"), HasSubstr("floorDiv i32 a, -8"));
}

TEST(FloorDivision, OfANumberThatIsNotNegativeIsTheMachinesOwn) {
    EXPECT_THAT(optimised("x = floorRem i32 a, 1000\nr = floorDiv i32 x, 10"), HasSubstr("div i32 x, 10"));
    EXPECT_THAT(optimised("x = rem i32 a, 1000\nr = floorDiv i32 x, 10"), HasSubstr("floorDiv i32 x, 10"));
}

TEST(FloorDivision, GivesARemainderToALanguageWithoutOne) {
    const std::string product = "q = floorDiv i32 a, b\np = mul i32 q, b\n";
    EXPECT_THAT(optimised(product + "r = sub i32 a, p"), HasSubstr("floorRem i32 a, b"));
    EXPECT_THAT(optimised(product + "r = compare i32 p == a"), Not(HasSubstr("floor")));
    EXPECT_THAT(optimised("x = floorRem i32 a, b\nr = compare i32 x != 0"), Not(HasSubstr("floor")));
}

} // namespace
} // namespace floorc::opt
