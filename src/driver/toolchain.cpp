#include "driver/toolchain.h"

#include "base/internal_error.h"
#include "driver/debugger.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/zero_segment.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

namespace floorc::driver {
namespace {

#if defined(__riscv) && __riscv_xlen == 64
constexpr bool hostIsRv64 = true;
#else
constexpr bool hostIsRv64 = false;
#endif

// A tool finds its files under fixed numbers, because the linker records its input's name in the executable.
constexpr int inputNumber = 3;
constexpr int outputNumber = 4;
constexpr const char* inputPath = "/dev/fd/3";
constexpr const char* outputPath = "/dev/fd/4";

/// How systems and toolchain builds start the names of GNU's tools for RISC-V. Each of these handles both 32
/// and 64 bits, and those meant for bare machines will do too, as a program needs no C library.
constexpr std::array gnuPrefixes{"riscv64-linux-gnu-",
                                 "riscv64-unknown-linux-gnu-",
                                 "riscv64-suse-linux-",
                                 "riscv64-linux-musl-",
                                 "riscv64-unknown-linux-musl-",
                                 "riscv64-linux-",
                                 "riscv64-unknown-elf-",
                                 "riscv64-elf-",
                                 "riscv64-none-elf-",
                                 "riscv-none-elf-",
                                 "riscv32-unknown-linux-gnu-",
                                 "riscv32-unknown-elf-",
                                 "riscv32-elf-"};
constexpr const char* lld = "ld.lld";

struct Tool {
    /// Those that it may be installed under, the best first.
    std::vector<std::string> names;
    std::string_view package;

    std::string whyMissing() const {
        return fmt::format("cannot find '{}'; install the package {}", names.front(), package);
    }
};

std::vector<std::string> gnuNames(const std::string& name) {
    std::vector<std::string> names;
    names.reserve(gnuPrefixes.size());
    for (const char* prefix : gnuPrefixes) names.push_back(prefix + name);
    if (hostIsRv64) names.insert(names.begin() + 1, name);
    return names;
}

Tool assembler() {
    return {gnuNames("as"), "binutils-riscv64-linux-gnu"};
}

Tool linker() {
    Tool tool{gnuNames("ld"), assembler().package};
    tool.names.emplace_back(lld);
    return tool;
}

Tool debugger() {
    Tool tool{gnuNames("gdb"), "gdb-multiarch"};
    tool.names.insert(tool.names.begin(), "gdb-multiarch");
    return tool;
}

Tool graphviz() {
    return {{"dot"}, "graphviz"};
}

Tool emulatorOf(const Target& target) {
    return {{std::string(target.emulator), fmt::format("{}-static", target.emulator)}, "qemu-user"};
}

bool runsNatively(const Target& target) {
    return hostIsRv64 && target.machine == riscv::Target::Rv64;
}

std::optional<std::string> findOnPath(const std::string& name) {
    const char* const variable = std::getenv("PATH");
    const std::string_view folders = variable ? variable : "/usr/bin:/bin";
    for (std::size_t start = 0, end = 0; start < folders.size(); start = end + 1) {
        end = std::min(folders.find(':', start), folders.size());
        const std::string path =
            fmt::format("{}/{}", end == start ? "." : folders.substr(start, end - start), name);
        struct stat file {};
        if (stat(path.c_str(), &file) == 0 && S_ISREG(file.st_mode) && access(path.c_str(), X_OK) == 0)
            return path;
    }
    return std::nullopt;
}

std::optional<std::string> find(const Tool& tool) {
    for (const std::string& name : tool.names)
        if (std::optional<std::string> path = findOnPath(name)) return path;
    return std::nullopt;
}

std::string pathOf(const Tool& tool) {
    if (const std::optional<std::string> path = find(tool)) return *path;
    throw Failure(tool.whyMissing());
}

class MemoryFile {
public:
    explicit MemoryFile(std::string_view bytes = {}) : file_(create()) { writeAll(number(), name, bytes); }

    int number() const { return file_.number(); }
    std::string bytes() const {
        lseek(number(), 0, SEEK_SET);
        return readAll(number(), name);
    }

private:
    static constexpr const char* name = "a temporary file";

    /// Its number is above those that a tool is given, so that giving one cannot close another.
    static int create() {
        const Descriptor file(memfd_create("floorc", MFD_CLOEXEC));
        const int number = file ? fcntl(file.number(), F_DUPFD_CLOEXEC, outputNumber + 1) : -1;
        if (number < 0) failWithErrno("make", name);
        return number;
    }

