#include "judge/report/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace floorc::judge {
namespace {

/// Such as "a, b and c".
std::string listed(std::span<const std::string> items) {
    if (items.size() < 2) return items.empty() ? "" : items.front();
    return fmt::format("{} and {}", fmt::join(items.first(items.size() - 1), ", "), items.back());
}

using FaultList = std::vector<std::size_t> TestResult::*;

/// The numbers of the faults that a stage's tests name, set in a phrase. Empty if they name none.
std::string namedFaults(const StageResult& stage, FaultList list, std::string_view before,
                        std::string_view after = "") {
    std::vector<std::size_t> faults;
    for (const TestResult& test : stage.tests)
        faults.insert(faults.end(), (test.*list).begin(), (test.*list).end());
    return faults.empty() ? "" : fmt::format("{}{}{}", before, faultNumbers(faults), after);
}

} // namespace

std::size_t countOf(const StageResult& stage, Verdict verdict) {
    return static_cast<std::size_t>(std::ranges::count(stage.tests, verdict, &TestResult::verdict));
}

Verdict verdictOf(const StageResult& stage) {
    if (stage.tests.empty()) return Verdict::Unsure;
    return std::ranges::max_element(stage.tests, {}, &TestResult::verdict)->verdict;
}

Verdict verdictOf(const Report& report) {
    if (!report.faults.empty() || report.count(Verdict::Failed) > 0) return Verdict::Failed;
    const bool isWhole = report.count(Verdict::Unsure) + report.count(Verdict::Blocked) == 0;
    const bool isClear = isWhole && report.count(Verdict::Passed) > 0 && doubtsOf(report).empty();
    return isClear ? Verdict::Passed : Verdict::Unsure;
}

std::string_view nameOf(Verdict verdict) {
    constexpr std::string_view names[] = {"passed", "unsure", "blocked", "failed"};
    return names[static_cast<std::size_t>(verdict)];
}

std::string_view signOf(Verdict verdict) {
    constexpr std::string_view signs[] = {"✓", "?", "-", "✗"};
    return signs[static_cast<std::size_t>(verdict)];
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string faultNumbers(std::vector<std::size_t> faults) {
    std::ranges::sort(faults);
    faults.erase(std::unique(faults.begin(), faults.end()), faults.end());
    std::vector<std::string> numbers;
    numbers.reserve(faults.size());
    for (const std::size_t index : faults) numbers.push_back(std::to_string(index + 1));
    return (numbers.size() == 1 ? "fault " : "faults ") + listed(numbers);
}

std::string tallyOf(const StageResult& stage) {
    std::vector<std::string> parts;
    const auto add = [&](Verdict verdict, const std::string& words) {
        if (const std::size_t count = countOf(stage, verdict))
            parts.push_back(fmt::format("{} {}", count, words));
    };
    add(Verdict::Passed, "passed");
    add(Verdict::Failed, "failed" + namedFaults(stage, &TestResult::faults, " (", ")"));
    add(Verdict::Blocked, "blocked" + namedFaults(stage, &TestResult::blockers, " by "));
    add(Verdict::Unsure, "could not tell");
    return parts.empty() ? "no tests were run" : fmt::format("{}", fmt::join(parts, ", "));
}

std::string totalOf(const Report& report) {
    const std::size_t passed = report.count(Verdict::Passed);
    std::string counts = counted(passed, "test") + " passed";
    const auto add = [&](Verdict verdict, std::string_view words) {
        if (const std::size_t count = report.count(verdict)) counts += fmt::format(", {} {}", count, words);
    };
    add(Verdict::Failed, "failed");
    add(Verdict::Blocked, "blocked");
    add(Verdict::Unsure, "could not tell");
    switch (verdictOf(report)) {
    case Verdict::Failed: return fmt::format("{} found. {}.", counted(report.faults.size(), "fault"), counts);
    case Verdict::Passed: return fmt::format("No faults found. {}.", counts);
    default:
        if (passed == 0) return fmt::format("Nothing could be judged in full. {}.", counts);
        return fmt::format("Not everything could be judged; the rest shows no fault. {}.", counts);
    }
}

std::string headingOf(const Fault& fault, std::size_t index) {
    const std::string_view layer = fault.where == Layer::C ? "C" : nameOf(fault.where);
    return fmt::format("Fault {}, in the {}", index + 1, layer);
}

std::string originOf(const Fault& fault) {
    std::string origin = fault.stage;
    if (!fault.test.empty()) origin += (origin.empty() ? "" : " / ") + fault.test;
    if (!fault.title.empty()) origin += (origin.empty() ? "" : ": ") + fault.title;
    return oneLine(origin);
}

Labels labelsOf(Layer layer) {
    constexpr std::string_view listings[] = {"Listing", "Quads", "Assembly", "C", "Listing"};
    const std::string_view listing = listings[static_cast<std::size_t>(layer)];
    // A program that is wrongly accepted or refused has not been run, so it has printed nothing.
    if (layer == Layer::FrontEnd) return {"Expected", "Got", listing};
    return {"Should print", "Printed", listing};
}

Excerpt listingOf(const Fault& fault, Room room) {
    if (!fault.place || fault.place->line < 1) return excerptOf(fault.listing, room);
    const auto line = static_cast<std::size_t>(fault.place->line);
    if (line <= splitLines(fault.listing).size()) return excerptOf(fault.listing, room, line);
    return {.lines = {{line, oneLine(fault.place->text, room.columns), true}}};
}

std::vector<Doubt> doubtsOf(const Report& report) {
    std::vector<Doubt> doubts;
    const auto add = [&](const std::string& reason, const std::string& test) {
        auto doubt = std::ranges::find(doubts, reason, &Doubt::reason);
        if (doubt == doubts.end()) doubt = doubts.insert(doubt, Doubt{.reason = reason});
        if (doubt->tests.empty() || doubt->tests.back() != test) doubt->tests.push_back(test);
    };
    for (const StageResult& stage : report.stages)
        for (const TestResult& test : stage.tests)
            for (const std::string& reason : test.doubts) add(oneLine(reason), oneLine(test.name));
    return doubts;
}

std::string testsOf(const Doubt& doubt) {
    constexpr std::size_t named = 3;
    if (doubt.tests.size() <= named + 1) return listed(doubt.tests);
    return fmt::format("{} and {} more", fmt::join(std::span(doubt.tests).first(named), ", "),
                       doubt.tests.size() - named);
}

} // namespace floorc::judge
