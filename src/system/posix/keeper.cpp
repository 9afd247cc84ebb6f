#include "system/posix/keeper.h"

#include "system/failure.h"
#include "system/posix/descendants.h"
#include "system/streams.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>

// POSIX has each program declare this for itself.
extern char** environ;

namespace floorc::system {
namespace {

// The numbers that the keeper gives its two pipes.
constexpr int ordersFile = 3;
constexpr int reportsFile = 4;
using KeeperFiles = std::array<int, reportsFile + 1>;

/// All that needs memory is made before the fork, since another thread may hold the allocator's lock.
struct Launch {
    const char* path;
    char* const* arguments;
    char* const* environment;
    const char* folder;
    rlim_t fileBytes;
};

std::vector<std::string> environmentWith(const std::vector<std::string>& additions) {
    std::vector<std::string> all;
    for (char** variable = environ; *variable; ++variable) all.emplace_back(*variable);
    for (const std::string& addition : additions) {
        const std::string name = addition.substr(0, addition.find('=')) + '=';
        std::erase_if(all, [&](const std::string& variable) { return variable.starts_with(name); });
        all.push_back(addition);
    }
    return all;
}

/// Gives each file the number of its place, and closes all others, which belong to other jobs.
void keepOnly(KeeperFiles files) {
    constexpr int firstFree = reportsFile + 1;
    for (int& file : files) file = fcntl(file, F_DUPFD, firstFree);
    int number = 0;
    for (const int file : files) dup2(file, number++);
    closeFilesFrom(firstFree);
    for (const int own : {ordersFile, reportsFile}) fcntl(own, F_SETFD, FD_CLOEXEC);
}

void lowerLimit(decltype(RLIMIT_CORE) resource, rlim_t most) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, most);
    setrlimit(resource, &limit);
}

/// The program gets a process group of its own, and no signal that is blocked or ignored.
Keeper::Report startProgram(const Launch& launch) {
    if (launch.folder[0] != '\0' && chdir(launch.folder) != 0) return {.error = errno};
    lowerLimit(RLIMIT_CORE, 0);
    lowerLimit(RLIMIT_FSIZE, launch.fileBytes);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes,
                             POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    pid_t id = 0;
    const int error =
        posix_spawn(&id, launch.path, nullptr, &attributes, launch.arguments, launch.environment);
    return {.program = id, .error = error};
}

/// False if the order to end came first.
bool waitForProgram(Keeper::Report& report) {
    sigset_t allButChild;
    sigfillset(&allButChild);
    sigdelset(&allButChild, SIGCHLD);
    while (true) {
        int status = 0;
        for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
            if (ended != report.program) continue;
            report.status = status;
            return true;
        }
        fd_set orders;
        FD_ZERO(&orders);
        FD_SET(ordersFile, &orders);
        if (pselect(ordersFile + 1, &orders, nullptr, nullptr, nullptr, &allButChild) > 0) return false;
    }
}

bool hasRunningChildren() {
    pid_t ended = 0;
    while ((ended = waitpid(-1, nullptr, WNOHANG)) > 0) {
    }
    return ended == 0;
}

[[noreturn]] void keep(const Launch& launch, const KeeperFiles& files) {
    // A new session has no terminal to read from, and Ctrl-C does not reach it.
    setsid();
    adoptOrphans();
    keepOnly(files);
    std::signal(SIGCHLD, [](int) {});
    Keeper::Report report = startProgram(launch);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) close(stream);
    writeSome(reportsFile, &report, sizeof report);
    if (report.error == 0) {
        if (waitForProgram(report)) {
            report.leftChildren = hasRunningChildren();
            if (kill(-report.program, SIGKILL) == 0) report.leftChildren = true;
        } else {
            kill(-report.program, SIGKILL);
            kill(report.program, SIGKILL);
            waitpid(report.program, &report.status, 0);
        }
        // The children of each one that ends become ours in turn.
        while (hasRunningChildren() && killChildren()) waitpid(-1, nullptr, 0);
    }
    writeSome(reportsFile, &report, sizeof report);
    _exit(0);
}

/// The keeper takes no signals, from its first instruction on.
int forkKeeper(const Launch& launch, const KeeperFiles& files) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t id = fork();
    if (id == 0) keep(launch, files);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    return id;
}

} // namespace

Pipe::Pipe() : Pipe(openPipe()) {}

Pipe::Pipe(std::array<int, 2> ends) : reader(ends[0]), writer(ends[1]) {
    if (!reader) failWithErrno("make", "a pipe");
}

Keeper::Keeper(const Job& job, std::array<int, 3> streams) {
    const std::string path = pathOfProgram(job.command);
    Command command = job.command;
    std::vector<std::string> variables = environmentWith(job.environment);
    const std::vector<char*> arguments = pointersTo(command);
    const std::vector<char*> environment = pointersTo(variables);
    id_ = forkKeeper({path.c_str(), arguments.data(), environment.data(), job.folder.c_str(), job.fileBytes},
                     {streams[0], streams[1], streams[2], orders_.reader.number(), reports_.writer.number()});
    if (id_ < 0) failWithErrno("run", command[0]);
    reports_.writer.close();
    if (!readReport() || report_.error == 0) return;
    errno = finish().error;
    failWithErrno("run", command[0]);
}

bool Keeper::readReport() {
    return readSome(reports_.reader.number(), &report_, sizeof report_) == sizeof report_;
}

const Keeper::Report& Keeper::finish() {
    if (id_ == 0) return report_;
    writeSome(orders_.writer.number(), "!", 1);
    const bool hasReported = readReport();
    int keeperStatus = 0;
    while (waitpid(id_, &keeperStatus, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
    if (!hasReported) {
        // Something killed the keeper itself.
        if (report_.program > 0) kill(-report_.program, SIGKILL);
        report_.status = keeperStatus;
    }
    return report_;
}

} // namespace floorc::system
