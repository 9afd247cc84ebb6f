// Keeps the smallest failing draft so far, and tries candidates to replace it. The slow test is what costs,
// so a candidate reaches it only if it is valid, smaller, allowed and new.
#pragma once

#include "judge/shrink/cuts.h"
#include "judge/shrink/shrink.h"

#include <set>
#include <span>

namespace floorc::judge::shrinker {

/// What is removed along with each cut, because the cut has left it unused.
enum class Sweep : std::uint8_t { StoresAndDeclarations, Declarations, Nothing };

/// The cuts that make one candidate.
using Attempt = std::span<const Cut>;

class Search {
public:
    Search(std::unique_ptr<Draft> draft, const Shrinking& shrinking);

    const Draft& best() const { return *best_; }
    bool isSpent() const { return trialsLeft_ <= 0 || workLeft_ < costOfAttempt(); }

    /// Takes the first attempt that gives a smaller failing program, and gives its index. The cuts must be
    /// those of the best draft, and are of no use once it has been replaced.
    std::optional<std::size_t> takeFirst(std::span<const Attempt> attempts, Sweep sweep);
    /// Sweeps the best draft. False if it has something to sweep away, but would then not do.
    bool trySweep(Sweep sweep);

private:
    /// A program's source and input.
    using Key = std::pair<std::string, std::string>;
    struct Candidate {
        std::size_t attempt;
        std::unique_ptr<Draft> draft;
    };

    static Key keyOf(const Program& program) { return {program.source, program.input}; }
    std::size_t costOfAttempt() const;
    std::unique_ptr<Draft> prepare(Attempt attempt, Sweep sweep);
    void test(const std::vector<Candidate>& batch);

    const Shrinking& shrinking_;
    std::unique_ptr<Draft> best_;
    std::optional<Values> values_;
    int trialsLeft_;
    /// In bytes of source. It bounds floorc's own work, on candidates that never reach the slow test.
    std::size_t workLeft_;
    std::set<Key> refused_;
    /// Every answer of the slow test. One that was sought ahead of its turn counts as a trial only when that
    /// turn comes, so that the number of workers changes nothing.
    std::map<Key, bool> answers_;
};

} // namespace floorc::judge::shrinker
