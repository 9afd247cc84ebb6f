// Code that the front ends seldom or never produce. The program tests cover the rest.
#include "interp/interpreter.h"
#include "link/link.h"
#include "tac/reader.h"
#include "tac/verifier.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace floorc::interp {
namespace {

int statusOf(const std::string& declarations, const std::string& body, const Options& options = {}) {
    tac::Module module =
        tac::read(declarations + "\nexported function @program() -> i32 ssa {\n" + body + "\n}");
    link::addRuntime(module, std::nullopt);
    tac::verify(module, "linking");
    return run(module, options);
}

std::string errorOf(const std::string& declarations, const std::string& body, const Options& options = {}) {
    testing::internal::CaptureStderr();
    EXPECT_EQ(statusOf(declarations, body, options), 3);
    return testing::internal::GetCapturedStderr();
}

TEST(Interpreter, PhisTakeTheirValuesAtOnce) {
    EXPECT_EQ(statusOf("", R"(entry:
                                  jump loop
                              loop:
                                  a = phi i32 entry: 1, loop: b
                                  b = phi i32 entry: 2, loop: a
                                  i = phi i32 entry: 0, loop: next
                                  next = add i32 i, 1
                                  branch i32 next < 4, loop, done
                              done:
                                  tens = mul i32 a, 10
                                  sum = add i32 tens, b
                                  return sum)"),
              21);
}

TEST(Interpreter, SwitchesAndCallsThroughTables) {
    const std::string table = R"(global @table 16 align 8, 8: @twice
                                 function @twice(i32 n) -> i32 {
                                     n = add i32 n, n
                                     return n
                                 })";
    const std::string body = R"(entry:
                                    f = load ptr [@table + 8]
                                    two = call i32 f(1)
                                    switch i32 two, other, other, join
                                other:
                                    jump join
                                join:
                                    r = phi i32 entry: 40, other: 50
                                    return r)";
    EXPECT_EQ(statusOf(table, body), 40);
    EXPECT_EQ(statusOf("word i32\n" + table, body), 40);
}

TEST(Interpreter, GivesBackStackRoom) {
    const std::string allocate = "a = stackAllocate 300000000 * 1\nb = stackAllocate 300000000 * 1\n";
    const std::string again = "c = stackAllocate 100000000 * 8\nreturn 0";
    EXPECT_EQ(statusOf("", "mark = stackSave\n" + allocate + "stackRestore mark\n" + again), 0);
    EXPECT_EQ(errorOf("", allocate + again), "program: runtime error: stack overflow\n");
}

TEST(Interpreter, SurvivesAFrameThatIsOverwritten) {
    for (const char* junk : {"-1", "1", "4611686018427387904"}) {
        const std::string smash = std::string(R"(function @smash() {
                                                     slot $array 8
                                                     p = copy ptr $array
                                                     jump loop
                                                 loop:
                                                     p = add ptr p, -8
                                                     mark = load ptr [p]
                                                     here = add ptr p, -16
                                                     branch ptr mark == here, header, loop
                                                 header:
                                                     store i64 [p - 8], )") +
                                  junk + "\nreturn\n}";
        EXPECT_NE(errorOf(smash, "call @smash()\nreturn 0").find("invalid memory access"), std::string::npos);
    }
}

TEST(Interpreter, CountsOnlyTheProgramsInstructions) {
    const std::string body = "p = call ptr @allocate(8) !1\nx = load i32 [p] !2\nreturn x !3";
    const std::string declarations = "file \"a.flr\" !1\nexternal @allocate(i64) -> ptr";
    EXPECT_EQ(statusOf(declarations, body, {.maxSteps = 3}), 0);
    EXPECT_EQ(errorOf(declarations, body, {.maxSteps = 2}),
              "a.flr:3: runtime error: still running after 2 steps (--max-steps)\n");
}

TEST(Runtime, NamesTheFileThatALineIsIn) {
    const std::string files = "file \"one.flr\" !1\nfile \"second.flr\" !11\nfile \"3\" !31";
    EXPECT_EQ(errorOf(files, "checkDivisor 0 !10\nreturn 0"),
              "one.flr:10: runtime error: division by zero\n");
    EXPECT_EQ(errorOf(files, "checkDivisor 0 !11\nreturn 0"),
              "second.flr:1: runtime error: division by zero\n");
    EXPECT_EQ(errorOf(files, "checkDivisor 0 !35\nreturn 0"), "3:5: runtime error: division by zero\n");
}

/// Makes the call, and returns the offset of the first byte of @to that is not right: `value` within the
/// range, and 0 elsewhere. Byte n of @from is n. It gives 200 if all are right.
int firstWrongByte(std::string_view word, const std::string& call, int start, int count,
                   const std::string& value) {
    std::string from;
    for (int i = 0; i < 200; ++i) from += fmt::format("\\{:02x}", i);
    const std::string declarations = fmt::format(R"(word {0}
                                                    global @from 200 align 8 = "{1}"
                                                    global @to 208 align 8
                                                    external @fillBytes(ptr, {0}, i32)
                                                    external @copyBytes(ptr, ptr, {0}))",
                                                 word, from);
    return statusOf(declarations, fmt::format(R"(entry:
                                                     call {}
                                                     jump loop
                                                 loop:
                                                     i = phi i32 entry: 0, right: next
                                                     address = element @to, i * 1
                                                     byte = load i8 [address]
                                                     offset = sub i32 i, {}
                                                     isWithin = compare i32 offset <u {}
                                                     value = {}
                                                     wanted = mul i32 isWithin, value
                                                     branch i32 byte == wanted, right, done
                                                 right:
                                                     next = add i32 i, 1
                                                     branch i32 i < 200, loop, done
                                                 done:
                                                     return i)",
                                              call, start, count, value));
}

TEST(Runtime, FillsAndCopiesExactlyItsBytesAtAnyAlignment) {
    for (const char* word : {"i64", "i32"})
        for (const auto& [start, count] : {std::pair{0, 0}, {3, 2}, {0, 64}, {4, 151}, {7, 90}, {8, 7}}) {
            const std::string fill = fmt::format("@fillBytes(@to+{}, {}, 171)", start, count);
            EXPECT_EQ(firstWrongByte(word, fill, start, count, "copy i32 171"), 200) << fill;
            for (const int from : {start + 8, start + 4, 1}) {
                const std::string copy = fmt::format("@copyBytes(@to+{}, @from+{}, {})", start, from, count);
                EXPECT_EQ(firstWrongByte(word, copy, start, count, fmt::format("add i32 offset, {}", from)),
                          200)
                    << copy;
            }
        }
}

} // namespace
} // namespace floorc::interp
