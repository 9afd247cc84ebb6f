// Watches the stages and passes go by, for --time-passes, --dump-after and --verify.
#pragma once

#include "driver/options.h"

#include <chrono>

namespace floorc::driver {

class Observer {
public:
    explicit Observer(const Options& options) : options_(options) {}

    /// A stage has just ended. It is charged the time since the last one.
    void after(std::string_view stage);
    void after(std::string_view stage, const tac::Module& module);
    void afterPass(std::string_view pass, const tac::Module& module, double seconds);
    void afterOptimising(const tac::Module& module);

    bool watchesPasses() const {
        return options_.verifies || options_.timesPasses || !options_.dumpedPasses.empty();
    }
    void reportTimes() const;

private:
    using Clock = std::chrono::steady_clock;

    void charge(std::string_view name, double seconds);

    const Options& options_;
    Clock::time_point start_ = Clock::now();
    /// In the order in which they first ran.
    std::vector<std::pair<std::string, double>> times_;
};

} // namespace floorc::driver
