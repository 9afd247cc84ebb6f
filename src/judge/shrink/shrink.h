// Makes a failing program smaller, for as long as it still fails.
#pragma once

#include "judge/program.h"

#include <functional>

namespace floorc::judge {

struct Shrinking {
    /// A quick test, which needs only floorc. It is asked only about programs that floorc accepts.
    std::function<bool(const Program&)> isAllowed{};
    /// The slow test, which runs the student's compiler. Several threads call it at once.
    std::function<bool(const Program&)> stillFails{};
    /// How often the slow test may be made. Tests that extra workers make in vain are not counted.
    int maxTrials = 150;
    /// How many slow tests may run at once. The result does not depend on it.
    int workers = 1;
};

/// The result passes both tests, or is the program itself. It is laid out for a person to read.
Program shrink(const Program& program, const Shrinking& shrinking);

} // namespace floorc::judge
