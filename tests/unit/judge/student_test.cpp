// Each test writes a small shell script that has one habit of students' compilers.
#include "judge/student/compiler.h"
#include "judge/student/native.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/folders.h"

#include <gtest/gtest.h>

namespace floorc::judge {
namespace {

using Outcome = Compilation::Outcome;
using Ending = Execution::Ending;

/// The scripts take the source's one word as what they are to do.
constexpr std::string_view preamble = R"sh(#!/bin/sh
quads() { printf '1: begin_block, p, _, _\n2: out, 7, _, _\n3: halt, _, _, _\n4: end_block, p, _, _\n'; }
start() { printf 'L1: li a0, 7 # 2: out, 7, _, _\nli a7, 1\necall\n'; }
assembly() { start; printf 'li a0, 0\nli a7, 93\necall\n'; }
die() { printf 'Traceback (most recent call last):\n  File "%s", line 9, in f\n    %s\n%s\n' "$0" "$1" "$2" >&2; exit 1; }
)sh";

class Student : public testing::Test {
protected:
    void write(const std::string& script) {
        system::writeOutput(home.pathOf("compiler"), std::string(preamble) + script,
                            system::FileMode::Executable);
    }
    StudentCompiler start(const std::string& script, CompilerSetup setup = {},
                          const char* language = "cimple") {
        write(script);
        if (setup.command.empty()) setup.command = {"./compiler"};
        setup.folder = home.path();
        return {setup, *languages::withId(language), {{"good"}, {"bad"}}};
    }

    system::PrivateFolder home;
};

TEST_F(Student, ProductsAreKnownByContentAndNotByStatus) {
    const StudentCompiler compiler = start(R"sh(
        start > 'Final Code'; echo 'p: a/12' > t.sym; : > t.int
        grep -q bad "$1" && { printf '\033[31mΣφάλμα στο %s\033[0m\n' "$PWD/$1"; exit 0; }
        quads > 'Intermediate Code'; assembly > 'Final Code'; exit 1)sh");
    const Compilation good = compiler.compile("good");
    EXPECT_EQ(good.outcome, Outcome::Accepted);
    EXPECT_FALSE(good.alsoComplained);
    EXPECT_TRUE(good.quads.value_or("").starts_with("1: begin_block"));
    EXPECT_TRUE(good.assembly.value_or("").starts_with("L1:"));
    const Compilation bad = compiler.compile("bad");
    EXPECT_EQ(bad.outcome, Outcome::Refused);
    EXPECT_EQ(bad.messages, "Σφάλμα στο t.ci");
}

TEST_F(Student, EachWayOfEndingIsToldApart) {
    const StudentCompiler compiler = start(R"sh(
        case $(cat "$1") in
        bad) die 'raise Exception(m)' 'Exception: line 1';;
        crash) die 'x = y[3]' 'IndexError: <T at 0x7f0012345678>';;
        ask) die 'input()' 'EOFError: EOF when reading a line';;
        flood) yes;;
        late) quads > t.int; start > t.asm; die 'x = y[3]' IndexError;;
        undeclared) echo 'We have never heard of x';;
        esac
        quads > t.int; assembly > t.asm)sh");
    EXPECT_EQ(compiler.compile("bad").outcome, Outcome::Refused);
    EXPECT_EQ(compiler.compile("ask").outcome, Outcome::Hung);
    EXPECT_EQ(compiler.compile("flood").outcome, Outcome::Flooded);
    EXPECT_TRUE(compiler.compile("undeclared").alsoComplained);
    const Compilation crash = compiler.compile("crash");
    EXPECT_EQ(crash.outcome, Outcome::Crashed);
    EXPECT_EQ(crash.crashPlace, "File \"compiler\", line 9, in f: IndexError");
    EXPECT_TRUE(crash.messages.ends_with("<T at 0x...>"));
    const Compilation late = compiler.compile("late");
    EXPECT_EQ(late.outcome, Outcome::Accepted);
    EXPECT_TRUE(late.alsoComplained && late.quads && !late.assembly);
    EXPECT_EQ(late.crashPlace, crash.crashPlace);
}

