// Limits that more than one stage of the compiler relies on.
#pragma once

#include <cstdint>

namespace floorc {

/// No array has more elements. Checking and the runtime enforce it, and the optimiser relies on it: index
/// arithmetic near a valid index then cannot wrap.
constexpr std::int64_t maxArrayLength = 1'000'000'000;

} // namespace floorc
