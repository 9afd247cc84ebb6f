// A whole run of floorjudge on one compiler: the ladder, the user's own programs, and then generated ones.
// session.cpp has their order, and is the place to start reading.
#pragma once

#include "judge/attempt.h"
#include "judge/ladder.h"

#include <functional>

namespace floorc::judge {

constexpr int maxGeneratedPrograms = 100'000;

/// What to test a compiler with.
struct Plan {
    const languages::Language* language = nullptr;
    std::string ladderFolder{};
    std::vector<Rung> ownPrograms{};
    /// If there are any, only the tests with these names are reported.
    std::vector<std::string> only{};
    int generatedPrograms = 40;
    std::uint64_t seed = 1;
    Readings readings = allReadings();
    int workers = 1;
    /// The start of a command line that repeats a test: the command's name, and the options that bear on a
    /// result.
    std::vector<std::string> repeatWith{};
};

/// Lets a caller show a run while it goes on.
struct Watcher {
    /// Several threads call it at once.
    std::function<void(std::string_view activity)> showProgress = [](std::string_view) {};
    std::function<void(const Report& soFar)> afterStart = [](const Report&) {};
    std::function<void(const StageResult& stage)> afterStage = [](const StageResult&) {};
};

/// Throws system::Failure if the compiler cannot be started, or the plan cannot be followed.
Report judgeCompiler(const CompilerSetup& setup, const Plan& plan, Simulators& simulators,
                     const Watcher& watcher);

} // namespace floorc::judge
