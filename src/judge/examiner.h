// Puts programs to one compiler, a stage at a time, and writes what it finds into a report. Programs are
// compiled and run in parallel, but judged in order, so the report does not depend on which finishes first.
#pragma once

#include "judge/ladder.h"
#include "judge/ledger.h"

#include <functional>

namespace floorc::judge {

class Examiner {
public:
    struct Setup {
        const StudentCompiler& compiler;
        Machines machines;
        Readings readings;
        int workers;
        /// The program without which no other can pass.
        std::string simplestSource;
        /// Gives the command line that repeats a test, from the readings that the compiler follows.
        std::function<std::string(const Rung& rung, const Readings& readings)> commandFor;
        /// Is told what is being done. Several threads call it at once.
        std::function<void(std::string_view activity)> showProgress;
    };

    Examiner(Setup setup, Report& report)
        : setup_(std::move(setup)), report_(report), ledger_(setup_.readings) {}

    /// Adds the results to the report's last stage.
    void examine(std::span<const Rung> rungs);
    /// Adds what can be said only at the end.
    void conclude();

    const Ledger& ledger() const { return ledger_; }
    /// How many failing programs it has shrunk. That is the slow part of its work.
    int shrinkings() const { return shrinkings_; }

private:
    struct Failure {
        Attempt attempt;
        Finding finding;
    };

    Attempt attempt(const Program& program, std::optional<Layer> only = std::nullopt) const;
    std::optional<Finding> assess(const Attempt& attempt, Layer layer) const;
    std::vector<Finding> recordPasses(const Attempt& attempt, TestResult& result);
    void recordFailure(const Rung& rung, const Failure& failure, TestResult& result);
    bool failsLike(const Attempt& attempt, const Finding& model) const;
    Failure shrunk(const Rung& rung, const Failure& failure);
    void addNotes(const std::vector<std::string>& notes);

    Setup setup_;
    Report& report_;
    Ledger ledger_;
    /// For each layer, how many programs have been judged in it.
    std::array<std::size_t, std::size(allLayers)> judged_{};
    int shrinkings_ = 0;
};

} // namespace floorc::judge
