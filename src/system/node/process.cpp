// The process itself. It has one thread, and the host gives that its deep stack and reports a crash.
#include "system/process.h"

#include "system/child.h"
#include "system/node/host.h"
#include "system/parallel.h"
#include "system/room.h"

#include <csignal>

namespace floorc::system {

int runAsMain(const std::function<int()>& work) {
    return runGuarded(work);
}

int coreCount() {
    return 1;
}

void forEachInParallel(std::size_t count, int /*workers*/, const std::function<void(std::size_t)>& work) {
    for (std::size_t number = 0; number < count; ++number) work(number);
}

std::int64_t findBudget(const std::string& /*root*/) {
    return host::call("freeMemory").get<std::int64_t>() / 8 * 7;
}

void catchSignals() {
    host::call("catchSignals");
}

int caughtSignal() {
    return host::call("caughtSignal");
}

void endBySignal(int number) {
    host::call("endBySignal", {number});
}

void waitUntil(const std::function<bool()>& isMet) {
    constexpr int milliseconds = 10;
    while (!isMet() && caughtSignal() != SIGTERM && caughtSignal() != SIGHUP)
        host::call("pause", {milliseconds});
}

} // namespace floorc::system
