// What is asked of a simulator and what it answers, and the drivers in packaging/simulators that do so. A
// request and a reply are each a line of JSON with the fields below, whose text is in hexadecimal.
#pragma once

#include "system/job.h"

#include <condition_variable>
#include <mutex>

namespace floorc::judge {

/// Programs may print this much.
constexpr int maxSimulatedOutput = 1 << 18;

struct SimulatorRequest {
    /// rv32, rv64 or mips.
    std::string machine{};
    /// Its lines have the numbers that they have in the student's file.
    std::string source{};
    std::string input{};
    /// Otherwise it starts at the first instruction.
    bool startAtMain = false;
    std::int64_t maxSteps = 0;
};

struct SimulatorReply {
    enum class Ending : std::uint8_t {
        Exited,
        RanOff,   ///< It ran past the last instruction.
        Returned, ///< It returned to an address that is outside the code.
        Refused,  ///< The assembler gave `errors`.
        Failed,
        OutOfSteps,
        TooMuchOutput,
        OutOfInput,
        BadInput,    ///< It asked for a number, and the next line is not one that fits.
        Unsupported, ///< It asked for a file, a dialog or the like.
        Missing,     ///< The simulator is not installed.
        Broken,      ///< The simulator itself failed.
    };
    struct Error {
        int line = 0;
        std::string message{};
    };

    Ending ending = Ending::Broken;
    std::string message{};
    /// Where it stopped, or 0.
    int line = 0;
    std::optional<int> status{};
    std::vector<Error> errors{};
    std::string text{};
    std::vector<std::int64_t> integers{};
};

/// The running copies of one driver. Several threads may use it at once.
class Driver {
public:
    Driver(system::Command command, std::string folder, int copies);

    /// A copy that breaks or hangs is ended, and the next request gets a new one.
    SimulatorReply ask(const SimulatorRequest& request);

private:
    class Loan;

    system::Command command_;
    std::string folder_;
    std::mutex mutex_;
    std::condition_variable returned_;
    /// A copy that has not been started is null. The last is taken first, so that none starts without need.
    std::vector<std::unique_ptr<system::Server>> idle_;
};

} // namespace floorc::judge
