// Linux describes each process in the file /proc/ID/stat, and each of its threads in /proc/ID/task.
#include "system/posix/descendants.h"

#include "system/files.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <vector>

namespace floorc::system {
namespace {

struct Process {
    int id = 0;
    int parent = 0;
    bool isBusy = false;
    /// Its own processor time, and that of the children that it has waited for.
    std::int64_t ticks = 0;
    std::int64_t threads = 0;
    std::int64_t residentPages = 0;
};

std::int64_t numberAt(std::string_view text) {
    std::int64_t number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

int openFolder(int parent, const char* path) {
    return openat(parent, path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

/// Calls `visit` with each name in the folder that is a number. Unlike readdir, it takes no memory.
template <class Visit>
void forEachNumberIn(const Descriptor& folder, Visit visit) {
    alignas(dirent64) char buffer[8192];
    for (long size = 0; (size = syscall(SYS_getdents64, folder.number(), buffer, sizeof buffer)) > 0;) {
        for (long place = 0; place < size;) {
            const auto* const entry = reinterpret_cast<const dirent64*>(buffer + place);
            if (entry->d_name[0] >= '0' && entry->d_name[0] <= '9') visit(entry->d_name);
            place += entry->d_reclen;
        }
    }
}

std::optional<Process> readProcess(const Descriptor& list, const char* name) {
    const Descriptor folder(openFolder(list.number(), name));
    const Descriptor file(openat(folder.number(), "stat", O_RDONLY | O_CLOEXEC));
    char buffer[1024];
    const ssize_t size = read(file.number(), buffer, sizeof buffer);
    if (size <= 0) return std::nullopt;
    const std::string_view text(buffer, static_cast<std::size_t>(size));

    // The fields have the numbers that the manual page proc(5) gives. The second is a name in parentheses.
    std::array<std::string_view, 25> field;
    std::size_t place = text.rfind(')');
    for (std::size_t number = 3; number < field.size(); ++number) {
        place = text.find(' ', place);
        if (place == std::string_view::npos) return std::nullopt;
        field[number] = text.substr(++place);
    }
    return Process{
        .id = static_cast<int>(numberAt(text)),
        .parent = static_cast<int>(numberAt(field[4])),
        .isBusy = field[3].starts_with('R') || field[3].starts_with('D'),
        .ticks = numberAt(field[14]) + numberAt(field[15]) + numberAt(field[16]) + numberAt(field[17]),
        .threads = numberAt(field[20]),
        .residentPages = numberAt(field[24]),
    };
}

template <class Visit>
void forEachProcessIn(const char* path, Visit visit) {
    const Descriptor list(openFolder(AT_FDCWD, path));
    forEachNumberIn(list, [&](const char* name) {
        if (const std::optional<Process> process = readProcess(list, name)) visit(*process);
    });
}

bool hasBusyThread(const Process& process) {
    bool isBusy = process.isBusy;
    if (!isBusy && process.threads > 1)
        forEachProcessIn(("/proc/" + std::to_string(process.id) + "/task").c_str(),
                         [&](const Process& thread) { isBusy = isBusy || thread.isBusy; });
    return isBusy;
}

} // namespace

std::optional<Usage> usageBelow(int process) {
    std::vector<Process> all;
    forEachProcessIn("/proc", [&](const Process& found) { all.push_back(found); });
    const auto root = std::find_if(all.begin(), all.end(), [&](const Process& p) { return p.id == process; });
    if (root == all.end()) return std::nullopt;

    Usage usage;
    std::int64_t ticks = root->ticks;
    std::vector<int> parents{process};
    for (std::size_t next = 0; next < parents.size() && next < all.size(); ++next) {
        for (const Process& child : all) {
            if (child.parent != parents[next]) continue;
            parents.push_back(child.id);
            ticks += child.ticks;
            usage.residentBytes += child.residentPages * sysconf(_SC_PAGESIZE);
            usage.isBusy = usage.isBusy || hasBusyThread(child);
            ++usage.processes;
        }
    }
    usage.processorSeconds = static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
    return usage;
}

std::array<int, 2> openPipe() {
    std::array ends{-1, -1};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) return {-1, -1};
    return ends;
}

void adoptOrphans() {
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

bool killChildren() {
    const int self = getpid();
    bool hasKilled = false;
    forEachProcessIn("/proc", [&](const Process& process) {
        if (process.parent == self && kill(process.id, SIGKILL) == 0) hasKilled = true;
    });
    return hasKilled;
}

void closeFilesFrom(int first) {
    const Descriptor list(openFolder(AT_FDCWD, "/proc/self/fd"));
    forEachNumberIn(list, [&](const char* name) {
        const int file = static_cast<int>(numberAt(name));
        if (file >= first && file != list.number()) close(file);
    });
}

} // namespace floorc::system
