#include "system/folders.h"

#include "system/failure.h"
#include "system/paths.h"

#include <fmt/format.h>

#include <filesystem>

namespace floorc::system {
namespace {

namespace fs = std::filesystem;

void check(const std::error_code& error, std::string_view action, const std::string& path) {
    if (error) throw Failure(fmt::format("cannot {} '{}': {}", action, path, error.message()));
}

} // namespace

std::vector<std::string> namesIn(const std::string& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
        names.push_back(entry->path().filename());
    check(error, "read the folder", folder);
    return names;
}

FolderEntry describeEntry(const std::string& folder, const std::string& relative) {
    const fs::path path = fs::path(folder) / relative;
    std::error_code ignored;
    fs::file_status status = fs::symlink_status(path, ignored);
    if (fs::is_directory(status)) return {relative, FolderEntry::Kind::Folder};
    if (fs::is_symlink(status)) status = fs::status(path, ignored);
    if (!fs::is_regular_file(status)) return {relative, FolderEntry::Kind::Other};
    return {relative, FolderEntry::Kind::File, fs::file_size(path, ignored),
            static_cast<std::int64_t>(fs::last_write_time(path, ignored).time_since_epoch().count()),
            (status.permissions() & fs::perms::owner_exec) != fs::perms::none};
}

void copyEntries(const std::vector<FolderEntry>& entries, const std::string& from, const std::string& to) {
    for (const FolderEntry& entry : entries) {
        const fs::path original = fs::path(from) / entry.path;
        const fs::path copy = fs::path(to) / entry.path;
        std::error_code error;
        if (entry.kind == FolderEntry::Kind::Folder) fs::create_directory(copy, error);
        if (entry.kind == FolderEntry::Kind::File && fs::copy_file(original, copy, error)) {
            fs::permissions(copy, fs::perms::owner_write, fs::perm_options::add, error);
            // A script that runs make must find its targets as fresh as they were.
            fs::last_write_time(copy, fs::last_write_time(original, error), error);
        }
        if (error == std::errc::no_space_on_device) check(error, "copy", original);
    }
}

bool isWindows() {
    return false;
}

bool isFolder(const std::string& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

void makeFolders(const std::string& path) {
    std::error_code error;
    fs::create_directories(path, error);
    check(error, "make the folder", path);
}

std::string absolutePath(const std::string& path) {
    std::error_code error;
    const fs::path whole = fs::absolute(path.empty() ? "." : path, error);
    check(error, "find", path);
    // A ".." is kept, since after a link it does not undo the name before it.
    fs::path tidy;
    for (const fs::path& name : whole)
        if (name != "." && !name.empty()) tidy /= name;
    return tidy;
}

} // namespace floorc::system
