// A temporary folder, for what cannot be handed to a tool as a file in memory.
#include "system/private_folder.h"

#include "system/failure.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <vector>

namespace floorc::system {
namespace {

/// A relative path is not used, since a tool could take it for an option.
std::string folderForTemporaries() {
    const char* const variable = std::getenv("TMPDIR");
    return variable && variable[0] == '/' ? variable : "/tmp";
}

/// False if it is not a folder. A link to one is not.
bool unlockFolder(const std::string& path) {
    struct stat description {};
    if (lstat(path.c_str(), &description) != 0 || !S_ISDIR(description.st_mode)) return false;
    if ((description.st_mode & S_IRWXU) != S_IRWXU) chmod(path.c_str(), S_IRWXU);
    return true;
}

std::vector<std::string> pathsIn(const std::string& folder) {
    std::vector<std::string> paths;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error))
        paths.push_back(entry->path());
    return paths;
}

/// A program may have left folders that are read-only, or nested too deeply for a path to name. So each is
/// unlocked, and moved to the top before it is emptied.
void removeTree(const std::string& top) {
    if (!unlockFolder(top)) {
        unlink(top.c_str());
        return;
    }
    std::vector<std::string> folders{top};
    for (std::size_t next = 0; next < folders.size(); ++next) {
        for (const std::string& path : pathsIn(folders[next])) {
            if (!unlockFolder(path)) {
                unlink(path.c_str());
                continue;
            }
            const std::string moved = top + "/.removed-" + std::to_string(folders.size());
            folders.push_back(next > 0 && std::rename(path.c_str(), moved.c_str()) == 0 ? moved : path);
        }
    }
    for (; !folders.empty(); folders.pop_back()) rmdir(folders.back().c_str());
}

} // namespace

PrivateFolder::PrivateFolder() : PrivateFolder(folderForTemporaries()) {}

PrivateFolder::PrivateFolder(const std::string& parent) : path_(parent + "/floorc-XXXXXX") {
    if (!mkdtemp(path_.data())) failWithErrno("make a folder in", parent);
}

PrivateFolder::~PrivateFolder() {
    removeTree(path_);
}

} // namespace floorc::system
