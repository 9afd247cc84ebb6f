// The report as JUnit's XML, which most CI services show. A stage is a suite. A test that is blocked, or that
// could not be judged, is skipped: only a fault fails a build.
#include "judge/report/formats.h"
#include "judge/report/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace floorc::judge {
namespace {

std::string attribute(std::string_view bytes) {
    return markupText(oneLine(bytes));
}

/// The attributes that count tests, for a suite or for all of them.
std::string countsOf(std::span<const StageResult> stages) {
    std::size_t tests = 0;
    std::size_t failures = 0;
    std::size_t skipped = 0;
    for (const StageResult& stage : stages) {
        tests += stage.tests.size();
        failures += countOf(stage, Verdict::Failed);
        skipped += countOf(stage, Verdict::Blocked) + countOf(stage, Verdict::Unsure);
    }
    return fmt::format(R"(tests="{}" failures="{}" errors="0" skipped="{}")", tests, failures, skipped);
}

/// Readers expect one failure in a test, so it holds all the test's faults and is named after the first.
std::string failureOf(const TestResult& test, std::span<const Fault> faults) {
    std::string text;
    for (const std::size_t index : test.faults) text += faultAsText(faults[index], index);
    const Fault& first = test.faults.empty() ? Fault{} : faults[test.faults.front()];
    return fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", nameOf(first.where),
                       attribute(first.summary), markupText(text));
}

std::string skippedFor(std::string_view reason) {
    return fmt::format(R"(<skipped message="{}"/>)", attribute(reason));
}

std::string outcomeOf(const TestResult& test, std::span<const Fault> faults) {
    const std::string doubts = fmt::format("Could not tell. {}", fmt::join(test.doubts, " "));
    switch (test.verdict) {
    case Verdict::Failed: return failureOf(test, faults);
    case Verdict::Blocked:
        return skippedFor(test.blockers.empty() ? "Blocked."
                                                : "Blocked by " + faultNumbers(test.blockers) + ".");
    case Verdict::Unsure: return skippedFor(doubts);
    case Verdict::Passed: break;
    }
    return test.doubts.empty() ? "" : fmt::format("<system-out>{}</system-out>", attribute(doubts));
}

} // namespace

std::string asJunit(const Report& report) {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    xml += fmt::format("<testsuites name=\"floorjudge: {}\" {}>\n", attribute(report.language),
                       countsOf(report.stages));
    for (const StageResult& stage : report.stages) {
        const std::string suite = attribute(stage.title);
        xml += fmt::format("  <testsuite name=\"{}\" {}>\n", suite, countsOf({&stage, 1}));
        for (const TestResult& test : stage.tests) {
            const std::string outcome = outcomeOf(test, report.faults);
            xml += fmt::format(R"(    <testcase classname="{}" name="{}")", suite, attribute(test.name));
            xml += outcome.empty() ? "/>\n" : fmt::format(">\n      {}\n    </testcase>\n", outcome);
        }
        xml += "  </testsuite>\n";
    }
    return xml + "</testsuites>\n";
}

} // namespace floorc::judge