    Descriptor file_;
};

std::vector<char*> pointersTo(std::vector<std::string>& words) {
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
    return pointers;
}

/// Returns the status as waitpid gives it. A command that ends with `-` prints its output.
int runTool(std::vector<std::string>& command, const MemoryFile& input, const MemoryFile& output,
            const MemoryFile& messages) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    const MemoryFile& printed = command.back() == standardStream ? output : messages;
    posix_spawn_file_actions_adddup2(&actions, printed.number(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, messages.number(), STDERR_FILENO);
    posix_spawn_file_actions_adddup2(&actions, input.number(), inputNumber);
    posix_spawn_file_actions_adddup2(&actions, output.number(), outputNumber);
    pid_t child = 0;
    const int error =
        posix_spawn(&child, command[0].c_str(), &actions, nullptr, pointersTo(command).data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    errno = error;
    if (error != 0) failWithErrno("run", command[0]);
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR) failWithErrno("wait for", command[0]);
    return status;
}

/// A tool that points into its input has found a fault in floorc's work. Any other trouble is the tool's own.
[[noreturn]] void failTool(const std::string& tool, int status, std::string messages) {
    const std::string how = WIFSIGNALED(status)
                                ? fmt::format("was ended by a signal ({})", strsignal(WTERMSIG(status)))
                            : status != 0 ? fmt::format("failed with status {}", WEXITSTATUS(status))
                                          : "wrote nothing";
    if (messages.ends_with('\n')) messages.pop_back();
    const std::string text = fmt::format("'{}' {}{}{}", tool, how, messages.empty() ? "" : ":\n", messages);
    if (messages.find(std::string(inputPath) + ':') != std::string::npos) internalError(text);
    throw Failure(text);
}

/// Some systems build their plain gdb for every machine, and others only for their own.
std::string pathOfDebugger() {
    if (const std::optional<std::string> path = find(debugger())) return *path;
    if (const std::optional<std::string> plain = findOnPath("gdb")) {
        std::vector<std::string> question{*plain, "-nx", "-batch", "-ex", "set architecture riscv:rv64"};
        if (runTool(question, MemoryFile(), MemoryFile(), MemoryFile()) == 0) return *plain;
    }
    throw Failure(debugger().whyMissing());
}

} // namespace

std::optional<std::string> Toolchain::missingForRun() const {
    std::vector<Tool> tools{assembler(), linker()};
    if (!runsNatively(target_)) tools.push_back(emulatorOf(target_));
    for (const Tool& tool : tools)
        if (!find(tool)) return tool.whyMissing();
    return std::nullopt;
}

std::optional<std::string> Toolchain::missingForDrawing() {
    return find(graphviz()) ? std::nullopt : std::optional(graphviz().whyMissing());
}

std::string Toolchain::draw(std::string_view graph) const {
    const std::string document = transform({pathOf(graphviz()), "-Tsvg"}, graph);
    return document.substr(std::min(document.find("<svg"), document.size()));
}

std::string Toolchain::assemble(std::string_view assembly) const {
    return transform({pathOf(assembler()), fmt::format("-march={}", target_.architecture),
                      fmt::format("-mabi={}", target_.abi)},
                     assembly);
}

std::string Toolchain::link(std::string_view object) const {
    return withoutLargeZeros(transform(
        {pathOf(linker()), "-m", std::string(target_.linkerEmulation), "-static", "-z", "noexecstack"},
        object));
}

void Toolchain::become(std::string_view executable) const {
    const MemoryFile program(executable);
    fcntl(program.number(), F_SETFD, 0);
    std::vector<std::string> command{fmt::format("/dev/fd/{}", program.number())};
    if (!runsNatively(target_)) command.insert(command.begin(), pathOf(emulatorOf(target_)));
    show(command);
    execv(command[0].c_str(), pointersTo(command).data());
    failWithErrno("run", command[0]);
}

int Toolchain::debug(std::string_view executable, std::string_view start) const {
    return runDebugSession({pathOf(emulatorOf(target_)), pathOfDebugger(), executable, start});
}

std::string Toolchain::transform(std::vector<std::string> command, std::string_view input) const {
    // lld writes a new file beside its output and renames it, which cannot be done in /dev/fd.
    const bool mustPrint = command[0].ends_with(lld);
    command.insert(command.end(), {inputPath, "-o", std::string(mustPrint ? standardStream : outputPath)});
    show(command);
    const MemoryFile output;
    const MemoryFile messages;
    const int status = runTool(command, MemoryFile(input), output, messages);
    std::string result = output.bytes();
    if (status != 0 || result.empty()) failTool(command[0], status, messages.bytes());
    say(messages.bytes());
    return result;
}

void Toolchain::show(const std::vector<std::string>& command) const {
    if (!isVerbose_) return;
    std::string line;
    for (const std::string& word : command) line += ' ' + word;
    say(line + '\n');
}

} // namespace floorc::driver
