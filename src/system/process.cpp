#include "system/process.h"

#include "system/failure.h"
#include "system/heap.h"

#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace floorc::system {
namespace {

constexpr std::size_t stackBytes = std::size_t{64} << 20;

/// A closed standard stream's number would go to the next file opened. It is filled so that using it still
/// fails.
void fillClosedStreams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void onCrash(int) {
    constexpr std::string_view message =
        "floorc: internal error: the compiler crashed. This is a bug in floorc.\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
    _exit(status::internalError);
}

/// A sanitiser has its own handlers, which say more.
void catchCrashes() {
    struct sigaction action {};
    if (sigaction(SIGSEGV, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) return;
    static std::array<char, 1 << 16> handlerStack;
    const stack_t stack{.ss_sp = handlerStack.data(), .ss_flags = 0, .ss_size = handlerStack.size()};
    sigaltstack(&stack, nullptr);
    action.sa_handler = onCrash;
    action.sa_flags = SA_ONSTACK;
    for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) sigaction(number, &action, nullptr);
}

int runGuarded(const std::function<int()>& work) {
    catchCrashes();
    try {
        return work();
    } catch (const Failure& failure) {
        report("error", failure.what());
        return status::trouble;
    } catch (const std::bad_alloc&) {
        say("floorc: error: out of memory\n");
        return status::trouble;
    } catch (const std::exception& error) {
        report("internal error", error.what());
        report("note", "this is a bug in floorc, not in your program");
        return status::internalError;
    }
}

struct Job {
    const std::function<int()>& work;
    sigset_t signalMask{};
    int status = status::internalError;
};

void* runJob(void* address) {
    Job& job = *static_cast<Job*>(address);
    pthread_sigmask(SIG_SETMASK, &job.signalMask, nullptr);
    job.status = runGuarded(job.work);
    return nullptr;
}

} // namespace

int runAsMain(const std::function<int()>& work) {
    fillClosedStreams();
    // A write that cannot be done is to return an error, and a tool's status is to be kept for us.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGCHLD, SIG_DFL);
    tuneHeap();

    // This thread takes no signals, so that the worker can hold them off while it has a temporary file.
    Job job{work};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &job.signalMask);

    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stackBytes);
    pthread_t worker;
    if (pthread_create(&worker, &attributes, runJob, &job) == 0)
        pthread_join(worker, nullptr);
    else
        runJob(&job);
    pthread_attr_destroy(&attributes);
    return job.status;
}

} // namespace floorc::system
