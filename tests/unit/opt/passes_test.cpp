// Runs each tests/passes/NAME.tac through the pass NAME, and compares the result with NAME.expected. A line
// `# then: PASS...` names passes that tidy up afterwards. With FLOORC_UPDATE set, the expected files are
// rewritten, for their changes to be read.
#include "opt/optimise.h"
#include "tac/printer.h"
#include "tac/reader.h"
#include "tac/verifier.h"

#include <gtest/gtest.h>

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

TEST(Passes, EachGivesItsExpectedText) {
    for (const PassInfo& pass : passes()) {
        const std::string name(pass.name);
        const std::string path = FLOORC_TESTS_DIR "/passes/" + name;
        SCOPED_TRACE(path + ".tac");
        const std::string text = contentsOf(path + ".tac");
        ASSERT_NE(text, "") << "every pass needs a test";
        tac::Module module = tac::read(text);
        ASSERT_EQ(tac::findFault(module), std::nullopt);
        for (const std::string& next : passesFor(name, text)) {
            ASSERT_TRUE(runPass(module, next)) << next;
            ASSERT_EQ(tac::findFault(module), std::nullopt) << "after " << next;
        }
        const std::string result = tac::print(module, {.lines = false});
        if (std::getenv("FLOORC_UPDATE")) std::ofstream(path + ".expected") << result;
        EXPECT_EQ(result, contentsOf(path + ".expected"));
    }
}

} // namespace
} // namespace floorc::opt
