#include "judge/values.h"
#include "languages/table.h"

#include <gtest/gtest.h>

namespace floorc::judge {
namespace {

Likeness compare(const std::string& printed) {
    return compareValues({.language = languages::withId("cimple")}, "7\n-12\n", {.text = printed});
}

TEST(Values, PromptsAndSeparatorsAreTheStudentsChoice) {
    for (const char* printed :
         {"7\n-12\n", "7 -12", "7-12", "a = 7, b = -12", "7: 7\nT_1: -12\n", "x1=7\nx2=-12"})
        EXPECT_EQ(compare(printed), Likeness::Same) << printed;
}

TEST(Values, WrongMissingAndExtraValuesDiffer) {
    for (const char* printed :
         {"", "7\n12\n", "-12\n7\n", "7\n", "7\n-12\n0\n", "1 7\n2 -12\n", "7: 7\nT_1: 12\n"})
        EXPECT_EQ(compare(printed), Likeness::Different) << printed;
}

TEST(Values, DigitsInPromptsMayLeaveADoubt) {
    EXPECT_EQ(compare("x1=7 x2=-12"), Likeness::Unclear);
}

} // namespace
} // namespace floorc::judge
