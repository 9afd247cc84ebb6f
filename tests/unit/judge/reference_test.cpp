#include "judge/reference/interpret.h"
#include "judge/reference/reference.h"
#include "system/parallel.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace floorc::judge {
namespace {

using Ending = Interpreted::Ending;
using Standing = Reference::Standing;
using testing::HasSubstr;

constexpr std::int64_t maxSteps = 100'000;

Program in(std::string_view language, std::string source, std::string input = {}) {
    return {languages::withId(language), std::move(source), std::move(input)};
}
Program cimple(std::string_view block, std::string input = {}) {
    return in("cimple", fmt::format("program t {{ declare a, b; {} }}.", block), std::move(input));
}
Program starlet(std::string_view block) {
    return in("starlet", fmt::format("program t declare a, b; {} endprogram", block));
}
Program greek(std::string_view statements, std::string_view subprograms = {}) {
    return in("greekpp", fmt::format("πρόγραμμα t δήλωση a, i {} αρχή_προγράμματος {} τέλος_προγράμματος",
                                     subprograms, statements));
}
Program floor2009(std::string_view statements, std::string_view declarations = {}) {
    return in("floor2009", fmt::format("{} void main() {{ {} }}", declarations, statements));
}
Program latte(std::string_view statements, std::string_view declarations = {}, std::string input = {}) {
    return in("latte", fmt::format("{} int main() {{ {} return 0; }}", declarations, statements),
              std::move(input));
}

Interpreted run(const Program& program, std::int64_t steps = maxSteps) {
    return interpret(sourceFormOf(program, {}).value_or(tac::Module()), program.input, steps);
}

void expectPlain(const Program& program, std::string_view output, const Reading& reading = {}) {
    const Reference reference = consult(program, reading, maxSteps);
    EXPECT_EQ(reference.standing, Standing::Plain) << program.source << '\n' << reference.why;
    EXPECT_EQ(reference.output, output) << program.source;
}

void expectStanding(const Program& program, Standing standing, const std::string& why) {
    const Reference reference = consult(program, {}, maxSteps);
    EXPECT_EQ(reference.standing, standing) << program.source;
    EXPECT_THAT(reference.why, HasSubstr(why)) << program.source;
}

void expectOpen(const Program& program, const std::string& why) {
    expectStanding(program, Standing::Open, why);
}

std::string namesOfFeatures(const Program& program) {
    EXPECT_TRUE(sourceFormOf(program, {})) << program.source;
    std::string names;
    for (const generator::Feature feature : featuresOf(program).list())
        names.append(names.empty() ? "" : " ").append(nameOf(feature));
    return names;
}

TEST(Interpret, GivesEachThreadItsOwnStreams) {
    std::vector<std::string> outputs(8);
    system::forEachInParallel(outputs.size(), 4, [&](std::size_t index) {
        outputs[index] = run(cimple("input(a); print(a * 2)", std::to_string(index))).output;
    });
    EXPECT_THAT(outputs, testing::ElementsAre("0\n", "2\n", "4\n", "6\n", "8\n", "10\n", "12\n", "14\n"));
}

TEST(Interpret, KeepsTheOutputAndTheLineOfAnError) {
    const Interpreted failed = run(cimple("print(1);\n\na := 1 / b"));
    EXPECT_EQ(failed.ending, Ending::RunTimeError);
    EXPECT_EQ(failed.output, "1\n");
    EXPECT_EQ(failed.line, 3U);
    EXPECT_EQ(failed.error, "division by zero");
}

TEST(Interpret, StopsAtEachLimit) {
    const Interpreted endless = run(cimple("while (a = 0) { b := 1 }"), 50);
    EXPECT_EQ(endless.ending, Ending::OutOfSteps);
    EXPECT_EQ(endless.steps, 50);
    EXPECT_EQ(run(cimple("procedure p() { call p() } call p()"), INT32_MAX).ending, Ending::StackOverflow);
    const std::string printing = fmt::format("while (true) printString(\"{}\");", std::string(500, 'x'));
    EXPECT_EQ(run(latte(printing), INT32_MAX).ending, Ending::OutputFull);
}

TEST(Reference, TheSimplestProgramsArePlainAndHaveNoFeatures) {
    for (const Program& program : {
             cimple("a := 7; print(a)"),
             starlet("a := 7; print a"),
             greek("a := 7; γράψε a"),
             in("casepp", "program t { declare a; a := 7; print a }"),
             in("minimalpp", "program t { declare a; { a := 7; print(a) } }"),
             in("cpy", "#def main\n#int a\na = 7\nprint(a)\n"),
             in("cutepy",
                "def main_t(): #{ #declare a\na = 7; print(a); #}\nif __name__ == \"__main__\": main_t();"),
             floor2009("integer a; a = 7; writeInteger(a); writeChar('\\n');"),
             latte("int a = 7; printInt(a);"),
             in("latte-flat", "int main() { string a = \"7\"; print(a); return 0; }"),
         }) {
        expectPlain(program, "7\n");
        EXPECT_EQ(namesOfFeatures(program), "") << program.source;
    }
}

TEST(Features, OfExpressions) {
    EXPECT_EQ(namesOfFeatures(cimple("b := a # why #")), "copy comment");
    EXPECT_EQ(namesOfFeatures(cimple("a := -2")), "negative-literal");
    EXPECT_EQ(namesOfFeatures(cimple("a := a * -2")), "multiply signed-factor");
    EXPECT_EQ(namesOfFeatures(latte("int a = 2 * -2;")), "multiply signed-factor");
    EXPECT_EQ(namesOfFeatures(cimple("b := -a + 7")), "add minus-sign signed-sum");
    EXPECT_EQ(namesOfFeatures(cimple("print((a - 1) / 2)")),
              "print-expression subtract divide operator-chain parentheses");
    EXPECT_EQ(namesOfFeatures(latte("printString(\"// \" + \"x\");")), "print-expression string no-variable");
}

TEST(Features, OfStatements) {
    EXPECT_EQ(namesOfFeatures(cimple("if (not [a < 1]) { a := 1 }")), "if less not");
    EXPECT_EQ(namesOfFeatures(starlet("if (a = 1) then a := 1 else if (a = 2) then a := 2 endif endif")),
              "if else else-if equal");
    EXPECT_EQ(namesOfFeatures(starlet("loop if (a = 1) then exit endif endloop")),
              "if equal nested-statements loop");
    EXPECT_EQ(namesOfFeatures(cimple("forcase case (a > 1) { a := 1 } default { a := 2 }")),
              "greater forcase");
    EXPECT_EQ(namesOfFeatures(greek("για i := 9 έως 0 με_βήμα -2 επανάλαβε γράψε i για_τέλος")),
              "negative-literal for for-step for-down");
}

TEST(Features, OfSubprograms) {
    EXPECT_EQ(namesOfFeatures(cimple("function f(in x) { return (x) } a := f(in f(in 1))")),
              "function value-parameter call-as-argument");
    EXPECT_EQ(namesOfFeatures(cimple("procedure p(inout x) { a := 1; call p(inout x) } call p(inout b)")),
              "procedure global-write reference reference-passed-on recursion");
    EXPECT_EQ(
        namesOfFeatures(cimple("procedure p() { declare a; procedure q() { a := 1 } call q() } call p()")),
        "procedure local nested-subprogram outer-variable hidden-name");
    EXPECT_EQ(namesOfFeatures(latte("{ int a; } { int a; }")), "");
    EXPECT_EQ(namesOfFeatures(latte("int a; { int a; }")), "hidden-name");
}

TEST(Consult, TellsSureErrorsFromRulings) {
    expectStanding(cimple("\na := := 1"), Standing::SyntaxError, "line 2: ");
    expectStanding(cimple("c := 1"), Standing::SemanticError, "line 1: 'c' is not declared");
    expectOpen(greek("a := 1;"), "not in the handout");
    expectOpen(cimple("a := 4000000000"), "another compiler need not");
}

TEST(Consult, FindsReadsOfWhatIsNotSet) {
    expectOpen(cimple("if (a = 5) { b := 1 }"), "reads 'a'");
    expectPlain(cimple("procedure p(inout x) { x := 3 } call p(inout a); print(a)"), "3\n");
    expectOpen(cimple("procedure p(inout x) { x := x + 1 } call p(inout a)"), "reads 'x'");
    expectPlain(starlet("function f(inandout x) x := 3; return 1 endfunction b := f(inandout a); print a"),
                "3\n");
    expectPlain(latte("int a; printInt(a);"), "0\n");
    for (const char* array : {"integer v[3];", "integer v[30];", "static integer v[3];"}) {
        expectOpen(floor2009(fmt::format("{} v[0] = 0; writeInteger(v[1]);", array)), "an element");
        expectPlain(floor2009(fmt::format("{} v[0] = 0; writeInteger(v[0]);", array)), "0");
    }
    expectOpen(floor2009("boolean b; if (b) writeInteger(1);"), "reads 'b'");
    expectOpen(floor2009("writeReal(g);", "float g;"), "reads 'g'");
    expectOpen(floor2009("C c = new C(); writeInteger(c.x);", "class C { public integer x; }"), "a field");
    expectPlain(floor2009("C c = new C(); c.x = 0; writeInteger(c.x);", "class C { public integer x; }"),
                "0");
}

TEST(Consult, FindsRunsThatGoWrong) {
    expectOpen(cimple("input(a)"), "run-time error");
    expectOpen(latte("printString(readString());"), "input that is not there");
    expectPlain(latte("printString(readString());", "", "x"), "x\n");
    expectOpen(cimple("while (1 = 1) { a := 1 }"), "too long");
    expectOpen(cimple("function f(in x) { if (x = 1) { return (1) } } a := f(in 2)"), "'f' ends without");
    expectOpen(
        greek("a := f()",
              "συνάρτηση f() διαπροσωπεία αρχή_συνάρτησης εάν 1 = 2 τότε f := 1 εάν_τέλος τέλος_συνάρτησης"),
        "'f' ends without");
}

TEST(Consult, FindsArithmeticThatIsNotSettled) {
    expectOpen(starlet("a := 200; print a * a"), "32767");
    expectOpen(cimple("a := 70000; print(a * a)"), "too large");
    expectOpen(latte("printInt(70000 * 70000);"), "too large");
    expectOpen(cimple("a := -7; print(a / 2)"), "round");
    expectOpen(latte("printInt(-7 % 2);"), "round");
    expectPlain(cimple("a := -8; print(a / 2)"), "-4\n");
    expectOpen(in("cpy", "#def main\nprint(-7 // 2)\n"), "minus sign");
    const Program python = in("cpy", "#def main\n#int a\na = -7\nprint(a // 2)\n");
    expectPlain(python, "-4\n");
    expectPlain(python, "-3\n", {.division = ast::Division::Truncate});
}

TEST(Consult, FindsWhatDependsOnOrder) {
    const std::string bump = "function f(inout x) { x := x + 1; return (x) } a := 1; b := 5; ";
    expectOpen(cimple(bump + "print(a + f(inout a))"), "order");
    expectPlain(cimple(bump + "print(b + f(inout a)); b := f(inout b)"), "7\n");
    expectOpen(cimple(bump + "if (a = 1 or f(inout b) = 1) { print(b) }"), "right side");
    expectOpen(cimple("function f() { a := 2; return (1) } procedure p(inout x) { print(x + f()) } a := 1; "
                      "call p(inout a)"),
               "order");
    expectPlain(cimple("function f(in n) { if (n < 2) { return (n) }; return (f(in n - 1) + f(in n - 2)) } "
                       "print(f(in 7))"),
                "13\n");
    const std::string loud = "int f(int x) { printInt(x); return x; }";
    expectOpen(latte("int a = f(1) + f(2);", loud), "order");
    expectPlain(latte("if (f(1) == 1 || f(2) == 2) {}", loud), "1\n");
    expectPlain(floor2009("f(1) + f(2);", "integer f(integer x) { writeInteger(x); return x; }"), "12");
    expectOpen(starlet("function f(inandout x, inandout y) x := 1; y := 2; return 0 endfunction b := "
                       "f(inandout a, inandout a)"),
               "copied back");
}

TEST(Consult, FindsWhatCountedLoopsLeaveOpen) {
    const std::string loop = "a := 3; για i := 1 έως a επανάλαβε γράψε i";
    expectPlain(greek(loop + " για_τέλος"), "1\n2\n");
    expectPlain(greek(loop + " για_τέλος"), "1\n2\n3\n", {.forBound = ast::ForBound::Inclusive});
    expectOpen(greek(loop + " για_τέλος; γράψε i"), "reads 'i'");
    expectOpen(greek(loop + "; a := 9 για_τέλος"), "bound or step");
    expectOpen(in("casepp", "program t { declare i; forcase i = 2 when i = 1: i := 5 }"), "counter");
}

TEST(Consult, FindsFormsThatFloorcRulesOn) {
    expectOpen(greek("εάν 1 = 1 ή 1 = 2 και 1 = 3 τότε γράψε 1 εάν_τέλος"), "binds tighter");
    expectOpen(in("cimple", "program t { declare t; t := 1 }."), "program's name");
    expectOpen(floor2009("goto l; integer a = 1; l: writeInteger(2);"), "past a declaration");
    expectOpen(in("latte-flat", "int main() { [int] a; a = a.push(1); return 0; }"), "changes an array");
    expectOpen(latte("if (\"a\" == \"a\") {}"), "compares strings");
}

} // namespace
} // namespace floorc::judge
