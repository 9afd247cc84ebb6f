#include "system/process.h"

#include "system/child.h"
#include "system/failure.h"
#include "system/job.h"

namespace floorc::system {

int runGuarded(const std::function<int()>& work) {
    try {
        return work();
    } catch (const Failure& failure) {
        report("error", failure.what());
        return status::trouble;
    } catch (const Interrupted&) {
        // All is tidy now, and whoever started this process sees it end by the signal.
        endBySignal(caughtSignal());
        return status::trouble;
    } catch (const std::bad_alloc&) {
        // Joining the two pieces would take memory.
        say(commandName());
        say(": error: out of memory\n");
        return status::trouble;
    } catch (const std::exception& error) {
        report("internal error", error.what());
        report("note", "this is a bug in " + std::string(commandName()) + ", not in your program");
        return status::internalError;
    }
}

} // namespace floorc::system
