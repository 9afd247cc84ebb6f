#include "system/job.h"

#include "system/clock.h"
#include "system/posix/descendants.h"
#include "system/posix/keeper.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

namespace floorc::system {
namespace {

using Ending = JobResult::Ending;

constexpr int millisecondsBetweenLooks = 100;

/// Counts the time that a job computes or sleeps, but not the time that it waits for a processor. So a busy
/// machine does not make a job seem to hang.
class Meter {
public:
    Meter(int keeper, double seconds, std::int64_t memoryBytes)
        : keeper_(keeper), seconds_(seconds), memoryBytes_(memoryBytes) {}

    std::optional<Ending> limitPassed() {
        constexpr double longestStep = 0.5;
        constexpr double mostSlowdown = 20;
        constexpr int mostProcesses = 500;
        const double now = steadySeconds();
        if ((now - lastLook_) * 1000 < millisecondsBetweenLooks) return std::nullopt;
        // A longer step means that this process was stopped, or the machine slept.
        const double step = std::min(now - lastLook_, longestStep);
        lastLook_ = now;

        const Usage usage = usageBelow(keeper_).value_or(Usage{});
        // A server has computed before the first look, for other requests. The step bounds that error.
        const double computed = std::clamp(usage.processorSeconds - processorSeconds_, 0.0, step);
        processorSeconds_ = usage.processorSeconds;
        charged_ += usage.isBusy ? std::max(computed, step / mostSlowdown) : step;
        if ((memoryBytes_ > 0 && usage.residentBytes > memoryBytes_) || usage.processes > mostProcesses)
            return Ending::TooMuchMemory;
        if (charged_ > seconds_) return Ending::OutOfTime;
        return std::nullopt;
    }

private:
    int keeper_;
    double seconds_;
    std::int64_t memoryBytes_;
    double lastLook_ = steadySeconds();
    double processorSeconds_ = 0;
    double charged_ = 0;
};

/// One of a job's two output streams.
struct Capture {
    explicit Capture(std::size_t most) : limit(most) {}

    /// False if nothing was there. What is beyond the limit is dropped.
    bool take() {
        if (!pipe.reader) return false;
        char buffer[1 << 16];
        const ssize_t count = read(pipe.reader.number(), buffer, sizeof buffer);
        if (count == 0) pipe.reader.close();
        if (count <= 0) return false;
        const std::size_t kept = std::min(static_cast<std::size_t>(count), limit - text.size());
        text.append(buffer, kept);
        hasOverflowed = hasOverflowed || kept < static_cast<std::size_t>(count);
        return true;
    }

    std::size_t limit;
    Pipe pipe;
    std::string text;
    bool hasOverflowed = false;
};

/// A running program, and the pipes to it. No pipe is ever waited on alone, so none can block another.
struct Connection {
    Connection(const Job& job, std::size_t errorBytes)
        : output(job.outputBytes), errors(errorBytes),
          keeper(job, {input.reader.number(), output.pipe.writer.number(), errors.pipe.writer.number()}) {
        // The reader of `input` stays open here, so that writing to a program that has ended is no SIGPIPE.
        output.pipe.writer.close();
        errors.pipe.writer.close();
        for (const Descriptor* ours : {&input.writer, &output.pipe.reader, &errors.pipe.reader})
            fcntl(ours->number(), F_SETFL, O_NONBLOCK);
    }

    /// Waits until something can be sent or received, or for a moment. False once the program has ended.
    bool exchange(std::string_view& unsent) {
        std::array<pollfd, 4> files{{{unsent.empty() ? -1 : input.writer.number(), POLLOUT, 0},
                                     {output.pipe.reader.number(), POLLIN, 0},
                                     {errors.pipe.reader.number(), POLLIN, 0},
                                     {keeper.endNotice(), POLLIN, 0}}};
        poll(files.data(), files.size(), millisecondsBetweenLooks);
        throwIfInterrupted();
        if (files[0].revents != 0)
            if (const ssize_t count = write(input.writer.number(), unsent.data(), unsent.size()); count > 0)
                unsent.remove_prefix(static_cast<std::size_t>(count));
        if (files[1].revents != 0) output.take();
        if (files[2].revents != 0) errors.take();
        return files[3].revents == 0;
    }

    Keeper::Report finish() {
        const Keeper::Report report = keeper.finish();
        for (Capture* stream : {&output, &errors})
            while (!stream->hasOverflowed && stream->take()) {
            }
        return report;
    }

    Pipe input;
    Capture output;
    Capture errors;
    Keeper keeper;
};

} // namespace

JobResult runJob(const Job& job) {
    throwIfInterrupted();
    Connection program(job, job.outputBytes);
    Meter meter(program.keeper.id(), job.seconds, job.memoryBytes);
    const auto hasFlooded = [&] { return program.output.hasOverflowed || program.errors.hasOverflowed; };
    std::string_view unsent = job.input;
    std::optional<Ending> limit;
    while (!limit && !hasFlooded()) {
        if (unsent.empty() && program.input.writer) program.input.writer.close();
        if (!program.exchange(unsent)) break;
        limit = meter.limitPassed();
    }

    const Keeper::Report report = program.finish();
    const bool isSignalled = WIFSIGNALED(report.status);
    const int status = isSignalled ? WTERMSIG(report.status) : WEXITSTATUS(report.status);
    if (hasFlooded() || (isSignalled && status == SIGXFSZ)) limit = Ending::TooMuchOutput;
    return {limit.value_or(isSignalled ? Ending::Signalled : Ending::Exited), status,
            std::move(program.output.text), std::move(program.errors.text), report.leftChildren};
}

struct Server::State {
    static constexpr std::size_t answerBytes = std::size_t{64} << 20;
    static constexpr std::size_t errorBytes = std::size_t{64} << 10;

    explicit State(const Job& job) : program(job, errorBytes) {}

    Connection program;
    bool hasEnded = false;
};

Server::Server(Command command, const std::string& folder)
    : state_(std::make_unique<State>(
          Job{.command = std::move(command), .folder = folder, .outputBytes = State::answerBytes})) {}

Server::~Server() = default;

std::optional<std::string> Server::ask(std::string_view line, double seconds) {
    Connection& program = state_->program;
    std::string& received = program.output.text;
    const std::string request = std::string(line) + '\n';
    std::string_view unsent = request;
    Meter meter(program.keeper.id(), seconds, 0);
    while (!state_->hasEnded && (!unsent.empty() || received.find('\n') == std::string::npos)) {
        if (program.exchange(unsent) && !program.output.hasOverflowed && !meter.limitPassed()) continue;
        program.finish();
        state_->hasEnded = true;
    }
    const std::size_t end = received.find('\n');
    if (end == std::string::npos) return std::nullopt;
    std::string answer = received.substr(0, end);
    received.erase(0, end + 1);
    return answer;
}

std::string Server::errors() const {
    Capture& errors = state_->program.errors;
    while (!errors.hasOverflowed && errors.take()) {
    }
    return errors.text;
}

} // namespace floorc::system
