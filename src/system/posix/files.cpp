#include "system/files.h"

#include "system/failure.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <mutex>
#include <utility>

namespace floorc::system {
namespace {

namespace fs = std::filesystem;

bool describe(const std::string& path, int stream, struct stat& description) {
    return (path == standardStream ? fstat(stream, &description) : stat(path.c_str(), &description)) == 0;
}

class SignalsHeld {
public:
    SignalsHeld() {
        sigset_t all;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before_);
    }
    SignalsHeld(const SignalsHeld&) = delete;
    SignalsHeld& operator=(const SignalsHeld&) = delete;
    ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

/// The regular file, existing or not, that the path leads to through any symbolic links. Empty if it leads to
/// something else, or through a link such as /dev/stdout, which stands for a file that is already open.
fs::path replaceableFile(fs::path path) {
    constexpr int mostLinks = 40;
    std::error_code error;
    for (int links = 0; links < mostLinks; ++links) {
        const fs::file_type type = fs::symlink_status(path, error).type();
        if (type == fs::file_type::regular || type == fs::file_type::not_found) return path;
        if (type != fs::file_type::symlink ||
            fs::canonical(path.parent_path(), error).string().starts_with("/proc/"))
            break;
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return {};
}

/// The mask can be read only by changing it, which two threads must not do at once.
mode_t creationMask() {
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    const mode_t mask = umask(S_IWGRP | S_IWOTH);
    umask(mask);
    return mask;
}

/// Writes a temporary file beside the target and renames it. A signal that comes meanwhile is delivered
/// afterwards.
void replace(const fs::path& target, const std::string& name, std::string_view bytes, mode_t permissions) {
    const SignalsHeld held;
    std::string temporary = target.parent_path() / ".floorc-XXXXXX";
    Descriptor file(mkostemp(temporary.data(), O_CLOEXEC));
    if (!file) failWithErrno("write", name);
    try {
        // Some file systems have no permissions, so a refusal is not an error.
        fchmod(file.number(), permissions & ~creationMask());
        writeAll(file.number(), name, bytes);
        if (!file.close() || std::rename(temporary.c_str(), target.c_str()) != 0)
            failWithErrno("write", name);
    } catch (...) {
        unlink(temporary.c_str());
        throw;
    }
}

} // namespace

bool Descriptor::close() {
    return ::close(std::exchange(number_, -1)) == 0;
}

int openToRead(const std::string& path) {
    return open(path.c_str(), O_RDONLY | O_CLOEXEC);
}

bool exists(const std::string& path) {
    struct stat description {};
    return stat(path.c_str(), &description) == 0;
}

std::string currentFolder() {
    std::string path(PATH_MAX, '\0');
    return getcwd(path.data(), path.size()) ? path.c_str() : "";
}

bool wouldOverwrite(const std::string& output, const std::string& input) {
    struct stat written {};
    struct stat read {};
    return describe(output, STDOUT_FILENO, written) && describe(input, STDIN_FILENO, read) &&
           S_ISREG(read.st_mode) && written.st_dev == read.st_dev && written.st_ino == read.st_ino;
}

void writeOutput(const std::string& path, std::string_view bytes, FileMode mode) {
    if (path == standardStream) return writeAll(STDOUT_FILENO, "<stdout>", bytes);
    if (const fs::path target = replaceableFile(path); !target.empty())
        return replace(target, path, bytes, mode == FileMode::Executable ? 0777 : 0666);
    Descriptor file(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (!file) failWithErrno("write", path);
    writeAll(file.number(), path, bytes);
    if (!file.close()) failWithErrno("write", path);
}

} // namespace floorc::system
