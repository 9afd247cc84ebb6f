#include "judge/report/report.h"

#include <algorithm>

namespace floorc::judge {

std::string_view nameOf(Layer layer) {
    constexpr std::string_view names[] = {"front end", "quads", "assembly", "c", "executable"};
    return names[static_cast<std::size_t>(layer)];
}

std::size_t Report::count(TestResult::Verdict verdict) const {
    std::size_t total = 0;
    for (const StageResult& stage : stages)
        total += static_cast<std::size_t>(std::ranges::count(stage.tests, verdict, &TestResult::verdict));
    return total;
}

} // namespace floorc::judge
