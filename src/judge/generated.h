// Generated programs mix the features that have passed alone, to find the bugs that need several at once.
#pragma once

#include "judge/ladder.h"
#include "judge/ledger.h"

namespace floorc::judge {

struct Series {
    const languages::Language& language;
    generator::Edition edition;
    std::uint64_t seed;
};

/// The tests with these numbers, which count from 1. There are none if no program could pass.
std::vector<Rung> generateTests(const Series& series, const Ledger& ledger, int first, int last);

/// The number in the name of a generated test, such as "generated-7".
std::optional<int> generatedNumber(std::string_view name);

} // namespace floorc::judge
