// The shrinker is tried on made-up faults, each of which is a change to the program's text.
#include "generator/generate.h"
#include "judge/reference/interpret.h"
#include "judge/shrink/shrink.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <mutex>
#include <set>

namespace floorc::judge {
namespace {

using Predicate = std::function<bool(const Program&)>;

/// None unless the program runs to its end.
std::optional<std::string> outputOf(const Program& program) {
    std::optional<tac::Module> module = sourceFormOf(program, {});
    if (!module) return std::nullopt;
    const Interpreted result = interpret(std::move(*module), program.input, 4000);
    if (result.ending != Interpreted::Ending::Finished) return std::nullopt;
    return result.output;
}

bool finishes(const Program& program) {
    return outputOf(program).has_value();
}

/// The fault of a compiler that takes one text for another.
Predicate confusing(const std::string& right, const std::string& wrong) {
    return [=](const Program& program) {
        Program misread = program;
        for (std::size_t at = 0; (at = misread.source.find(right, at)) != std::string::npos;
             at += wrong.size())
            misread.source.replace(at, right.size(), wrong);
        const std::optional<std::string> output = outputOf(misread);
        return output && output != outputOf(program);
    };
}

/// The fault of a compiler that refuses any program that has all these texts.
Predicate refusing(const std::vector<std::string>& texts) {
    return [=](const Program& program) {
        return std::ranges::all_of(
            texts, [&](const std::string& text) { return program.source.find(text) != std::string::npos; });
    };
}

Program programIn(std::string_view language, std::string source, std::string input = "") {
    return {languages::withId(language), std::move(source), std::move(input)};
}

Program shrunk(const Program& program, const Predicate& fails) {
    EXPECT_TRUE(finishes(program) && fails(program));
    return shrink(program, {.isAllowed = finishes, .stillFails = fails});
}

Program generated(const generator::Dialect& dialect, const Predicate& fails) {
    for (std::uint64_t seed = 1; seed < 20; ++seed) {
        const generator::TestProgram made =
            generator::generate({.dialect = &dialect, .seed = seed, .size = 10});
        Program program = programIn(dialect.id, made.source, made.narrow.input);
        if (finishes(program) && fails(program)) return program;
    }
    throw std::runtime_error("no generated program shows the fault");
}

TEST(Shrink, BringsAWrongOperatorDownToAFewTidyLinesInEveryLanguage) {
    const Predicate fails = confusing(" * 31", " + 31");
    for (const generator::Dialect& dialect : generator::dialects()) {
        const Program result =
            shrink(generated(dialect, fails), {.isAllowed = finishes, .stillFails = fails, .maxTrials = 60});
        SCOPED_TRACE(result.source);
        EXPECT_TRUE(finishes(result) && fails(result));
        EXPECT_LE(std::ranges::count(result.source, '\n'), 12);
        EXPECT_EQ(result.source.find("\n\n"), std::string::npos);
        EXPECT_EQ(result.source.find(" \n"), std::string::npos);
    }
}

TEST(Shrink, KeepsToItsTrialsAndGivesTheSameWithAnyNumberOfWorkers) {
    const Predicate fails = confusing(" * 31", " + 31");
    const Program program = generated(generator::dialects()[1], fails);
    const auto shrunkBy = [&](int workers) {
        std::mutex mutex;
        std::set<std::string> tried;
        const Predicate noting = [&](const Program& candidate) {
            const bool answer = fails(candidate);
            const std::lock_guard lock(mutex);
            EXPECT_TRUE(tried.insert(candidate.source + candidate.input).second);
            return answer;
        };
        const Program result = shrink(program, {finishes, noting, 8, workers});
        EXPECT_TRUE(tried.contains(result.source + result.input));
        EXPECT_TRUE(workers > 1 || tried.size() == 8);
        return result.source;
    };
    EXPECT_EQ(shrunkBy(1), shrunkBy(3));
}

TEST(Shrink, GivesBackTheProgramItselfIfNothingElseWillDo) {
    const Program program = programIn("starlet", "program p\n\n  print  1 + 2; print 3\nendprogram", "5\n");
    const Predicate never = [](const Program&) { return false; };
    const Predicate always = [](const Program&) { return true; };
    EXPECT_EQ(shrink(program, {always, never}).source, program.source);
    EXPECT_EQ(shrink(program, {never, always}).input, program.input);
    EXPECT_EQ(shrink(program, {always, always, 0}).source, program.source);
    EXPECT_EQ(shrink(programIn("starlet", "program ("), {always, always}).source, "program (");
}

TEST(Shrink, PutsABodyInThePlaceOfItsStatementWithoutAStraySemicolon) {
    const Program program = programIn("greekpp", "πρόγραμμα π\nαρχή_προγράμματος\n"
                                                 "  εάν 1 < 2 τότε\n"
                                                 "    γράψε 1;\n"
                                                 "    επανάλαβε\n"
                                                 "      γράψε 2\n"
                                                 "    μέχρι 2 > 1;\n"
                                                 "    γράψε 3\n"
                                                 "  εάν_τέλος;\n"
                                                 "  γράψε 4\n"
                                                 "τέλος_προγράμματος\n");
    EXPECT_EQ(
        shrunk(program, refusing({"μέχρι 2 > 1"})).source,
        "πρόγραμμα π\nαρχή_προγράμματος\n  επανάλαβε\n    γράψε 2\n  μέχρι 2 > 1\nτέλος_προγράμματος\n");
}

TEST(Shrink, KeepsTheEditionOfCimpleAndDropsUnusedParameters) {
    const Program program = programIn("cimple", "program p\ndeclare a, b, c;\n"
                                                "procedure q(in x, inout y, in z)\n{\n    y := 5\n}\n"
                                                "{\n    call q(in a, inout b, in c);\n    print(b)\n}.\n");
    EXPECT_EQ(shrunk(program, confusing("inout ", "in ")).source,
              "program p\ndeclare b;\nprocedure q(inout y)\n{\n    y := 5\n}\n"
              "{\n    call q(inout b);\n    print(b)\n}.\n");
}

TEST(Shrink, PutsTheValuesThatWereReadInThePlaceOfInput) {
    const Program program = programIn(
        "cpy", "#int a, b\n#def main\na = int(input())\nb = int(input())\nprint(a // b)\n", "-9\n4\n8\n");
    const Program result = shrunk(program, [](const Program& candidate) {
        return candidate.source.find("//") != std::string::npos && outputOf(candidate) == "-3\n";
    });
    EXPECT_EQ(result.source, "#def main\nprint((-9) // 4)\n");
    EXPECT_EQ(result.input, "");
}

TEST(Shrink, KeepsACommentOrAnUnusedDeclarationThatIsTheFault) {
    const Program program = programIn("floor2009", "(* first *)\ninteger a, b = 2, c[3];\n"
                                                   "class K {\n    public integer m() { return 1; }\n}\n\n"
                                                   "(* second *)\nvoid main() {\n    writeInteger(1);\n}\n");
    EXPECT_EQ(shrunk(program, refusing({"c[3]", "(* second *)"})).source,
              "integer c[3];\n\n(* second *)\nvoid main() {\n    writeInteger(1);\n}\n");
}

} // namespace
} // namespace floorc::judge
