#include "judge/simulator/simulators.h"
#include "system/failure.h"

#include <gmock/gmock.h>

namespace floorc::judge {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Ending = Execution::Ending;

Execution run(const std::string& assembly, std::string_view input = "") {
    static Simulators simulators({.folder = FLOORC_TESTS_DIR "/../packaging/simulators"});
    return simulators.run(assembly, input, 20'000);
}

int lineOf(const Execution& execution) {
    return execution.place.value_or(Place{}).line;
}

TEST(Simulator, TellsTheMachine) {
    EXPECT_EQ(architectureOf("L1: li t1,7\nmove t2,t1\nsw $t1,(sp)\necall"), Architecture::RiscV);
    EXPECT_EQ(architectureOf("j L1\nL1: li $t1,7\nsw t1,-12($sp)\nsyscall"), Architecture::Mips);
    for (const char* text : {"", "j Lmain\nL1:\n", "1: begin_block, p, _, _\n2: out, a1, _, _",
                             "int a0;\na0 = 1;", "add $8, %rsp\nret", "%1 = add i32 1, 2"})
        EXPECT_EQ(architectureOf(text), std::nullopt) << text;
}

TEST(Simulator, ReadsPrintsAndExits) {
    const Execution riscV =
        run("αρχή: li a7,5\necall\nli a7,1\necall\nli a7,5\necall\nli a7,1\necall\nli a7,93\necall", "27 9");
    EXPECT_THAT(riscV.integers, ElementsAre(27, 9));
    EXPECT_EQ(riscV.text, "279");
    EXPECT_EQ(riscV.status, 9);
    const Execution mips =
        run("li $v0,5\nsyscall\nadd $a0,$v0,1\nadd $a0,2\nli $v0,1\nsyscall\nli $v0,17\nsyscall", "4\n");
    EXPECT_THAT(mips.integers, ElementsAre(7));
    EXPECT_EQ(mips.status, 7);
}

TEST(Simulator, ReadsAndWritesBytes) {
    EXPECT_EQ(
        run("li a0,0\nmv a1,sp\nli a2,9\nli a7,63\necall\nmv a2,a0\nli a0,1\nli a7,64\necall", "α b").text,
        "α b");
}

TEST(Simulator, AcceptsEveryWayOut) {
    for (const char* text :
         {"li t0,1", "li t0,1\nj end\nend:", "li t0,1\nret", "li a7,10\necall\nlw t0,(zero)", "li $t0,1",
          "li $t0,1\njr $ra", "f: lw $t0,($0)\njr $ra\nmain: li $t0,1"})
        EXPECT_EQ(run(text).ending, Ending::Finished) << text;
}

TEST(Simulator, GivesRoomBothWaysAndCleanMemory) {
    const std::string text =
        "li t0,1000000\nadd t1,sp,t0\nsub t2,sp,t0\nlw a0,(t1)\nsw t0,(t1)\nsw t0,-0(t2)\nli a7,1\necall";
    EXPECT_THAT(run(text).integers, ElementsAre(0));
    EXPECT_THAT(run(text).integers, ElementsAre(0));
}

TEST(Simulator, RefusesAWordThatItCannotRead) {
    for (const char* text : {"li t0,1\nj LT@1", "li $t0,1\nj LT@1"}) {
        const Execution refused = run(text);
        EXPECT_EQ(refused.ending, Ending::DoesNotBuild) << text;
        EXPECT_THAT(refused.complaint, HasSubstr("LT@1"));
        EXPECT_EQ(lineOf(refused), 2);
    }
}

TEST(Simulator, NamesTheLineAtFault) {
    const Execution refused = run("li t0,1\nj L9");
    EXPECT_EQ(refused.ending, Ending::DoesNotBuild);
    EXPECT_THAT(refused.complaint, HasSubstr("L9"));
    EXPECT_EQ(lineOf(refused), 2);
    for (const char* text : {"li $t0,0\nlw $t1,($t0)", "li t0,0\nlw t1,(t0)", "li a7,5\necall"}) {
        EXPECT_EQ(run(text).ending, Ending::Fails) << text;
        EXPECT_EQ(lineOf(run(text)), 2) << text;
    }
    const Execution loop = run("li t0,1\nL1: j L1");
    EXPECT_EQ(loop.ending, Ending::DoesNotEnd);
    EXPECT_EQ(lineOf(loop), 2);
}

TEST(Simulator, IsUnsureOfOtherToolchains) {
    EXPECT_EQ(run("main: li a0,1\ncall printInt\nret").ending, Ending::Unsure);
    EXPECT_EQ(run("li $v0,10; syscall").ending, Ending::Unsure);
    EXPECT_EQ(run(".data\nx: .zero 8\n.text\nla t0,x").ending, Ending::Unsure);
}

TEST(Simulator, RefusesAMissingJar) {
    EXPECT_THROW(Simulators({.rarsJar = FLOORC_TESTS_DIR "/none.jar"}), system::Failure);
}

} // namespace
} // namespace floorc::judge
