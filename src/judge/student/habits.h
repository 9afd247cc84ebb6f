// Exit statuses and messages mean something different in each compiler. So a compiler's habits are learnt
// from one valid program and one wrong one, and every later run is read by comparing it with those two.
#pragma once

#include "judge/student/launcher.h"

#include <set>

namespace floorc::judge::student {

class Habits {
public:
    /// Of a compiler that has accepted nothing.
    explicit Habits(const Launcher& launcher);
    /// Of one that accepted `valid`, if that is so.
    Habits(const Launcher& launcher, const Run& valid, const Run& wrong);

    bool isOnlyParser() const { return hasAccepted_ && !makesQuads_ && !makesCode_; }
    Compilation read(Run run) const;

private:
    using Outcome = Compilation::Outcome;

    /// A line that sounds like an error and is not said of a valid program. Empty if there is none.
    std::string complaintIn(const Run& run) const;
    bool hasFailed(const Run& run) const;
    /// A stronger sign than hasFailed, which a mere remark does not give.
    bool hasGivenUp(const Run& run) const;
    /// A weaker sign than hasFailed: something is unlike its way of succeeding.
    bool isUnusual(const Run& run) const;
    bool lacksSuccessLine(const Run& run) const;
    bool hasNewSentence(const Run& run) const;

    std::optional<Outcome> statedVerdict(const Run& run) const;
    Outcome verdictOfParser(const Run& run) const;
    Outcome verdictByProducts(const Run& run) const;
    void dropUnfinished(Run& run) const;
    void describeAcceptance(const Run& run, Compilation& compilation) const;

    const CompilerSetup* setup_;
    /// The first line of standard error may be OK or ERROR, as the Latte course asks.
    bool maySayOk_;
    bool hasAccepted_ = false;
    bool makesQuads_ = false;
    bool makesCode_ = false;
    bool printsProducts_ = false;
    bool quadsHalt_ = false;
    /// The last instructions of a whole assembly file.
    std::string endOfAssembly_;

    int successStatus_ = 0;
    bool statusTells_ = false;
    bool usesErrorStream_ = false;
    bool refusesInSilence_ = false;
    /// The wordings of all that it says of a valid program.
    std::set<std::string> usualLines_;
    // The wordings of a line that it says only of the valid program, and only of the wrong one.
    std::string successLine_;
    std::string refusalLine_;
};

} // namespace floorc::judge::student
