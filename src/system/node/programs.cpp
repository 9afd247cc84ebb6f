// Other programs, which the host's keeper runs: tools, jobs, servers and children.
#include "system/programs.h"

#include "system/child.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/job.h"
#include "system/node/host.h"
#include "system/paths.h"
#include "system/private_folder.h"

namespace floorc::system {
namespace {

using host::Json;

/// While this lasts, Ctrl-C throws Interrupted, so that a tool is ended and its files are removed.
struct SignalsCaught {
    SignalsCaught() { catchSignals(); }
    SignalsCaught(const SignalsCaught&) = delete;
    SignalsCaught& operator=(const SignalsCaught&) = delete;
    ~SignalsCaught() { host::tryToCall("releaseSignals", {}); }
};

/// A tool may take as long, and say as much, as it likes.
JobResult runTool(Command command) {
    constexpr double week = 7 * 24 * 3600;
    return runJob({.command = std::move(command), .seconds = week, .outputBytes = SIZE_MAX});
}

Command withProgramFound(Command command) {
    std::string path = pathOfProgram(command);
    command[0] = std::move(path);
    return command;
}

} // namespace

std::optional<std::string> findOnPath(const std::string& name) {
    const Json path = host::call("findOnPath", {name});
    return path.is_null() ? std::nullopt : std::optional(withSlashes(path.get<std::string>()));
}

std::string transform(Command command, std::string_view input, ToolOutput how, Echo echo) {
    const SignalsCaught caught;
    // The linker records its input's name in the executable, so the names are those of a native floorc.
    const PrivateFolder folder;
    const std::string inputPath = folder.pathOf("3");
    const std::string outputPath = how == ToolOutput::File ? folder.pathOf("4") : std::string(standardStream);
    writeOutput(inputPath, input);
    command.insert(command.end(), {inputPath, "-o", outputPath});
    show(command, echo);

    JobResult run = runTool(command);
    std::string result;
    if (how == ToolOutput::Printed)
        result.swap(run.output);
    else if (exists(outputPath))
        result = readInput(outputPath, SIZE_MAX);
    const bool hasExited = run.ending == JobResult::Ending::Exited;
    checkTool({.name = command[0],
               .status = hasExited ? run.status : 0,
               .signal = hasExited ? 0 : run.status,
               .hasWritten = !result.empty(),
               .messages = run.output + run.errors,
               .inputPath = inputPath});
    return result;
}

bool succeeds(Command command) {
    return runTool(std::move(command)).status == 0;
}

JobResult runJob(const Job& job) {
    throwIfInterrupted();
    const Json request{{"command", withProgramFound(job.command)}, {"folder", job.folder},
                       {"environment", job.environment},           {"seconds", job.seconds},
                       {"outputBytes", job.outputBytes},           {"fileBytes", job.fileBytes}};
    const Json reply = host::callTo("run", job.command[0], "runJob", {request, host::lend(job.input)});
    JobResult result{reply.at("ending"), reply.at("status"), host::take(reply.at("output")),
                     host::take(reply.at("errors")), reply.at("leftChildren")};
    throwIfInterrupted();
    return result;
}

struct Server::State {
    int id = 0;
};

Server::Server(Command command, const std::string& folder) : state_(std::make_unique<State>()) {
    command = withProgramFound(std::move(command));
    state_->id = host::callTo("run", command[0], "startServer", {command, folder});
}

Server::~Server() {
    host::tryToCall("stopServer", {state_->id});
}

std::optional<std::string> Server::ask(std::string_view line, double seconds) {
    const Json answer = host::call("askServer", {state_->id, host::lend(line), seconds});
    throwIfInterrupted();
    return answer.is_null() ? std::nullopt : std::optional(host::take(answer));
}

std::string Server::errors() const {
    return host::take(host::call("errorsOfServer", {state_->id}));
}

Child::Child(Command command, int input)
    : id_(host::callTo("run", command[0], "startChild", {command, input})) {}

Child::~Child() {
    host::tryToCall("stopChild", {id_});
}

/// Here `status_` is the exit status, or minus the number of the signal.
bool Child::hasEnded() {
    const Json status = host::call("statusOfChild", {id_});
    if (!status.is_null()) status_ = status;
    return hasEnded_ = !status.is_null();
}

int Child::exitStatus() const {
    return status_ >= 0 ? status_ : status::trouble;
}

int Child::endingSignal() const {
    return status_ < 0 ? -status_ : 0;
}

} // namespace floorc::system
