// The loader on small folders of its own, and then every program of the real ladder.
#include "judge/ladder.h"
#include "judge/reference/reference.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/folders.h"
#include "system/private_folder.h"

#include <gmock/gmock.h>

#include <set>

namespace floorc::judge {
namespace {

using generator::Edition;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::ThrowsMessage;
using Standing = Reference::Standing;

const languages::Language& cimple() {
    return *languages::withId("cimple");
}

auto named(const std::string& name) {
    return Field(&Rung::name, name);
}
auto failsWith(const std::string& text) {
    return ThrowsMessage<system::Failure>(HasSubstr(text));
}

class LadderFolder : public testing::Test {
protected:
    void write(const std::string& name, std::string_view text) const {
        const std::string path = folder_.pathOf(name);
        system::makeFolders(path.substr(0, path.rfind('/')));
        system::writeOutput(path, text);
    }
    const std::string& path() const { return folder_.path(); }
    Ladder load(Edition edition = Edition::Of2022) const { return loadLadder(path(), cimple(), edition); }

private:
    system::PrivateFolder folder_;
};

TEST_F(LadderFolder, FollowsTheTableAndPutsOtherFilesLast) {
    write("rungs.txt", "# A comment.\n[One]\nz: last letter\nabsent: no file\n\n[Empty]\n[Two]\na: x: y");
    for (const std::string name : {"a.ci", "mine.ci", "z.ci", "notes.txt"}) write("cimple/" + name, name);
    const Ladder ladder = load();
    ASSERT_THAT(ladder, ElementsAre(Field(&Stage::title, "One"), Field(&Stage::title, "Two"),
                                    Field(&Stage::title, "More programs")));
    EXPECT_THAT(ladder[0].rungs, ElementsAre(named("z")));
    ASSERT_THAT(ladder[1].rungs, ElementsAre(named("a")));
    EXPECT_EQ(ladder[1].rungs[0].title, "x: y");
    EXPECT_EQ(ladder[1].rungs[0].program.source, "a.ci");
    EXPECT_THAT(ladder[2].rungs, ElementsAre(named("mine")));
}

TEST_F(LadderFolder, AStageGivesCausesToItsOwnRungsOnly) {
    write("rungs.txt", "[One]\r\n  front end: F\r\n  quads: Q\r\na: A\r\n\tquads: own\r\n  assembly: S\r\n"
                       "b: B\r\n[Two]\r\nc: C\r\n");
    for (const std::string name : {"a", "b", "c"}) write("cimple/" + name + ".ci", "");
    const auto causesOf = [](const Rung& rung) {
        return std::vector{rung.causeInFrontEnd, rung.causeInQuads, rung.causeInAssembly};
    };
    const Ladder ladder = load();
    EXPECT_THAT(causesOf(ladder.at(0).rungs.at(0)), ElementsAre("F", "own", "S"));
    EXPECT_THAT(causesOf(ladder.at(0).rungs.at(1)), ElementsAre("F", "Q", ""));
    EXPECT_THAT(causesOf(ladder.at(1).rungs.at(0)), ElementsAre("", "", ""));
}

TEST_F(LadderFolder, EachEditionHasItsFolder) {
    write("rungs.txt", "[One]\na: A\n");
    write("cimple/a.ci", "new");
    write("cimple-2021/a.ci", "old");
    EXPECT_EQ(load(Edition::Of2022).at(0).rungs.at(0).program.source, "new");
    EXPECT_EQ(load(Edition::Of2021).at(0).rungs.at(0).program.source, "old");
}

TEST_F(LadderFolder, AMalformedTableIsRefusedWithItsLine) {
    const std::pair<std::string, std::string> cases[] = {
        {"a: A", "rungs.txt:1: expected a stage first"},
        {"\n[One", "rungs.txt:2: expected ']'"},
        {"[ ]", "rungs.txt:1: the stage has no title"},
        {"[One]\na", "rungs.txt:2: expected a name, a colon"},
        {"[One]\na:", "rungs.txt:2: a rung needs"},
        {"[One]\nquads: Q", "rungs.txt:2: 'quads:' gives a cause, so it must be indented"},
        {"[One]\na: A\n  lexer: L", "rungs.txt:3: an indented line starts with"},
        {"[One]\na: A\n[Two]\na: B", "rungs.txt:4: the rung 'a' already has a row"},
    };
    for (const auto& [table, message] : cases) {
        write("rungs.txt", table);
        EXPECT_THAT([this] { load(); }, failsWith(message));
    }
}

TEST_F(LadderFolder, FindsAUsersProgramsWithTheirInput) {
    write("b.CI", "\xEF\xBB\xBFone\r\ntwo\r\n");
    write("b.input", "5\r\n");
    write("._b.ci", "hidden");
    write("week.2/b.ci", "");
    write("week.2/b.in", "6\n");
    const std::vector<Rung> rungs = loadPrograms(path(), cimple());
    ASSERT_THAT(rungs, ElementsAre(named("b"), named("week.2/b")));
    EXPECT_EQ(rungs[0].program.source, "one\ntwo\n");
    EXPECT_EQ(rungs[0].program.input, "5\n");
    EXPECT_EQ(rungs[1].program.input, "6\n");
    EXPECT_EQ(loadProgram(path() + "/week.2/b.ci", cimple()).name, "b");
}

TEST_F(LadderFolder, SaysWhyThereAreNoPrograms) {
    write("a.stl", "");
    EXPECT_THAT([this] { loadPrograms(path(), cimple()); }, failsWith("has no .ci file"));
    EXPECT_THAT([this] { loadPrograms(path() + "/a.stl", cimple()); }, failsWith("is not a folder"));
}

constexpr std::int64_t maxSteps = 100'000;
constexpr Reading otherReading{
    .forBound = ast::ForBound::Inclusive, .division = ast::Division::Truncate, .repeatUntil = false};

Ladder realLadder(const languages::Language& language, Edition edition = Edition::Of2022) {
    return loadLadder(FLOORC_TESTS_DIR "/../samples/ladder", language, edition);
}

Standing standingIn(const Stage& stage) {
    if (stage.title == "Syntax errors") return Standing::SyntaxError;
    return stage.title == "Semantic errors" ? Standing::SemanticError : Standing::Plain;
}

void checkRung(const Rung& rung, Standing standing) {
    SCOPED_TRACE(rung.name);
    EXPECT_EQ(rung.name.starts_with("wrong-"), standing != Standing::Plain);
    const Reference reference = consult(rung.program, Reading{}, maxSteps);
    EXPECT_EQ(reference.standing, standing) << reference.why;
    if (standing != Standing::Plain) return;
    EXPECT_NE(reference.output, "");
    // Latte♭ prints only strings, so its programs test their own numbers.
    EXPECT_THAT(reference.output, testing::Not(HasSubstr("wrong")));
}

void checkLadder(const Ladder& ladder) {
    const Rung& first = ladder.at(0).rungs.at(0);
    EXPECT_EQ(first.name, "print");
    EXPECT_EQ(consult(first.program, Reading{}, maxSteps).output, "7\n");
    EXPECT_TRUE(featuresOf(first.program).empty());
    ASSERT_EQ(ladder.back().title, "Semantic errors") << ladder.back().rungs.at(0).name << " has no row";
    EXPECT_EQ(ladder.at(ladder.size() - 2).rungs.at(0).name, "wrong-syntax");
    for (const Stage& stage : ladder)
        for (const Rung& rung : stage.rungs) checkRung(rung, standingIn(stage));
}

TEST(RealLadder, EveryRungIsWhatItsStageSays) {
    for (const languages::Language* language : languages::all()) {
        SCOPED_TRACE(language->id);
        checkLadder(realLadder(*language));
    }
    SCOPED_TRACE("cimple-2021");
    checkLadder(realLadder(cimple(), Edition::Of2021));
}

/// The rungs that have one of these features must be right under both readings. Returns those that print
/// something else under the second.
std::set<std::string> rungsThatTellReadingsApart(std::string_view id, const generator::Features& features) {
    std::set<std::string> names;
    for (const Stage& stage : realLadder(*languages::withId(id)))
        for (const Rung& rung : stage.rungs) {
            if (features.without(featuresOf(rung.program)) == features) continue;
            const Reference other = consult(rung.program, otherReading, maxSteps);
            EXPECT_EQ(other.standing, Standing::Plain) << rung.name << ": " << other.why;
            if (other.output != consult(rung.program, Reading{}, maxSteps).output) names.insert(rung.name);
        }
    return names;
}

TEST(RealLadder, TellsTheReadingsApart) {
    using generator::Feature;
    EXPECT_THAT(rungsThatTellReadingsApart("greekpp", {Feature::For, Feature::Repeat}),
                testing::IsSupersetOf({"for", "repeat-until"}));
    for (const std::string_view id : {"cpy", "cutepy"})
        EXPECT_THAT(rungsThatTellReadingsApart(id, {Feature::Divide, Feature::Remainder}),
                    ElementsAre("divide-negative"));
}

} // namespace
} // namespace floorc::judge
