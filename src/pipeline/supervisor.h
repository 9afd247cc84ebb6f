// What happens between the stages. The supervisor gives each stage its options, reports it to the observer,
// verifies its code, and decides whether the next stage runs.
#pragma once

#include "link/link.h"
#include "lower/lower.h"
#include "pipeline/pipeline.h"

#include <chrono>

namespace floorc::pipeline {

class Supervisor {
public:
    Supervisor(const Options& options, const Observer& observer, Result& result)
        : options_(options), observer_(observer), result_(result) {}

    /// A stage has just ended.
    void finish(Stage stage);
    /// The same, and says whether the goal is reached or the program can go no further.
    [[nodiscard]] bool stopsAfter(Stage stage);

    lower::Symbols symbols() const;
    opt::Options optimiserOptions() const;
    link::Platform platform() const;
    link::Collecting collecting() const;
    riscv::Options backEndOptions() const;

private:
    using Clock = std::chrono::steady_clock;

    void verify(Stage stage) const;

    const Options& options_;
    const Observer& observer_;
    Result& result_;
    Clock::time_point start_ = Clock::now();
};

/// The last stage that a goal needs.
Stage lastStageOf(Goal goal);

} // namespace floorc::pipeline
