#include "tac/printer.h"
#include "tac/reader.h"
#include "tac/verifier.h"

#include <gtest/gtest.h>

namespace floorc::tac {
namespace {

TEST(TacText, EveryFormRoundTrips) {
    const std::string text = R"(file "a \"b\".flr" !1
region Node::next
global @text 8 = "a\n\00\ff\\"
global @table 16 align 8 root, 0: @text+2, 8: @program
external @allocate(i64) -> ptr allocates
external @stop() stops

function @"two words"(i32 αριθμός, f64 store) -> f64 source runtime !3 {
    slot $room 16
    variable i32 unset
b0:
    store i32 [&unset], αριθμός
    store = add f64 store, -inf
    store f64 [$room+8 - 8], 1e+100
    %1 = stackSave
    %2 = stackAllocate 3:i64 * 8
    stackRestore %1
    return -0.0                                     !4
}

exported function @program() -> i32 ssa {
b0:
    p = call ptr @allocate(16)
    checkNull p
    %1 = load ptr [p + 8 in Node::next]
    %2 = compare ptr %1 <=u 0
    %3 = element @text, %2 * 1
    %4 = load i8 [%3]
    %5 = add ptr p, -8
    %6 = convert f64 7:i64
    call %1(1, 2.5)
    switch i32 %4, b1, b1, b3
b1:
    i = phi i32 b0: 0, b1: i.1
    i.1 = shl i32 i, 1
    checkIndex i.1, 10
    branch i32 i.1 >= -5, b1, b2
b2:
    keep p
    return i
b3:
    call @stop()
    unreachable
}
)";
    const Module module = read(text);
    EXPECT_EQ(findFault(module), std::nullopt);
    EXPECT_EQ(print(module), text);
}

TEST(TacText, SourceScopesRoundTrip) {
    const std::string text = R"(global @g 4

function @outer(i8 letter) source {
    title demo
    variable i32 count = 0
    variable i8 c
b0:
    c = copy i32 letter
    jump b1
b1: rare
    return
}

function @inner(ptr p) source {
    within @outer
    variable i32 g = global @g
    variable i32 x = reference p
    variable i32 count = outer @outer count
b0:
    x = add i32 g, count
    return
}
)";
    EXPECT_EQ(print(read(text)), text);
}

TEST(TacText, NumbersBlocksAndTemporariesAsTheyAppear) {
    const Module module = read(R"(function @f() -> i32 {  # a comment
                                      %b = copy i32 1 !9
                                      jump first
                                  dead:
                                      jump last
                                  last:
                                      return %a
                                  first:
                                      %a = neg i32 %b
                                      jump last
                                  })");
    EXPECT_EQ(print(module, {.lines = false}), R"(function @f() -> i32 {
b0:
    %1 = copy i32 1
    jump b1
b1:
    %2 = neg i32 %1
    jump b2
b2:
    return %2
b3:
    jump b2
}
)");
}

TEST(TacText, ReaderNamesTheLineItCannotRead) {
    for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
             {"function @f() {\n return x\n}", "line 2: 'x' is not defined"},
             {"function @f() {\n x = plus i32 1\n}", "line 2: expected an operation at 'plus i32 1'"},
             {"global @f 1\n\nexternal @f()", "line 3: 'f' is defined twice"},
             {"function @f() {\n return", "line 1: this function has no closing '}'"}}) {
        try {
            read(text);
            ADD_FAILURE() << text;
        } catch (const ReadError& error) {
            EXPECT_STREQ(error.what(), message);
        }
    }
}

std::string ruleBrokenBy(const std::string& body) {
    const Module module = read("external @g(i32)\nfunction @f(i32 n, ptr p) ssa {\n" + body + "\n}");
    const std::string fault = findFault(module).value_or("");
    return fault.substr(0, std::min(fault.find(", at"), fault.find(", in")));
}

TEST(Verifier, ChecksTypes) {
    EXPECT_EQ(ruleBrokenBy("x = add i32 n, p\nreturn"), "an operand has the wrong type");
    EXPECT_EQ(ruleBrokenBy("x = add i32 n\nreturn"), "the number of operands is wrong");
    EXPECT_EQ(ruleBrokenBy("x = rem f64 1.0, 2.0\nreturn"), "the operation is for integers only");
    EXPECT_EQ(ruleBrokenBy("x = convert ptr n\nreturn"), "there is no such conversion");
    EXPECT_EQ(ruleBrokenBy("x = compare f64 1 <u 2\nreturn"), "the condition is not for reals");
    EXPECT_EQ(ruleBrokenBy("load i32 [p]\nreturn"), "the result is missing");
    EXPECT_EQ(ruleBrokenBy("call @g(p)\nreturn"), "an argument has the wrong type");
    EXPECT_EQ(ruleBrokenBy("call @g()\nreturn"), "the number of arguments is wrong");
    EXPECT_EQ(ruleBrokenBy("store i32 [&n], 1\nreturn"), "a variable's address is taken");
}

TEST(Verifier, ChecksControlFlow) {
    EXPECT_EQ(ruleBrokenBy("x = copy i32 1"), "a block has no terminator");
    EXPECT_EQ(ruleBrokenBy("return\nreturn"), "a terminator is not last");
    EXPECT_EQ(ruleBrokenBy("a:\njump a"), "an edge leads to the entry");
    EXPECT_EQ(ruleBrokenBy("branch i32 n < 0, a\na:\nreturn"),
              "a terminator has the wrong number of successors");
    EXPECT_EQ(ruleBrokenBy("return\ndead:\nx = add i32 x, p"), "");
}

TEST(Verifier, ChecksSsaForm) {
    const std::string diamond =
        "top:\nbranch i32 n < 0, side, join\nside:\nx = neg i32 n\njump join\njoin:\n";
    EXPECT_EQ(ruleBrokenBy(diamond + "y = phi i32 top: n, side: x\nreturn"), "");
    EXPECT_EQ(ruleBrokenBy(diamond + "y = phi i32 top: x, side: x\nreturn"),
              "a definition does not dominate a use");
    EXPECT_EQ(ruleBrokenBy(diamond + "y = phi i32 side: x\nreturn"), "a phi has no input for a predecessor");
    EXPECT_EQ(ruleBrokenBy(diamond + "y = phi i32 top: p, side: x\nreturn"),
              "a phi's input has the wrong type");
    EXPECT_EQ(ruleBrokenBy(diamond + "y = copy i32 x\nreturn"), "a definition does not dominate a use");
    EXPECT_EQ(ruleBrokenBy("x = neg i32 x\nreturn"), "a definition does not dominate a use");
    EXPECT_EQ(ruleBrokenBy("n = copy i32 1\nreturn"), "a variable is defined twice");
}

} // namespace
} // namespace floorc::tac
