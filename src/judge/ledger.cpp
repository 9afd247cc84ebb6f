#include "judge/ledger.h"

namespace floorc::judge {
namespace {

using generator::Features;

/// Whether a fault in one layer shows in the other too.
bool carriesInto(Layer from, Layer to) {
    return from == to || (from <= Layer::Quads && from < to);
}

/// Which of these comes of wrong code is a matter of chance.
bool showsAtRunTime(Symptom symptom) {
    return symptom == Symptom::Fails || symptom == Symptom::DoesNotEnd ||
           symptom == Symptom::PrintsWrongValues;
}

bool areAlike(const Finding& a, const Finding& b) {
    if (!a.signature.empty() && !b.signature.empty()) return a.signature == b.signature;
    return a.layer == b.layer &&
           (a.symptom == b.symptom || (showsAtRunTime(a.symptom) && showsAtRunTime(b.symptom)));
}

/// Most compilers translate `-7` and `-a` by one rule, so what is wrong with one sign is suspected of both.
Features withKin(Features features) {
    const Features signs{generator::Feature::NegativeLiteral, generator::Feature::MinusSign};
    if (features.without(signs) != features) features.add(signs);
    return features;
}

} // namespace

Ledger::Ledger(const Readings& readings) {
    for (Record& record : records_) record.readings = readings;
}

void Ledger::addPass(const Finding& finding, const Features& features) {
    Record& record = records_[static_cast<std::size_t>(finding.layer)];
    record.readings = finding.readings;
    record.proven.add(features);
    record.passes++;
}

void Ledger::addFault(const Finding& finding, const Features& features, Reach reach) {
    const Features unproven = features.without(provenIn(finding.layer));
    faults_.push_back({finding, features, unproven.empty() ? features : unproven, reach,
                       unproven.empty() && reach == Reach::ItsFeatures});
}

bool Ledger::reaches(const Entry& fault, const Features& features) const {
    if (fault.reach != Reach::ItsFeatures) return fault.reach == Reach::Everything;
    if (fault.suspects.empty()) return false;
    const Features stillUnproven = withKin(fault.suspects).without(provenIn(fault.finding.layer));
    return features.includes(fault.suspects) || stillUnproven.without(features) != stillUnproven;
}

template <class Test>
std::optional<std::size_t> Ledger::firstFault(Test test) const {
    for (std::size_t number = 0; number < faults_.size(); number++)
        if (test(faults_[number])) return number;
    return std::nullopt;
}

std::optional<std::size_t> Ledger::blockerOf(const Finding& finding, const Features& features) const {
    const bool worksAlone = !features.empty() && provenIn(finding.layer).includes(features);
    return firstFault([&](const Entry& fault) {
        if (!finding.signature.empty() && finding.signature == fault.finding.signature) return true;
        // A program that has a product got past the front end, whatever is wrong there.
        if (fault.finding.layer == Layer::FrontEnd && finding.layer != Layer::FrontEnd) return false;
        if (fault.isElusive && worksAlone && areAlike(fault.finding, finding)) return true;
        return carriesInto(fault.finding.layer, finding.layer) && reaches(fault, features);
    });
}

std::optional<std::size_t> Ledger::twinOf(const Finding& finding, const Features& features) const {
    if (const auto blocker = blockerOf(finding, features)) return blocker;
    return firstFault([&](const Entry& fault) {
        return fault.reach != Reach::Nothing && areAlike(fault.finding, finding) &&
               fault.features == features;
    });
}

std::optional<std::size_t> Ledger::reasonToSkip(const Features& features) const {
    return firstFault([&](const Entry& fault) {
        const bool isSlow =
            fault.finding.symptom == Symptom::Hangs || fault.finding.symptom == Symptom::Floods;
        return fault.finding.layer == Layer::FrontEnd && (isSlow || fault.reach == Reach::Everything) &&
               reaches(fault, features);
    });
}

std::optional<Features> Ledger::soundIn(Layer layer) const {
    if (passesIn(layer) == 0) return std::nullopt;
    Features sound = provenIn(layer);
    for (const Entry& fault : faults_) {
        if (!carriesInto(fault.finding.layer, layer)) continue;
        if (fault.reach == Reach::Everything) return std::nullopt;
        // Leaving out one feature of a combination is enough, and the last is the one that others need least.
        if (!fault.suspects.empty() && sound.includes(fault.suspects))
            sound.remove(fault.suspects.list().back());
    }
    return sound;
}

} // namespace floorc::judge
