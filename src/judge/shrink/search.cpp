// With several workers, the next few candidates are tested at once, on the guess that none will do. The
// answers are then taken in order, just as one worker would have had them.
#include "judge/shrink/search.h"

#include "system/parallel.h"

#include <algorithm>

namespace floorc::judge::shrinker {
namespace {

constexpr std::size_t mostWork = 12 << 20;
/// Even a tiny program takes time to run.
constexpr std::size_t leastCostOfAttempt = 3000;
/// What one round of a sweep removes can leave more unused.
constexpr int mostSweepRounds = 8;

/// Null if there is nothing to sweep away, or if what is left is not valid.
std::unique_ptr<Draft> sweptOnce(const Draft& draft, Sweep sweep) {
    if (sweep == Sweep::Nothing) return nullptr;
    Revision revision(draft);
    Values values(draft);
    if (sweep == Sweep::StoresAndDeclarations)
        for (const Cut& cut : deadStoreCuts(draft)) cut(revision, values);
    for (const Cut& cut : declarationCuts(draft)) cut(revision, values);
    Program program = revision.program();
    return program.source == draft.program().source ? nullptr : Draft::of(std::move(program));
}

} // namespace

Search::Search(std::unique_ptr<Draft> draft, const Shrinking& shrinking)
    : shrinking_(shrinking), best_(std::move(draft)), values_(*best_), trialsLeft_(shrinking.maxTrials),
      workLeft_(mostWork) {}

std::size_t Search::costOfAttempt() const {
    return std::max(best_->program().source.size(), leastCostOfAttempt);
}

std::unique_ptr<Draft> Search::prepare(Attempt attempt, Sweep sweep) {
    Revision revision(*best_);
    for (const Cut& cut : attempt) cut(revision, *values_);
    std::unique_ptr<Draft> draft = Draft::of(revision.program());
    if (!draft) return nullptr;
    for (int round = 0; round < mostSweepRounds; ++round) {
        std::unique_ptr<Draft> swept = sweptOnce(*draft, sweep);
        if (!swept) break;
        draft = std::move(swept);
    }
    const Program& program = draft->program();
    if (draft->size() >= best_->size() || draft->isSloppierThan(*best_) || refused_.contains(keyOf(program)))
        return nullptr;
    if (!shrinking_.isAllowed || shrinking_.isAllowed(program)) return draft;
    refused_.insert(keyOf(program));
    return nullptr;
}

void Search::test(const std::vector<Candidate>& batch) {
    std::vector<std::pair<const Program*, bool*>> questions;
    for (const Candidate& candidate : batch) {
        const auto [answer, isNew] = answers_.try_emplace(keyOf(candidate.draft->program()));
        if (isNew) questions.emplace_back(&candidate.draft->program(), &answer->second);
    }
    system::forEachInParallel(questions.size(), std::max(shrinking_.workers, 1), [&](std::size_t index) {
        *questions[index].second = shrinking_.stillFails(*questions[index].first);
    });
}

std::optional<std::size_t> Search::takeFirst(std::span<const Attempt> attempts, Sweep sweep) {
    const std::size_t cost = costOfAttempt();
    const std::size_t count = std::min(attempts.size(), workLeft_ / cost);
    for (std::size_t next = 0; next < count && trialsLeft_ > 0;) {
        std::vector<Candidate> batch;
        for (; next < count && std::ssize(batch) < std::clamp(shrinking_.workers, 1, trialsLeft_); ++next)
            if (std::unique_ptr<Draft> draft = prepare(attempts[next], sweep))
                batch.push_back({next, std::move(draft)});
        test(batch);
        for (Candidate& candidate : batch) {
            const Key key = keyOf(candidate.draft->program());
            if (!refused_.insert(key).second) continue;
            --trialsLeft_;
            if (!answers_.at(key)) continue;
            workLeft_ -= (candidate.attempt + 1) * cost;
            best_ = std::move(candidate.draft);
            values_.emplace(*best_);
            return candidate.attempt;
        }
    }
    workLeft_ -= count * cost;
    return std::nullopt;
}

bool Search::trySweep(Sweep sweep) {
    const Attempt noCuts;
    return !sweptOnce(*best_, sweep) || takeFirst({&noCuts, 1}, sweep).has_value();
}

} // namespace floorc::judge::shrinker
