// What the formats have in common: the counts, and the words for them. All that is returned is plain text.
#pragma once

#include "judge/report/report.h"
#include "judge/report/text.h"

#include <span>

namespace floorc::judge {

using Verdict = TestResult::Verdict;

std::size_t countOf(const StageResult& stage, Verdict verdict);
/// The worst verdict of a stage's tests. A stage with no tests has shown nothing, so it is Unsure.
Verdict verdictOf(const StageResult& stage);
/// Passed only if there is no fault and no doubt.
Verdict verdictOf(const Report& report);
/// "passed", "unsure", "blocked" or "failed".
std::string_view nameOf(Verdict verdict);
/// One character, so that colour is never the only sign.
std::string_view signOf(Verdict verdict);

/// Such as "1 fault" or "2 faults".
std::string counted(std::size_t count, std::string_view noun);
/// Such as "fault 2" or "faults 1 and 3", for places in Report::faults.
std::string faultNumbers(std::vector<std::size_t> faults);
/// Such as "3 passed, 1 failed (fault 1), 2 blocked by fault 1".
std::string tallyOf(const StageResult& stage);
/// The closing sentences of a report.
std::string totalOf(const Report& report);

/// Such as "Fault 1, in the quads".
std::string headingOf(const Fault& fault, std::size_t index);
/// The stage and the test that showed a fault.
std::string originOf(const Fault& fault);

/// The labels of a fault's parts, which depend on where it lies.
struct Labels {
    std::string_view expected{};
    std::string_view got{};
    std::string_view listing{};
};

Labels labelsOf(Layer layer);

/// The lines of a fault's listing around its place. The place alone serves if the listing lacks it.
Excerpt listingOf(const Fault& fault, Room room);

/// One reason that something could not be told, and the names of the tests that gave it.
struct Doubt {
    std::string reason{};
    std::vector<std::string> tests{};
};

/// In the order in which the reasons first came up.
std::vector<Doubt> doubtsOf(const Report& report);
/// Such as "add, subtract, divide and 9 more".
std::string testsOf(const Doubt& doubt);

/// A fault as the terminal shows it, without colour.
std::string faultAsText(const Fault& fault, std::size_t index);

} // namespace floorc::judge
