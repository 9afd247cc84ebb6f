#include "base/unicode.h"
#include "judge/report/formats.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace floorc::judge {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using Verdict = TestResult::Verdict;

Report signReport() {
    const Fault fault{
        .where = Layer::Quads,
        .stage = "Signs",
        .test = "negate",
        .title = "b := -a",
        .summary = "The quads print the wrong values.",
        .program = "program t {\n\tdeclare a;\n\tinput a;\n\tprint -a\n}\n",
        .input = "7\n",
        .expected = "-7\n",
        .got = "7\n",
        .listing = "1: begin_block t\n2: inp a\n3: - a 0 T_1\n4: out T_1\n5: halt\n6: end_block t\n",
        .place = Place{.line = 3, .text = "3: - a 0 T_1", .remark = "It should give -7."},
        .cause = "The operands are exchanged.",
        .command = "floorjudge --only negate",
    };
    const StageResult signs{"Signs",
                            {{.name = "plus"},
                             {.name = "negate", .verdict = Verdict::Failed, .faults = {0}},
                             {.name = "sum", .verdict = Verdict::Blocked, .blockers = {0}},
                             {.name = "twice", .verdict = Verdict::Unsure, .doubts = {"No simulator."}}}};
    return {.language = "case++", .subject = "python3 c.py", .seed = 1, .stages = {signs}, .faults = {fault}};
}

std::string findingsFor(std::string expected, std::string got) {
    Report report = signReport();
    report.faults[0].expected = std::move(expected);
    report.faults[0].got = std::move(got);
    return terminalFindings(report, Colour::Off);
}

/// A report with the same bytes in every field.
Report reportOf(const std::string& text) {
    const TestResult failed{text, text, Verdict::Failed, {0}, {}, {text}};
    const TestResult unsure{text, text, Verdict::Unsure, {}, {}, {text}};
    const Fault fault{Layer::Assembly,      text, text, text, text, text, text, text, "x" + text, text, text,
                      Place{1, text, text}, text, text};
    return {text, text, 1, {text}, {{text, {failed, unsure}}}, {fault}, {text}};
}

std::vector<std::string> readableForms(const Report& report) {
    const ClassRow row{report.subject, report.subject, report, report.subject};
    return {terminalHeading(report, Colour::Off),
            terminalStage(report.stages[0], Colour::Off),
            terminalFindings(report, Colour::Off),
            asJunit(report),
            asHtml(report),
            asHtml(row),
            asCsv({&row, 1})};
}

std::string awkwardBytes() {
    return "\x1b[2J\x1b]0;title\a\xff\xc0\0\r\xE2\x80\xAE\xE2\x80\xAC\xC2\x9B\xEF\xBF\xBF</script><img src=\"x\">]]>&"s;
}

TEST(Report, PlainTextKeepsOnlyWhatCanBeSeen) {
    EXPECT_EQ(plainText("\x1b[1;31mλάθος\x1b[0m\r\nab\tc"), "λάθος\nab  c");
    EXPECT_EQ(plainText("a\0b\xff\r\x1b[2J"s), "a\uFFFDb\uFFFD\uFFFD\uFFFD[2J");
}

TEST(Report, AStageIsOneLine) {
    EXPECT_EQ(terminalStage(signReport().stages[0], Colour::Off),
              "  ✗ Signs                          1 passed, 1 failed (fault 1), 1 blocked by fault 1, "
              "1 could not tell\n");
}

TEST(Report, AFaultShowsAllThatIsNeededToFindIt) {
    EXPECT_EQ(terminalFindings(signReport(), Colour::Off), R"(
Fault 1, in the quads. The quads print the wrong values.
  Test          Signs / negate: b := -a
  Program       program t {
                    declare a;
                    input a;
                    print -a
                }
  Input         7
  Should print  -7
  Printed       7
  Quads           1: begin_block t
                  2: inp a
                > 3: - a 0 T_1
                  4: out T_1
                  5: halt
                It should give -7.
  Usual cause   The operands are exchanged.
  Repeat with   floorjudge --only negate

Could not tell
  - No simulator. (twice)

1 fault found. 1 test passed, 1 failed, 1 blocked, 1 could not tell.
)");
}

TEST(Report, LongOutputsAreCutAroundTheFirstDifference) {
    std::string lines;
    for (int line = 1; line < 100; ++line) lines += std::to_string(line) + '\n';
    EXPECT_THAT(findingsFor(lines + "right\n" + lines, lines + "wrong\n"),
                AllOf(HasSubstr(">  100 | right        | wrong\n"), HasSubstr("101 | 1            | (end)\n"),
                      Not(HasSubstr(" 50 |"))));
    const std::string start(500, 'x');
    EXPECT_THAT(findingsFor(start + "right", start + "wrong"),
                AllOf(HasSubstr("xright"), HasSubstr("xwrong")));
}

TEST(Report, OutputsThatDifferOnlyInLineEndsAreNotJoined) {
    EXPECT_THAT(findingsFor("1\n2\n", "1 2\n"), HasSubstr(">    1 | 1            | 1 2\n"));
}

TEST(Report, APlaceOutsideTheListingIsStillShown) {
    Report report = signReport();
    report.faults[0].where = Layer::Assembly;
    report.faults[0].place->line = 70;
    EXPECT_THAT(terminalFindings(report, Colour::Off), HasSubstr(">   70 | 3: - a 0 T_1\n"));
}

