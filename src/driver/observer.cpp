#include "driver/observer.h"

#include "base/internal_error.h"
#include "driver/failure.h"
#include "tac/printer.h"
#include "tac/verifier.h"

#include <algorithm>

namespace floorc::driver {

void Observer::after(std::string_view stage) {
    charge(stage, std::chrono::duration<double>(Clock::now() - start_).count());
    start_ = Clock::now();
}

void Observer::after(std::string_view stage, const tac::Module& module) {
    after(stage);
    if (options_.verifies) tac::verify(module, stage);
    start_ = Clock::now();
}

void Observer::afterPass(std::string_view pass, const tac::Module& module, double seconds) {
    charge(fmt::format("pass {}", pass), seconds);
    if (std::ranges::any_of(options_.dumpedPasses,
                            [&](const std::string& name) { return name == pass || name == "all"; }))
        say(fmt::format("# after {}\n{}\n", pass, tac::print(module)));
    if (options_.verifies) tac::verify(module, pass);
    start_ = Clock::now();
}

void Observer::afterOptimising(const tac::Module& module) {
    if (!options_.verifies) return;
    if (const std::optional<std::string> fault = opt::findUnkeptAddress(module))
        internalError(fmt::format("faulty code after optimising: {}", *fault));
    start_ = Clock::now();
}

void Observer::charge(std::string_view name, double seconds) {
    const auto found = std::ranges::find_if(times_, [&](const auto& time) { return time.first == name; });
    if (found == times_.end())
        times_.emplace_back(name, seconds);
    else
        found->second += seconds;
}

void Observer::reportTimes() const {
    if (!options_.timesPasses) return;
    double total = 0;
    for (const auto& [name, seconds] : times_) total += seconds;
    for (const auto& [name, seconds] : times_)
        say(fmt::format("{:9.2f} ms {:5.1f}%  {}\n", 1000 * seconds, 100 * seconds / total, name));
    say(fmt::format("{:9.2f} ms         total\n", 1000 * total));
}

} // namespace floorc::driver
