#include "languages/language.h"
#include "pipeline/pipeline.h"
#include "stepper/stepper.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace floorc::stepper {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using State = Snapshot::State;

Snapshot stepTo(const pipeline::Unit& unit, const Destination& destination, std::string_view input = {}) {
    const auto result = pipeline::compile({&unit, 1}, {.goal = pipeline::Goal::Tac});
    EXPECT_FALSE(result->hasErrors());
    return runTo(result->module, result->language.traits.words.signs, input, destination);
}

/// Each as "NUMBER FUNCTION ^STATIC-LINK: NAME=VALUE>FRAME.TARGET ...", without its temporaries.
std::vector<std::string> framesOf(const Snapshot& snapshot) {
    std::vector<std::string> frames;
    for (const ShownFrame& frame : snapshot.frames) {
        std::string text = fmt::format("{} {} ^{}:", frame.number, frame.function, frame.staticLink);
        for (const auto& [name, role, value, target] : frame.variables) {
            if (role != Role::Temporary) text += fmt::format(" {}={}", name, value);
            if (role != Role::Temporary && target) text += fmt::format(">{}.{}", target->frame, target->name);
        }
        frames.push_back(text);
    }
    return frames;
}

// The listing of docs/course-outputs.md.
const pipeline::Unit twice{"twice.ci", R"(program p {
    declare x;
    function twice(in n) { return (2 * n) }
    input(x);
    if (x > 0) print(twice(in x));
}.)"};

std::vector<std::size_t> quadsRun(const pipeline::Unit& unit, std::string_view input) {
    std::vector<std::size_t> quads;
    for (Snapshot now; (now = stepTo(unit, {std::ssize(quads)}, input)).state == State::Paused;)
        quads.push_back(now.quad);
    return quads;
}

TEST(Stepper, FollowsTheListingQuadByQuad) {
    EXPECT_THAT(quadsRun(twice, "4"), ElementsAre(5, 6, 7, 9, 10, 11, 1, 2, 3, 12, 13, 14));
    EXPECT_THAT(quadsRun(twice, "0"), ElementsAre(5, 6, 7, 8, 14));
}

TEST(Stepper, StepsOverACallAndKnowsWhereItReturnsTo) {
    EXPECT_EQ(stepTo(twice, {.steps = 6, .depth = 1}, "4").quad, 12U);
    EXPECT_EQ(stepTo(twice, {.steps = 6}, "4").frames.back().returnQuad, 12U);
}

TEST(Stepper, ATemporaryHasNoValueUntilItsQuadHasRun) {
    EXPECT_EQ(stepTo(twice, {7}, "4").frames.back().variables.back().value, "");
    EXPECT_EQ(stepTo(twice, {8}, "4").frames.back().variables.back().value, "8");
}

TEST(Stepper, OutputIsWhatHasBeenPrintedSoFar) {
    EXPECT_EQ(stepTo(twice, {9}, "4").output, "");
    EXPECT_EQ(stepTo(twice, {10}, "4").output, "8\n");
}

TEST(Stepper, AReferenceChangesItsVariableAtOnceAndACopyAtTheReturn) {
    const pipeline::Unit modes{"modes.stl", R"(program p
        declare a, b, c;
        function f(in x, inout y, inandout z)
            function g(inout w)
                w := 20;
                return 0
            endfunction
            x := 10; z := 30;
            return g(inout y)
        endfunction
        a := 1; b := 2; c := 3;
        a := f(in a, inout b, inandout c) + a;
        print c
    endprogram)"};
    EXPECT_THAT(framesOf(stepTo(modes, {.line = 6})),
                ElementsAre("1 p ^0: a=1 b=20 c=3", "2 f ^1: x=10 y=20>1.b z=30>1.c", "3 g ^2: w=20>1.b"));
    EXPECT_THAT(framesOf(stepTo(modes, {.line = 13})), ElementsAre("1 p ^0: a=1 b=20 c=30"));
}

TEST(Stepper, AStaticLinkLeadsToTheEnclosingFunctionAndNotToTheCaller) {
    const pipeline::Unit links{"links.ci", R"(program p {
        procedure outer(in n) {
            procedure first() { print(n) }
            procedure second() {
                if (n > 0) call outer(in n - 1); else call first();
            }
            call second()
        }
        call outer(in 1)
    }.)"};
    EXPECT_THAT(framesOf(stepTo(links, {.line = 3})),
                ElementsAre("1 p ^0:", "2 outer ^1: n=1", "3 second ^2:", "4 outer ^1: n=0",
                            "5 second ^4:", "6 first ^4:"));
}

TEST(Stepper, GlobalsHaveAFrameOfTheirOwn) {
    const pipeline::Unit global{"g.flr", "float half;\nvoid main() { half = 0.5;\nwriteReal(half); }"};
    EXPECT_EQ(framesOf(stepTo(global, {.line = 3})).front(), "0  ^0: half=0.5");
}

TEST(Stepper, ARunTimeErrorEndsTheRunAtItsLine) {
    const Snapshot end = stepTo({"d.ci", "program p { declare x;\nprint(1);\nprint(1 / x) }."}, {100});
    EXPECT_EQ(end.state, State::Ended);
    EXPECT_EQ(end.output, "1\n");
    EXPECT_THAT(end.errors, HasSubstr("d.ci:3: runtime error: division by zero"));
}

TEST(Stepper, AnEndlessLoopIsGivenUp) {
    const Snapshot end = stepTo({"e.ci", "program p { declare x; while (x = 0) x := 0; }."}, {.line = 9});
    EXPECT_EQ(end.state, State::TooLong);
    EXPECT_EQ(end.steps, mostSteps);
}

} // namespace
} // namespace floorc::stepper