TEST(Report, TheTotalIsAllClearOnlyIfAllWasJudged) {
    const auto totalFor = [](std::vector<TestResult> tests) {
        return terminalFindings({.stages = {{"Print", std::move(tests)}}}, Colour::Off);
    };
    const TestResult unsure{.verdict = Verdict::Unsure};
    EXPECT_EQ(totalFor({TestResult{}}), "\nNo faults found. 1 test passed.\n");
    EXPECT_THAT(totalFor({}), HasSubstr("Nothing could be judged"));
    EXPECT_THAT(totalFor({unsure}), HasSubstr("Nothing could be judged"));
    EXPECT_THAT(totalFor({TestResult{}, unsure}), HasSubstr("Not everything could be judged"));
    EXPECT_THAT(totalFor({{.name = "a", .doubts = {"Why."}}, {.name = "b", .doubts = {"Why."}}}),
                AllOf(HasSubstr("  - Why. (a and b)\n"), HasSubstr("Not everything could be judged")));
}

TEST(Report, JsonKeepsTheProgramExactly) {
    const Report report = signReport();
    const nlohmann::json json = nlohmann::json::parse(asJson(report));
    EXPECT_EQ(json["passed"], 1);
    EXPECT_EQ(json["failed"], 1);
    EXPECT_EQ(json["faults"][0]["where"], "quads");
    EXPECT_EQ(json["faults"][0]["program"], report.faults[0].program);
    EXPECT_EQ(json["faults"][0]["input"], "7\n");
    EXPECT_EQ(json["faults"][0]["expected"], "-7\n");
    EXPECT_EQ(json["faults"][0]["got"], "7\n");
    EXPECT_EQ(json["stages"][0]["tests"][2]["blockers"].dump(), "[1]");
    EXPECT_EQ(nlohmann::json::parse(asJson({}))["faults"].dump(), "[]");
}

TEST(Report, JunitSkipsWhatIsBlockedOrUnsure) {
    EXPECT_THAT(asJunit(signReport()),
                AllOf(HasSubstr(R"(<testsuite name="Signs" tests="4" failures="1" errors="0" skipped="2">)"),
                      HasSubstr(R"(<failure type="quads" message="The quads print the wrong values.">)"),
                      HasSubstr(R"(<skipped message="Blocked by fault 1."/>)"),
                      HasSubstr(R"(<skipped message="Could not tell. No simulator."/>)")));
}

TEST(Report, ThePageMarksTheLineAndLoadsNothing) {
    EXPECT_THAT(asHtml(signReport()), AllOf(HasSubstr("<mark data-line=\"3\">3: - a 0 T_1\n</mark>"),
                                            HasSubstr("6: end_block t"), HasSubstr("default-src 'none'")));
    EXPECT_THAT(asHtml(ClassRow{.student = "maria", .trouble = "It cannot be started."}),
                AllOf(HasSubstr("It cannot be started."), Not(HasSubstr("No faults"))));
}

TEST(Report, TheTableHasARowForEachStudent) {
    const ClassRow rows[] = {{.student = "a, \"b\"", .page = "a.html", .trouble = "It hangs."},
                             {.student = "Μαρία", .page = "b.html", .report = signReport()}};
    EXPECT_EQ(asCsv(rows), "student,passed,failed,blocked,unsure,faults,faults in front end,faults in quads,"
                           "faults in assembly,faults in c,faults in executable,Signs,trouble,page\r\n"
                           "\"a, \"\"b\"\"\",,,,,,,,,,,,It hangs.,a.html\r\n"
                           "Μαρία,1,1,1,1,1,0,1,0,0,0,1 of 4,,b.html\r\n");
}

TEST(Report, NoCellIsAFormula) {
    const std::pair<std::string, std::string> cases[] = {
        {"=1+1", "'=1+1"}, {"\t +1", "'+1"}, {"\n-1", "'-1"}, {"@A1", "'@A1"}, {"a;=1", "\"a;'=1\""}};
    for (const auto& [text, cell] : cases) {
        const ClassRow row{.page = text};
        EXPECT_THAT(asCsv({&row, 1}), EndsWith("," + cell + "\r\n"));
    }
}

TEST(Report, AnyBytesStayText) {
    const Report report = reportOf(awkwardBytes());
    for (std::string text : readableForms(report)) {
        for (std::size_t at = 0; (at = text.find("\r\n", at)) != std::string::npos;) text.erase(at, 1);
        EXPECT_TRUE(isUtf8(text));
        for (std::string_view rest = text; !rest.empty();) {
            const char32_t character = takeCharacter(rest);
            ASSERT_TRUE(character == '\n' || isVisible(character)) << text;
        }
    }
    for (const std::string& markup : {asHtml(report), asJunit(report)})
        EXPECT_THAT(markup, AllOf(Not(HasSubstr("<img")), Not(HasSubstr("</script")), Not(HasSubstr("]]>")),
                                  Not(HasSubstr("\"x\"")), HasSubstr("&lt;img src=&quot;x&quot;&gt;")));
    EXPECT_TRUE(isAscii(asJson(report)));
    EXPECT_TRUE(nlohmann::json::accept(asJson(report)));
}

TEST(Report, AHugeLineIsCut) {
    Report report = signReport();
    report.faults[0].got = std::string(std::size_t{1} << 20, 'x');
    for (const std::string& text : readableForms(report)) EXPECT_LT(text.size(), 20000U);
}

} // namespace
} // namespace floorc::judge
