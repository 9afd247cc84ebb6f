// Runs programs that cannot be trusted to end, or to tidy up. Each has limits, and whatever it starts ends
// with it. Several threads may use this file at once. A program that cannot be started throws Failure.
#pragma once

#include "system/programs.h"

#include <cstdint>
#include <exception>
#include <memory>

namespace floorc::system {

struct Job {
    /// The first word is a path, or a name to look for on PATH.
    Command command{};
    /// Its working folder.
    std::string folder{};
    /// All of its standard input.
    std::string input{};
    /// The time that it may compute or sleep. Waiting for a processor on a busy machine hardly counts.
    double seconds = 5;
    /// For each of the two output streams.
    std::size_t outputBytes = std::size_t{1} << 20;
    /// Resident memory, of all its processes together. 0 is no limit.
    std::int64_t memoryBytes = 0;
    /// NAME=VALUE, in addition to this process's own.
    std::vector<std::string> environment{};
    /// For each file that it writes.
    std::size_t fileBytes = std::size_t{64} << 20;
};

struct JobResult {
    enum class Ending : std::uint8_t { Exited, Signalled, OutOfTime, TooMuchOutput, TooMuchMemory };

    Ending ending = Ending::Exited;
    /// The exit status, or the signal's number.
    int status = 0;
    std::string output{};
    std::string errors{};
    /// Processes that it started were still running when it ended.
    bool leftChildren = false;
};

JobResult runJob(const Job& job);

/// Such as "SIGSEGV (segmentation fault)".
std::string describeSignal(int number);

/// A program that answers each line on its standard input with a line on its standard output. It does not
/// outlive this object, which one thread uses at a time.
class Server {
public:
    Server(Command command, const std::string& folder);
    ~Server();

    /// Both are without their line ends. None if the server has ended, or took too long and has been ended.
    std::optional<std::string> ask(std::string_view line, double seconds);
    /// The start of what it has written to standard error.
    std::string errors() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// After `catchSignals`, every wait in this file throws this once a signal has come, so that the destructors
/// on the way out remove what was made.
struct Interrupted : std::exception {};

/// For long work that waits for no job.
void throwIfInterrupted();

} // namespace floorc::system
