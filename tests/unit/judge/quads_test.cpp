// The listings here are written by hand, and what they print is worked out from the quads.
#include "judge/quads/run.h"
#include "languages/table.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace floorc::judge {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Ending = Execution::Ending;
using Lines = std::vector<std::string>;

constexpr std::int64_t maxSteps = 2000;

Program cimple(std::string_view subprograms, std::string_view statements) {
    return {&languages::cimple::language,
            fmt::format("program p {{ declare a, b, t1; {} {} }}.\n", subprograms, statements), "9\n"};
}

const Program simple = cimple("", "print(1)");
const Program withCalls =
    cimple("function f(in x, in y) { return (x - y) } procedure g(inout z) { z := z + 1 }", "print(1)");
/// Quads 1 to 8 of a listing of `withCalls`.
const Lines subprograms = {"begin_block f", "- x y T_1", "retv T_1",   "end_block f",
                           "begin_block g", "+ z 1 T_2", ":= T_2 _ z", "end_block g"};

std::string numbered(const Lines& quads) {
    std::string text;
    for (std::size_t index = 0; index < quads.size(); ++index)
        text += fmt::format("{}: {}\n", index + 1, quads[index]);
    return text;
}

/// Other blocks, and then a main block with these quads after its `begin_block`.
std::string listingOf(const Lines& main, Lines before = {}) {
    before.emplace_back("begin_block p");
    before.insert(before.end(), main.begin(), main.end());
    before.insert(before.end(), {"halt", "end_block p"});
    return numbered(before);
}

std::string printedBy(const Program& program, std::string_view listing) {
    const Execution execution = runQuads(program, listing, maxSteps);
    EXPECT_EQ(execution.ending, Ending::Finished) << execution.complaint << " in\n" << listing;
    return execution.text;
}

void expectEnding(const Program& program, std::string_view listing, Ending ending, int line,
                  std::string_view words) {
    const Execution execution = runQuads(program, listing, maxSteps);
    EXPECT_EQ(execution.ending, ending) << listing;
    EXPECT_EQ(execution.place.value_or(Place{}).line, line) << listing;
    EXPECT_THAT(execution.complaint, HasSubstr(std::string(words)));
}

void expectParting(const Program& program, std::string_view listing, int line, std::string_view remark) {
    const Place place = findParting(program, {}, listing, maxSteps).value_or(Place{});
    EXPECT_EQ(place.line, line) << listing;
    EXPECT_EQ(place.remark, remark);
}

TEST(Quads, AreReadInEveryLayout) {
    const char* layouts[] = {"{}: {}, {}, {}, {}",
                             "{}: {} {} {} {}",
                             "{} : {} , {} , {} , {}",
                             "{:<4}: {}, {}, {}, {}",
                             "{} {} {} {} {}",
                             "{}, {}, {}, {}, {}",
                             "{}: ({}, {}, {}, {})",
                             "{} ['{}', '{}', '{}', '{}']",
                             "{}:('{}', '{}', '{}', {})",
                             "{}:{} {} {} {}",
                             "[{}, '{}', '{}', '{}', '{}']",
                             "{}.\t{}\t{}\t{}\t{}"};
    int first = 0;
    for (const char* layout : layouts) {
        first = first == 0 ? 1 : first == 1 ? 100 : 0;
        const std::string quads[][4] = {{"begin_block", "p", "_", "_"},
                                        {":=", "9", "_", "a"},
                                        {"=", "a", "9", std::to_string(first + 4)},
                                        {"out", "0", "_", "_"},
                                        {"-", "a", "2", "T_1"},
                                        {"out", "T_1", "_", "_"},
                                        {"halt", "_", "_", "_"},
                                        {"end_block", "p", "_", "_"}};
        std::string text = "\xEF\xBB\xBFQUADS:\r\n";
        for (int label = first; const auto& [op, x, y, z] : quads)
            text += fmt::format(fmt::runtime(layout), label++, op, x, y, z) + "\r\n";
        text += "SYMBOL TABLE:\r\n0: a/12, b/16\r\n1: in x\r\n";
        EXPECT_EQ(findQuads(text), QuadsFound::Whole) << text;
        EXPECT_EQ(printedBy(simple, text), "7\n");
    }
    EXPECT_EQ(printedBy(simple, "1: begin_block, p, , \n2: :=, 9, , a\n3: out, a, , \n4: end_block, p, , "),
              "9\n");
}

TEST(Quads, AreToldFromOtherTexts) {
    EXPECT_EQ(findQuads(""), QuadsFound::None);
    EXPECT_EQ(findQuads("L1: # 1: begin_block, p, _, _\n  li t1, 3\n"), QuadsFound::None);
    EXPECT_EQ(findQuads("/*\n1: begin_block p _ _\n2: end_block p _ _\n*/\nint main() {}"), QuadsFound::None);
    EXPECT_EQ(findQuads(numbered({"begin_block p", "out 1"})), QuadsFound::Part);
    EXPECT_EQ(findQuads(numbered({"begin_block f", "retv 1", "end_block f"})), QuadsFound::Part);
    EXPECT_EQ(findQuads(listingOf({"spin a", "jump _ _ _"})), QuadsFound::Whole);
}

