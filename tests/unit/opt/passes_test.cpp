// Runs each tests/passes/NAME.tac through the pass NAME, and compares the result with NAME.expected. A line
// `# then: PASS...` names passes that tidy up afterwards. With FLOORC_UPDATE set, the expected files are
// rewritten, for their changes to be read.
#include "opt/optimise.h"
#include "tac/printer.h"
#include "tac/reader.h"
#include "tac/verifier.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace floorc::opt {
namespace {

std::string contentsOf(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

std::vector<std::string> passesFor(const std::string& name, const std::string& text) {
    std::vector<std::string> names{name};
    const std::string marker = "# then:";
    if (const std::size_t at = text.find(marker); at != std::string::npos) {
        std::istringstream line(text.substr(at + marker.size(), text.find('\n', at) - at - marker.size()));
        for (std::string next; line >> next;) names.push_back(next);
    }
    return names;
}

class Pass : public testing::TestWithParam<PassInfo> {
protected:
    const std::string name_{GetParam().name};
};

std::string fileStemOf(std::string_view pass) {
    std::string stem(pass);
    std::ranges::replace(stem, '-', '_');
    return stem;
}

TEST_P(Pass, GivesItsExpectedText) {
    const std::string path = FLOORC_TESTS_DIR "/passes/" + name_;
    const std::string text = contentsOf(path + ".tac");
    ASSERT_NE(text, "") << "every pass needs a test";
    tac::Module module = tac::read(text);
    ASSERT_EQ(tac::findFault(module), std::nullopt);
    for (const std::string& next : passesFor(name_, text)) {
        runPass(module, next);
        ASSERT_EQ(tac::findFault(module), std::nullopt) << "after " << next;
    }
    const std::string result = tac::print(module, {.lines = false});
    if (std::getenv("FLOORC_UPDATE")) std::ofstream(path + ".expected") << result;
    EXPECT_EQ(result, contentsOf(path + ".expected"));
}

TEST_P(Pass, OpensWithAListingAndWhatItNeeds) {
    const std::string source =
        contentsOf(FLOORC_TESTS_DIR "/../src/opt/passes/" + fileStemOf(name_) + ".cpp");
    const std::string opening = source.substr(0, source.find("#include"));
    for (const char* part : {"=>", "Needs:", "Keeps:"})
        EXPECT_NE(opening.find(part), std::string::npos) << part;
}

INSTANTIATE_TEST_SUITE_P(Passes, Pass, testing::ValuesIn(passes()),
                         [](const auto& test) { return fileStemOf(test.param.name); });

/// The entry's code after optimising a call of a function that computes the same sum twice.
std::string inlinedWithout(const std::string& pass) {
    tac::Module module = tac::read(R"(
        function @twice(i32 a, i32 b) -> i32 {
            x = add i32 a, b
            y = add i32 a, b
            r = mul i32 x, y
            return r
        }
        exported function @entry(i32 a, i32 b) -> i32 {
            r = call i32 @twice(a, b)
            return r
        })");
    optimise(module, {.disabled = {pass}});
    return tac::print(module);
}

TEST(DisabledPass, DoesNotRunForTheInlinerEither) {
    const auto addsTwice = [](const std::string& code) { return code.find("add") != code.rfind("add"); };
    EXPECT_FALSE(addsTwice(inlinedWithout("licm")));
    EXPECT_TRUE(addsTwice(inlinedWithout("gvn")));
    EXPECT_TRUE(addsTwice(inlinedWithout("values")));
}

} // namespace
} // namespace floorc::opt
