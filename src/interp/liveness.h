// Which cells of a frame are dead while it waits for a call. A cell is dead if no path from there reads it
// before writing it. The collector must not see such a cell: one stale address would keep a dropped node of a
// queue alive, and with it every later node.
#pragma once

#include "interp/program.h"

#include <unordered_map>

namespace floorc::interp {

/// Answers are worked out when first asked for, since few cells ever hold an address during a collection.
class Liveness {
public:
    explicit Liveness(const Program& program) : program_(program) {}

    /// How many cells the function that has this step uses.
    Place cellsAt(std::int32_t step) const;
    bool isLiveDuring(std::int32_t call, Place cell);

private:
    bool isReadLater(std::int32_t first, Place cell);

    const Program& program_;
    std::unordered_map<std::int64_t, bool> answers_;
    /// The number of the last search that reached each step.
    std::vector<std::size_t> reachedBy_;
    std::size_t searches_ = 0;
};

} // namespace floorc::interp
