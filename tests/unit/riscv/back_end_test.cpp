// Text-to-text tests of the back end. The cases are in cases.txt: each has a title after `===`, which may
// start with a target in brackets, then three-address code, `---`, and the instructions that it must give.
#include "riscv/back_end.h"
#include "riscv/regalloc/register_map.h"
#include "tac/reader.h"
#include "tac/verifier.h"

#include <gmock/gmock.h>

#include <fstream>
#include <random>
#include <sstream>

namespace floorc::riscv {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string compile(const std::string& text, const Options& options = {}) {
    const tac::Module module = tac::read((options.target == Target::Rv64 ? "" : "word i32\n") + text);
    tac::verify(module, "reading");
    return generateAssembly(module, options);
}

/// Without directives, comments and data, and with single spaces.
std::string instructionsOf(const std::string& assembly) {
    std::istringstream lines(assembly.substr(0, assembly.rfind("\t.data")));
    std::string kept;
    for (std::string line; std::getline(lines, line);) {
        line = line.substr(0, line.find("\t#"));
        if (line.empty() || line.starts_with("\t.")) continue;
        std::ranges::replace(line, '\t', ' ');
        kept += (line[0] == ' ' ? "   " : "") + line + '\n';
    }
    return kept;
}

TEST(BackEnd, Cases) {
    std::ifstream file(FLOORC_TESTS_DIR "/unit/riscv/cases.txt");
    struct Case {
        std::string title;
        std::string input{};
        std::string expected{};
    };
    std::vector<Case> cases;
    std::string* part = nullptr;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with("=== "))
            part = &cases.emplace_back(Case{line.substr(4)}).input;
        else if (line == "---")
            part = &cases.back().expected;
        else if (part && !line.empty())
            *part += line + '\n';
    }
    ASSERT_FALSE(cases.empty());
    for (const auto& [title, input, expected] : cases) {
        const Target target = title.starts_with("[rv32]")   ? Target::Rv32
                              : title.starts_with("[rars]") ? Target::Rars
                                                            : Target::Rv64;
        EXPECT_EQ(instructionsOf(compile(input, {.target = target})), expected) << title;
    }
}

TEST(BackEnd, LabelsAreAsciiAndUnique) {
    const std::string assembly = compile(R"tac(
        global @"όριο" 4
        global @orio 4
        global @"a b\0A.text" 4
        function @"Node::insert(integer)"() {
            return
        })tac");
    for (const char* label : {"\ng_orio:", "\ng_orio__2:", "\ng_a_b_text:", "\nf_Node_insert_integer:"})
        EXPECT_THAT(assembly, HasSubstr(label));
}

TEST(BackEnd, SourceLinesStayInTheirComments) {
    const std::string assembly = compile("file \"a\" !1\nfunction @f() {\nreturn !7\n}",
                                         {.sourceLine = [](tac::Line) { return "  one\rtwo\nret"; }});
    EXPECT_THAT(assembly, HasSubstr("\t# 7: one two ret\n\tret\n"));
}

TEST(BackEnd, EachLineOfTextHasItsOrigin) {
    std::vector<tac::Line> origins;
    std::istringstream lines(
        compile("function @f(i32 a) -> i32 ssa {\nb = neg i32 a !4\nreturn b !6\n}", {.origins = &origins}));
    std::size_t count = 0;
    for (std::string line; std::getline(lines, line); ++count)
        EXPECT_EQ(origins.at(count), line.starts_with("\tnegw") ? 4 : line == "\tret" ? 6 : 0) << line;
    EXPECT_EQ(origins.size(), count);
}

TEST(BackEnd, LargeZeroedDataTakesNoRoomInTheFile) {
    const std::string assembly = compile("global @large 1000000 align 4\nglobal @small 4 align 4");
    EXPECT_THAT(assembly.substr(0, assembly.find(".bss")),
                AllOf(HasSubstr("g_small:"), Not(HasSubstr("g_large:"))));
}

TEST(BackEnd, DataTooLargeForTheTargetIsRefused) {
    EXPECT_THAT([] { compile("global @a 4096000", {.target = Target::Rars}); },
                testing::ThrowsMessage<TooLarge>(HasSubstr("take 4000 KiB, but RARS has room for 3840 KiB")));
    EXPECT_THROW(compile("global @a 4000000000"), TooLarge);
}

TEST(BackEnd, RarsGetsALabelInsteadOfASum) {
    const std::string assembly =
        compile("global @a 8 align 4\nglobal @p 4 align 4, 0: @a+4\n"
                "exported function @program() -> i32 ssa {\nr = convert i32 @p\nreturn r\n}",
                {.target = Target::Rars});
    EXPECT_THAT(assembly,
                AllOf(HasSubstr("g_a:\n\t.space 4\ng_a.4:\n\t.space 4\n"), HasSubstr(".word g_a.4\n")));
}

TEST(RegisterMap, AgreesWithAPlainArray) {
    constexpr Position size = 77;
    std::mt19937 random(1);
    RegisterMap map(size);
    std::vector<RegisterSet> plain(size);
    for (std::uint32_t reg = 0; reg < physicalCount; ++reg) {
        const auto start = static_cast<Position>(random() % size);
        const Position end = std::min(size, start + 1 + static_cast<Position>(random() % 30));
        map.add(start, end, only(Reg(reg)));
        for (Position i = start; i < end; ++i) plain[i] |= only(Reg(reg));
    }
    for (Position from = 0; from < size; ++from) {
        RegisterSet taken = 0;
        for (Position last = from; last < size; ++last)
            ASSERT_EQ(map.within(from, last + 1), taken |= plain[last]);
    }
}

} // namespace
} // namespace floorc::riscv
