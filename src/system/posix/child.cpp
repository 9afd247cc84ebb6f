#include "system/child.h"

#include "system/failure.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>

// POSIX has each program declare this for itself.
extern char** environ;

namespace floorc::system {
namespace {

std::atomic<int> lastSignal;
std::atomic<bool> isToldToEnd;

} // namespace

int spawn(Command& command, std::initializer_list<Redirection> redirections) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (const auto [ours, theirs] : redirections)
        if (ours != theirs) posix_spawn_file_actions_adddup2(&actions, ours, theirs);
    pid_t id = 0;
    const int error =
        posix_spawn(&id, command[0].c_str(), &actions, nullptr, pointersTo(command).data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    errno = error;
    if (error != 0) failWithErrno("run", command[0]);
    return id;
}

Child::Child(Command command, int input) : id_(spawn(command, {{input, STDIN_FILENO}})) {}

Child::~Child() {
    if (!hasEnded() && kill(id_, SIGKILL) == 0) waitpid(id_, nullptr, 0);
}

bool Child::hasEnded() {
    return hasEnded_ = hasEnded_ || waitpid(id_, &status_, WNOHANG) != 0;
}

int Child::exitStatus() const {
    return WIFEXITED(status_) ? WEXITSTATUS(status_) : status::trouble;
}

int Child::endingSignal() const {
    return WIFSIGNALED(status_) ? WTERMSIG(status_) : 0;
}

void catchSignals() {
    for (const int number : {SIGINT, SIGQUIT, SIGTERM, SIGHUP})
        std::signal(number, [](int caught) {
            lastSignal = caught;
            if (caught == SIGTERM || caught == SIGHUP) isToldToEnd = true;
        });
}

int caughtSignal() {
    return lastSignal;
}

void endBySignal(int number) {
    std::signal(number, SIG_DFL);
    std::raise(number);
}

void waitUntil(const std::function<bool()>& isMet) {
    constexpr useconds_t pause = 20'000;
    while (!isMet() && !isToldToEnd) usleep(pause);
}

} // namespace floorc::system
