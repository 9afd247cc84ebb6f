// What has been learnt of a compiler so far. This is how one bug comes to be reported once.
//
// Each layer has the features that some passing program has shown to work. A fault's suspects are the other
// features of its smallest program. A later failure that has one of them is blocked by that fault, and is no
// new one. If all the features work alone, the suspect is their combination.
#pragma once

#include "judge/finding.h"

#include <array>

namespace floorc::judge {

class Ledger {
public:
    explicit Ledger(const Readings& readings);

    /// The readings that everything in this layer has agreed with.
    const Readings& readingsIn(Layer layer) const { return of(layer).readings; }
    const generator::Features& provenIn(Layer layer) const { return of(layer).proven; }
    std::size_t passesIn(Layer layer) const { return of(layer).passes; }

    void addPass(const Finding& finding, const generator::Features& features);

    enum class Reach : std::uint8_t {
        ItsFeatures,
        Everything, ///< The simplest program fails, so every other one is blocked.
        Nothing,    ///< The program is a wrong one, and so has no features.
    };
    /// The faults are numbered from 0, in the order in which they are added.
    void addFault(const Finding& finding, const generator::Features& features, Reach reach);

    /// A fault that would account for this failure of a program with these features.
    std::optional<std::size_t> blockerOf(const Finding& finding, const generator::Features& features) const;
    /// As blockerOf, for a program that has been shrunk, all of whose features therefore matter.
    std::optional<std::size_t> twinOf(const Finding& finding, const generator::Features& features) const;
    /// A fault of the front end that makes it pointless, or slow, to try such a program at all.
    std::optional<std::size_t> reasonToSkip(const generator::Features& features) const;

    /// The features for programs that should pass in this layer. None if no program can.
    std::optional<generator::Features> soundIn(Layer layer) const;

private:
    struct Record {
        Readings readings{};
        generator::Features proven{};
        std::size_t passes = 0;
    };
    struct Entry {
        Finding finding;
        generator::Features features;
        generator::Features suspects;
        Reach reach;
        /// All its features work alone. Such a bug, a frame that is too short for instance, has many faces,
        /// so it accounts for every like failure that no one feature is to blame for.
        bool isElusive;
    };

    const Record& of(Layer layer) const { return records_[static_cast<std::size_t>(layer)]; }
    bool reaches(const Entry& fault, const generator::Features& features) const;
    template <class Test>
    std::optional<std::size_t> firstFault(Test test) const;

    std::array<Record, std::size(allLayers)> records_;
    std::vector<Entry> faults_;
};

} // namespace floorc::judge
