#include "driver/debugger.h"

#include "driver/failure.h"
#include "driver/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <vector>

namespace floorc::driver {
namespace {

/// In /tmp whatever TMPDIR says, since a socket's path must be short and must be plain text to gdb.
class PrivateFolder {
public:
    PrivateFolder() {
        if (!mkdtemp(path_.data())) failWithErrno("make a folder in", "/tmp");
    }
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder() {
        unlink(program().c_str());
        unlink(socket().c_str());
        rmdir(path_.c_str());
    }

    std::string program() const { return path_ + "/program"; }
    std::string socket() const { return path_ + "/socket"; }

private:
    std::string path_ = "/tmp/floorc-XXXXXX";
};

/// A process that does not outlive this object.
class Child {
public:
    Child(std::vector<std::string> command, int input) {
        std::vector<char*> words(command.size() + 1);
        for (std::size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        if (input != STDIN_FILENO) posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
        const int error = posix_spawn(&id_, words[0], &actions, nullptr, words.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        errno = error;
        if (error != 0) failWithErrno("run", command[0]);
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (!hasEnded() && kill(id_, SIGKILL) == 0) waitpid(id_, nullptr, 0);
    }

    bool hasEnded() { return hasEnded_ = hasEnded_ || waitpid(id_, &status_, WNOHANG) != 0; }
    int exitStatus() const { return WIFEXITED(status_) ? WEXITSTATUS(status_) : status::trouble; }

private:
    pid_t id_ = 0;
    int status_ = 0;
    bool hasEnded_ = false;
};

std::atomic<bool> isToldToEnd;

/// Ctrl-C is for gdb and the program. A handler, unlike ignoring the signal, is not inherited by them.
void catchSignals() {
    for (const int number : {SIGINT, SIGQUIT, SIGTERM, SIGHUP})
        std::signal(number, [](int caught) {
            if (caught == SIGTERM || caught == SIGHUP) isToldToEnd = true;
        });
}

template <class Condition>
void waitUntil(Condition isMet) {
    constexpr useconds_t pause = 20'000;
    while (!isMet() && !isToldToEnd) usleep(pause);
}

} // namespace

int runDebugSession(const DebugSession& session) {
    const PrivateFolder folder;
    writeOutput(folder.program(), session.executable, FileMode::Executable);
    catchSignals();
    Child emulator({session.emulator, "-g", folder.socket(), folder.program()}, STDIN_FILENO);
    waitUntil([&] { return access(folder.socket().c_str(), F_OK) == 0 || emulator.hasEnded(); });
    if (emulator.hasEnded())
        throw Failure(fmt::format("'{}' ended before gdb could attach to it", session.emulator));

    // The program keeps standard input. If that is a file, gdb's commands still come from the terminal.
    const Descriptor terminal(isatty(STDIN_FILENO) ? -1 : open("/dev/tty", O_RDWR | O_CLOEXEC));
    // A run-time error writes its message and exits with 3. Stopping there leaves the stack to be looked at.
    // QEMU has no hardware watchpoints, and `print object` shows an object as its own class.
    Child debugger({session.debugger, "-q", folder.program(), "-ex", "set can-use-hw-watchpoints 0", "-ex",
                    "set print object on", "-ex", "target remote " + folder.socket(), "-ex",
                    "break *rt_sysExit if $a0 == 3", "-ex", fmt::format("tbreak {}", session.start), "-ex",
                    "continue"},
                   terminal ? terminal.number() : STDIN_FILENO);
    waitUntil([&] { return debugger.hasEnded(); });
    return debugger.hasEnded() ? debugger.exitStatus() : status::trouble;
}

} // namespace floorc::driver