TEST_F(Student, TheWayToStartItIsFound) {
    system::makeFolders(home.pathOf("lib"));
    system::writeOutput(home.pathOf("lib/runtime"), "");
    for (const std::string start :
         {R"(read -r f || die 'input()' EOFError)", R"(cd /; f=$1)", R"(f=$1; cat lib/runtime || exit 1)",
          R"(f=$1; cd "${0%/*}"; f=$OLDPWD/$f)"}) {
        const StudentCompiler compiler =
            this->start(start + R"(; grep -q good "$f" && quads > "$(dirname "$f")/t.int")");
        EXPECT_TRUE(compiler.compile("good").quads) << start;
        EXPECT_EQ(compiler.compile("bad").outcome, Outcome::Refused) << start;
    }
}

TEST_F(Student, PathsKeepTheirMeaningAndItsFilesAreNotChanged) {
    system::writeOutput(home.pathOf("old.int"), "old");
    const StudentCompiler compiler =
        start(R"(grep -q good "$1" && test -f "${2#*=}" && quads > "${0%/*}/old.int")",
              {.command = {"sh", "compiler", "{}", "--table=old.int"}});
    EXPECT_TRUE(compiler.compile("good").quads);
    EXPECT_FALSE(compiler.compile("bad").quads);
    EXPECT_EQ(system::filesBelow(home.path()), (std::vector<std::string>{"compiler", "old.int"}));
    EXPECT_EQ(system::readInput(home.pathOf("old.int"), 100), "old");
}

TEST_F(Student, OneThatCannotStartIsAFailureButOneThatRefusesAllIsNot) {
    EXPECT_THROW(start("", {.command = {"no-such-program"}}), system::Failure);
    EXPECT_THROW(start("", {.command = {"sh", "missing.sh"}}), system::Failure);
    EXPECT_THROW(start("die 'import m' \"ModuleNotFoundError: No module named 'm'\""), system::Failure);
    EXPECT_THROW(start("echo 'Usage: compiler FILE'"), system::Failure);
    EXPECT_THROW(start("echo hello"), system::Failure);
    const StudentCompiler refuser = start("echo 'Syntax error in line 1'");
    EXPECT_EQ(refuser.acceptedProbe(), std::nullopt);
    EXPECT_EQ(refuser.compile("good").outcome, Outcome::Refused);
    EXPECT_EQ(start("sleep 100", {.seconds = 0.05}).compile("good").outcome, Outcome::Hung);
}

TEST_F(Student, AParsersYesAndNoAreLearnt) {
    for (const std::string script :
         {R"(grep -q good "$1")",
          R"(grep -q good "$1" && echo "Parsed $(cat "$1") with no errors" || echo Oops)",
          R"(grep -q good "$1" || echo 'Line 3: oh dear')",
          R"(test $# = 0 && grep -q good || echo syntax error)"}) {
        const StudentCompiler compiler = start(script);
        EXPECT_TRUE(compiler.isOnlyParser()) << script;
        EXPECT_EQ(compiler.compile("good too").outcome, Outcome::Accepted) << script;
        EXPECT_EQ(compiler.compile("worse").outcome, Outcome::Refused) << script;
    }
}

TEST_F(Student, AParsersYesAndNoCanBeStated) {
    const StudentCompiler compiler = start(R"(cat "$1")", {.acceptsWith = "good", .refusesWith = "bad"});
    EXPECT_EQ(compiler.compile("good").outcome, Outcome::Accepted);
    EXPECT_EQ(compiler.compile("bad").outcome, Outcome::Refused);
    EXPECT_EQ(compiler.compile("other").outcome, Outcome::Unsure);
}

TEST_F(Student, LattesFirstLineDecidesAndItsExecutableRuns) {
    const StudentCompiler compiler = start(R"(
        printf '#!/bin/sh\nread n; echo $n$n\n' > t; chmod +x t
        grep -q good "$1" && echo OK >&2 || echo ERROR >&2)",
                                           {}, "latte");
    EXPECT_EQ(compiler.compile("bad").outcome, Outcome::Refused);
    EXPECT_EQ(runExecutable(compiler.compile("good"), "4\n", 5).text, "44\n");
}

TEST(StudentC, MayHaveOldHabitsButNotMistakes) {
    if (!system::findOnPath("cc")) GTEST_SKIP() << "there is no C compiler";
    const Execution old =
        runC("main() {\nint a;\nL_1: scanf(\"%d\", &a); printf(\"%d\", a + 1);\nL_2:\n}\n", "6", 5);
    EXPECT_EQ(old.ending, Ending::Finished);
    EXPECT_EQ(old.text, "7");
    const Execution wrong = runC("int main() {\nL_1: T_1 = 2;\n}\n", "", 5);
    EXPECT_EQ(wrong.ending, Ending::DoesNotBuild);
    EXPECT_EQ(wrong.place.value_or(Place{}).line, 2);
}

} // namespace
} // namespace floorc::judge
