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

/// A closed standard stream's number would go to the next file opened. It is filled so that using it still
/// fails.
void fillClosedStreams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/// Takes no memory and no lock, so a signal's handler may call it.
void sayInHandler(std::initializer_list<std::string_view> pieces) {
    for (const std::string_view piece : pieces)
        if (write(STDERR_FILENO, piece.data(), piece.size()) < 0) return;
}

void onCrash(int) {
    const std::string_view name = commandName();
    // The user of floorjudge would take "the compiler" to be their own.
    sayInHandler({name, ": internal error: ", name == "floorc" ? "the compiler" : name,
                  " crashed. This is a bug in ", name, ".\n"});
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

struct MainWork {
    const std::function<int()>& work;
    sigset_t signalMask{};
    int status = status::internalError;
};

void* runMainWork(void* address) {
    MainWork& job = *static_cast<MainWork*>(address);
    pthread_sigmask(SIG_SETMASK, &job.signalMask, nullptr);
    catchCrashes();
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
    MainWork job{work};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &job.signalMask);

    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, deepStackBytes);
    pthread_t worker;
    if (pthread_create(&worker, &attributes, runMainWork, &job) == 0)
        pthread_join(worker, nullptr);
    else
        runMainWork(&job);
    pthread_attr_destroy(&attributes);
    return job.status;
}

} // namespace floorc::system