TEST(Quads, MayBeSpelledInManyWays) {
    const Execution execution = runQuads(
        simple,
        listingOf({"input _ _ a", ":= -a _ t1", "print t1", "* -1 t1 t@4", "OUT t@4", "- a _ T_0", "out T_0",
                   "<= a 9 t_1", "jump_if_true t_1 _ 12", "out 0", "!= a 9 14", "out +1"}),
        maxSteps);
    EXPECT_THAT(execution.integers, ElementsAre(-9, 9, -9, 1));
    EXPECT_EQ(printedBy(simple, listingOf({"out 1"}) + listingOf({"out 1"})), "1\n");
}

TEST(Quads, PassArgumentsOnAStack) {
    const Execution nested = runQuads(withCalls,
                                      listingOf({"par 20 CV", "par 7 cv", "par 4 VAL f", "par T_3 RET",
                                                 "call _ _ f", "par T_3 CV", "call f _ T_4", "out T_4"},
                                                subprograms),
                                      maxSteps);
    EXPECT_EQ(nested.text, "17\n");
    EXPECT_EQ(nested.notes.size(), 1U);

    // The first argument is copied at its `par`, before `a` changes.
    EXPECT_EQ(printedBy(withCalls, listingOf({":= 5 _ a", "par a REF", "call g", "par a CV", "+ a 1 a",
                                              "par 1 CV", "par T_3 RET", "call f", "out T_3"},
                                             subprograms)),
              "5\n");
}

TEST(Quads, TakeTheirScopesFromTheSource) {
    const Program program = cimple("procedure f() { declare a; procedure h() { print(1) } call h() } "
                                   "procedure g() { procedure h() { print(2) } call h() }",
                                   "call f(); call g()");
    const Lines blocks = {"jump _ _ 16", "begin_block h", ":= 4 _ a",    "end_block h",   "begin_block f",
                          "call h",      "out a",         "end_block f", "begin_block h", "+ a 5 a",
                          "end_block h", "begin_block g", "call h",      "out 0",         "end_block g"};
    EXPECT_EQ(printedBy(program, listingOf({"call f", "call g", "out a"}, blocks)), "4\n0\n5\n");

    Lines mainFirst = {"begin_block p", "par a REF", "call g", "out a", "end_block p"};
    mainFirst.insert(mainFirst.end(), subprograms.begin(), subprograms.end());
    EXPECT_EQ(printedBy(withCalls, numbered(mainFirst)), "1\n");
    EXPECT_EQ(findQuads(numbered(mainFirst)), QuadsFound::Whole);
}

TEST(Quads, CopyInAndOut) {
    const Program program{
        &languages::starlet::language,
        "program p declare a; function f(inandout z) return z endfunction print 1 endprogram"};
    EXPECT_EQ(printedBy(program, listingOf({"par a CP", "par T_1 RET", "call f", "out a"},
                                           {"begin_block f", ":= 3 _ z", "out a", "retv z", "end_block f"})),
              "0\n3\n");
}

TEST(Quads, CarryOnAfterAResultThatIsAssigned) {
    const Program program{&languages::greekpp::language,
                          "πρόγραμμα p συνάρτηση φ(χ) διαπροσωπεία είσοδος χ αρχή_συνάρτησης φ := χ; γράψε 1 "
                          "τέλος_συνάρτησης αρχή_προγράμματος γράψε φ(8) τέλος_προγράμματος"};
    for (const auto& [first, second] :
         {std::pair{"retv χ", "+ 0 0 t@9"}, {":= χ _ φ", "retv φ"}, {"retv 2", "ret _ _ χ"}})
        EXPECT_EQ(printedBy(program, listingOf({"par 8 CV", "par t@1 RET", "call φ", "out t@1"},
                                               {"begin_block φ", first, second, "out 1", "end_block φ"})),
                  "1\n8\n");
}

TEST(Quads, DivideAsTheirLanguageDoes) {
    const Program python{&languages::cpy::language, "#def main\nprint(1)\n"};
    EXPECT_EQ(printedBy(python, listingOf({"// -7 2 T_1", "out T_1", "% -7 2 T_2", "out T_2"})), "-4\n1\n");
    EXPECT_EQ(printedBy(simple, listingOf({"/ -7 2 T_1", "out T_1"})), "-3\n");
}

TEST(Quads, MaySayRefForAValueThatTheCalleeLeavesAlone) {
    const auto program = [](std::string_view body) {
        return Program{
            &languages::cpy::language,
            fmt::format("def f(x):\n#{{\n{}return x\n#}}\n#def main\n#int a\nprint(f(a))\n", body)};
    };
    const Lines main = {":= 4 _ a", "par a REF f", "par T_1 RET f", "call f", "out T_1"};
    const Execution harmless =
        runQuads(program(""), listingOf(main, {"begin_block f", "ret _ _ x", "end_block f"}), maxSteps);
    EXPECT_EQ(harmless.text, "4\n");
    EXPECT_THAT(harmless.notes, ElementsAre(HasSubstr("REF")));
    expectEnding(program("x = 1\n"),
                 listingOf(main, {"begin_block f", ":= 1 _ x", "ret _ _ x", "end_block f"}), Ending::Fails, 9,
                 "passes 'a' as REF");
}

