#include "system/job.h"

#include "system/child.h"

#include <csignal>

namespace floorc::system {

void throwIfInterrupted() {
    if (caughtSignal() != 0) throw Interrupted();
}

std::string describeSignal(int number) {
    switch (number) {
    case SIGSEGV: return "SIGSEGV (segmentation fault)";
    case SIGBUS: return "SIGBUS (bus error)";
    case SIGFPE: return "SIGFPE (arithmetic error)";
    case SIGILL: return "SIGILL (illegal instruction)";
    case SIGABRT: return "SIGABRT (abort)";
    case SIGTRAP: return "SIGTRAP (trap)";
    case SIGKILL: return "SIGKILL (killed)";
    case SIGTERM: return "SIGTERM (terminated)";
    default: return "signal " + std::to_string(number);
    }
}

} // namespace floorc::system
