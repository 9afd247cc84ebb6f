// The right answers for one program. Where the course allows two readings of the handout there is an answer
// for each, and a compiler may follow any one of them.
#pragma once

#include "judge/reference/reference.h"

#include <span>

namespace floorc::judge {

using Readings = std::vector<Reading>;

/// Every combination, with floorc's own first.
Readings allReadings();

/// A sentence for each question on which `left` has settled and `atFirst` had not.
std::vector<std::string> describeSettled(const Readings& atFirst, const Readings& left);

/// The options of floorjudge that say the same.
std::vector<std::string> flagsFor(const Readings& left);

class Answers {
public:
    /// A simulator would take minutes over a longer run.
    static constexpr std::int64_t usualMaxSteps = 1'000'000;

    /// An open program is given the output that floorc's own rulings give it.
    explicit Answers(const Program& program, std::int64_t maxSteps = usualMaxSteps);

    const generator::Features& features() const { return features_; }
    const Reference& under(const Reading& reading) const;
    /// Whether every compiler must refuse the program.
    bool isWrong() const;
    /// The answer under the first of these readings that leaves the program open, or null.
    const Reference* firstOpen(const Readings& readings) const;
    /// The most steps that the program takes under any reading.
    std::int64_t mostSteps() const;

private:
    struct Answer {
        Reading reading;
        Reference reference;
    };

    Reading relevantPartOf(Reading reading) const;

    generator::Features features_;
    bool dividesAsPython_;
    std::vector<Answer> answers_;
};

} // namespace floorc::judge
