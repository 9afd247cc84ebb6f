// The compiler as a library, used as a language server or a judge would use it.
#include "diag/render.h"
#include "languages/language.h"
#include "pipeline/pipeline.h"

#include <gmock/gmock.h>

#include <atomic>
#include <cstdlib>
#include <future>
#include <new>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

/// How many blocks `new` has given and `delete` has not taken back.
std::atomic<long> liveBlocks;

} // namespace

// NOLINTBEGIN(bugprone-unhandled-exception-at-new)
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
    void* const block = std::malloc(size == 0 ? 1 : size);
    if (block) ++liveBlocks;
    return block;
}

void* operator new(std::size_t size) {
    if (void* const block = operator new(size, std::nothrow)) return block;
    throw std::bad_alloc();
}
// NOLINTEND(bugprone-unhandled-exception-at-new)

void operator delete(void* block) noexcept {
    if (block) --liveBlocks;
    std::free(block);
}

void operator delete(void* block, std::size_t) noexcept {
    operator delete(block);
}

namespace floorc::pipeline {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const Unit product{"product.flr", "void main() { writeInteger(6 * 7); }"};
const Unit cimple{"sum.ci", "program sum declare a; { a := 1 + 2; print(a) }."};
const Unit undeclared{"wrong.flr", "void main() { writeInteger(missing); }"};
const Unit unfinished{"unfinished.lat", "int main() { return 1 +; "};
const Unit flatAsLatte{"flat.lat", R"(int main() { print("a" ++ "b"); return 0; })"};
const Unit notText{"binary.flr", std::string("void\0main() { writeInteger(6 * 7); }", 35)};

std::unique_ptr<Result> compileOne(const Unit& unit, const Options& options, const Observer& observer = {}) {
    return compile({&unit, 1}, options, observer);
}

std::vector<std::string_view> stagesRun(const Unit& unit, Goal goal) {
    std::vector<std::string_view> names;
    const auto record = [&](const Result& soFar, double) { names.push_back(nameOf(soFar.stage)); };
    compileOne(unit, {.goal = goal}, {.afterStage = record});
    return names;
}

TEST(Pipeline, RunsOnlyTheStagesThatTheGoalNeeds) {
    EXPECT_THAT(stagesRun(product, Goal::Tokens), ElementsAre("decode"));
    EXPECT_THAT(stagesRun(product, Goal::Quads), ElementsAre("decode", "parse", "check", "lower"));
    EXPECT_THAT(stagesRun(product, Goal::Assembly),
                ElementsAre("decode", "parse", "check", "lower", "make plain", "optimise", "runtime",
                            "back end", "start-up"));
    EXPECT_THAT(stagesRun(undeclared, Goal::Assembly), ElementsAre("decode", "parse", "check"));
    EXPECT_THAT(stagesRun(notText, Goal::Assembly), ElementsAre("decode"));
}

TEST(Pipeline, GivesTextOrDiagnostics) {
    EXPECT_THAT(compileOne(product, {.goal = Goal::Ssa})->text, HasSubstr("42"));
    EXPECT_THAT(compileOne(product, {.goal = Goal::Html})->text,
                HasSubstr("Not drawn: Graphviz is not available."));

    const auto refused = compileOne(undeclared, {});
    EXPECT_TRUE(refused->hasErrors());
    EXPECT_EQ(refused->text, "");
    EXPECT_THAT(diag::render(refused->diagnostics), HasSubstr("wrong.flr:1:28: error:"));
    EXPECT_NE(refused->program, nullptr) << "an editor needs the tree of a wrong program too";
}

TEST(Pipeline, FallsBackOnlyFromALanguageThatWasGuessed) {
    const auto guessed = compileOne(flatAsLatte, {.goal = Goal::Quads});
    EXPECT_FALSE(guessed->hasErrors());
    EXPECT_EQ(guessed->language.id, "latte-flat");
    EXPECT_THAT(guessed->fallBackNote, HasSubstr("its own extension is .latb"));

    const auto given = compileOne(flatAsLatte, {.goal = Goal::Quads, .language = languages::withId("latte")});
    EXPECT_TRUE(given->hasErrors());
    EXPECT_EQ(given->language.id, "latte");
}

TEST(Pipeline, RefusesOptionsThatItCannotObey) {
    EXPECT_THROW(compile({}, {}), std::invalid_argument);
    EXPECT_THROW(compileOne({"notes.txt", ""}, {}), std::invalid_argument);
    EXPECT_THROW(compileOne(product, {.goal = Goal::C}), std::invalid_argument);
    EXPECT_THROW(compileOne(product, {.disabledPasses = {"keep-bases"}}), std::invalid_argument);
    EXPECT_THROW(compile(std::array{cimple, cimple}, {}), std::invalid_argument);
}

/// Sixteen compilations, which between them have every goal and every way to fail. Returns all that they say.
std::string compileEveryWay() {
    std::string said;
    const auto add = [&](const Unit& unit, const Options& options) {
        const auto result = compileOne(unit, options);
        said += diag::render(result->diagnostics) + result->text;
    };
    for (int goal = 0; goal <= static_cast<int>(Goal::Assembly); ++goal)
        add(static_cast<Goal>(goal) == Goal::C ? cimple : product, {.goal = static_cast<Goal>(goal)});
    for (const Unit* unit : {&undeclared, &unfinished, &flatAsLatte, &notText})
        add(*unit, {.goal = Goal::Tac});
    return said;
}

/// The scanners use malloc, which `liveBlocks` does not see. Under a sanitiser, its leak checker looks
/// instead.
std::size_t bytesInHeap() {
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 33
    return mallinfo2().uordblks;
#else
    return 0;
#endif
}

TEST(Pipeline, GivesItsMemoryBackOverThousandsOfCalls) {
    const int rounds = std::getenv("FLOORC_SANITISED") ? 10 : 125;
    // The first round also builds the tables that are made only once.
    const std::string first = compileEveryWay();
    for (int round = 0; round < 4; ++round) compileEveryWay();
    const long blocksBefore = liveBlocks;
    const std::size_t bytesBefore = bytesInHeap();
    for (int round = 0; round < rounds; ++round) ASSERT_TRUE(compileEveryWay() == first) << "round " << round;
    EXPECT_EQ(liveBlocks, blocksBefore);
    // The allocator counts the freed blocks that it keeps at hand as if they were in use.
    EXPECT_LE(bytesInHeap(), bytesBefore + (48 << 10));
}

TEST(Pipeline, CallsInTwoThreadsDoNotDisturbEachOther) {
    std::future<std::string> other = std::async(std::launch::async, compileEveryWay);
    const std::string ours = compileEveryWay();
    EXPECT_TRUE(other.get() == ours);
}

} // namespace
} // namespace floorc::pipeline
