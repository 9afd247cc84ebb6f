#include "system/clock.h"

#include <chrono>

namespace floorc::system {

double steadySeconds() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

} // namespace floorc::system