TEST(Quads, FailOnlyAtAQuadThatIsReached) {
    expectEnding(simple, listingOf({"out 1", "jump _ _ _"}), Ending::Fails, 3, "never backpatched");
    expectEnding(simple, listingOf({"< 1 2 77"}), Ending::Fails, 2, "no such quad");
    expectEnding(simple, listingOf({"out zz"}), Ending::Fails, 2, "'zz' is neither");
    expectEnding(simple, listingOf({"jump 4", ":= 1 _ T_1", "out T_1"}), Ending::Fails, 4,
                 "'T_1' is read before");
    expectEnding(simple, listingOf({"/ 1 a T_1"}), Ending::Fails, 2, "by zero");
    expectEnding(simple, listingOf({"in a", "in b"}), Ending::Fails, 3, "input");
    expectEnding(simple, listingOf({"out 1", "jump 3"}), Ending::DoesNotEnd, 3, "loop");
    EXPECT_EQ(printedBy(simple, listingOf({"> 1 2 _", "jump 6", "out zz", "jump _", "out 1"})), "1\n");
}

TEST(Quads, FailAtAWrongCall) {
    const auto expectFailure = [](const Lines& main, int line, std::string_view words) {
        expectEnding(withCalls, listingOf(main, subprograms), Ending::Fails, line, words);
    };
    expectFailure({"jump 2"}, 10, "outside its block");
    expectFailure({"call h"}, 10, "'h' is not a subprogram");
    expectFailure({"par 1 CV", "par T_3 RET", "call f"}, 12,
                  "takes 2 arguments, but the 'par' quads give it 1");
    expectFailure({"par a REF", "par b REF", "call g"}, 12,
                  "takes 1 argument, but the 'par' quads give it 2");
    expectFailure({"par a CV", "call g"}, 11, "passes 'a' as CV");
    expectFailure({"par 1 REF", "call g"}, 10, "not a variable");
    expectFailure({"jump 12", "par a REF", "call g"}, 12, "skipped its 'par'");
}

TEST(Quads, AreNotJudgedWhereTheirMeaningIsUnsure) {
    expectEnding(simple, listingOf({"spin a"}), Ending::Unsure, 2, "'spin' is not a known operator");
    expectEnding(simple, listingOf({"jump L4"}), Ending::Unsure, 2, "'L4'");
    expectEnding(simple, listingOf({"out a+b"}), Ending::Unsure, 2, "'a+b'");
    expectEnding(simple, listingOf({":= a _ 7"}), Ending::Unsure, 2, "does not go to a name");
    expectEnding(withCalls, listingOf({"out 1"}), Ending::Unsure, 1, "blocks");
    expectEnding(simple, "1: begin_block p\n2: out 1\n2: halt\n3: end_block p", Ending::Unsure, 3, "labels");
    expectEnding(simple, "1: begin_block p\n?: out 1\n3: end_block p", Ending::Unsure, 3, "may be a quad");
    expectEnding(simple, "no quads", Ending::Unsure, 0, "begin_block");
    expectEnding({&languages::latte::language, "int main() { return 0; }"}, listingOf({}), Ending::Unsure, 0,
                 "Latte");
}

TEST(Quads, PartFromTheSourceAtTheFirstDifference) {
    const Program sign = cimple("", "a := 7; b := -a; print(b)");
    expectParting(sign, listingOf({":= 7 _ a", ":= a _ b", "out b"}), 3,
                  "It sets b to 7, where the source gives -7.");
    expectParting(sign, listingOf({":= 7 _ a", "- a 0 T_1", ":= T_1 _ b", "out b"}), 3,
                  "It computes 7 - 0 = 7, where the source computes 0 - 7 = -7.");
    expectParting(sign, listingOf({":= 0 _ b", ":= 7 _ a", "* -1 a b", "out a"}), 5,
                  "It prints 7, where the source gives -7.");
    expectParting(sign, listingOf({":= 1 _ a", "out -7"}), 0, "");

    const Program test = cimple("", "if (3 <= 3) print(1); else print(2);");
    expectParting(test, listingOf({"< 3 3 4", "jump 6", "out 1", "jump 7", "out 2"}), 2,
                  "It tests 3 < 3, where the source tests 3 <= 3.");
    expectParting(test, listingOf({"<= 3 3 4", "jump 5", "out 1", "out 2"}), 5,
                  "The run comes here and prints 2, where the source next ends the program, at its line 1.");

    const Program call = cimple("function f(in x, in y) { return (x - y) }", "print(f(in 5, in 2))");
    const Lines block(subprograms.begin(), subprograms.begin() + 4);
    expectParting(call, listingOf({"par 2 CV", "par 5 CV", "par T_2 RET", "call f", "out T_2"}, block), 6,
                  "It passes 2 for x, where the source gives 5.");
}

} // namespace
} // namespace floorc::judge
