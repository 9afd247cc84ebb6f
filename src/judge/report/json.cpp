// The report for other programs. Nothing is cut, and text keeps its bytes wherever they are valid UTF-8, so
// that a fault's program can be written to a file and run. Faults are numbered from 1, as everywhere.
#include "judge/report/formats.h"
#include "judge/report/wording.h"

#include <nlohmann/json.hpp>

namespace floorc::judge {
namespace {

using Json = nlohmann::ordered_json;

Json numbersOf(std::vector<std::size_t> faults) {
    for (std::size_t& index : faults) ++index;
    return faults;
}

Json describe(const std::optional<Place>& place) {
    if (!place) return nullptr;
    return {{"line", place->line}, {"text", place->text}, {"remark", place->remark}};
}

Json describe(const Fault& fault, std::size_t index) {
    return {
        {"number", index + 1},
        {"where", std::string(nameOf(fault.where))},
        {"stage", fault.stage},
        {"test", fault.test},
        {"title", fault.title},
        {"summary", fault.summary},
        {"program", fault.program},
        {"input", fault.input},
        {"expected", fault.expected},
        {"got", fault.got},
        {"complaint", fault.complaint},
        {"listing", fault.listing},
        {"place", describe(fault.place)},
        {"cause", fault.cause},
        {"command", fault.command},
    };
}

Json describe(const StageResult& stage) {
    Json tests = Json::array();
    for (const TestResult& test : stage.tests)
        tests.push_back({
            {"name", test.name},
            {"title", test.title},
            {"verdict", std::string(nameOf(test.verdict))},
            {"faults", numbersOf(test.faults)},
            {"blockers", numbersOf(test.blockers)},
            {"doubts", test.doubts},
        });
    return {{"title", stage.title}, {"tests", tests}};
}

} // namespace

std::string asJson(const Report& report) {
    Json faults = Json::array();
    for (const Fault& fault : report.faults) faults.push_back(describe(fault, faults.size()));
    Json stages = Json::array();
    for (const StageResult& stage : report.stages) stages.push_back(describe(stage));
    const Json whole = {
        {"passed", report.count(Verdict::Passed)},
        {"failed", report.count(Verdict::Failed)},
        {"blocked", report.count(Verdict::Blocked)},
        {"unsure", report.count(Verdict::Unsure)},
        {"language", report.language},
        {"subject", report.subject},
        {"seed", report.seed},
        {"judged", report.judged},
        {"faults", faults},
        {"stages", stages},
        {"notes", report.notes},
    };
    // With all but ASCII escaped, the file is also safe to show on a terminal.
    constexpr bool onlyAscii = true;
    return whole.dump(2, ' ', onlyAscii, Json::error_handler_t::replace) + '\n';
}

} // namespace floorc::judge
