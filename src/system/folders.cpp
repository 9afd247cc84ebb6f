#include "system/folders.h"

#include "system/failure.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

namespace floorc::system {
namespace {

namespace fs = std::filesystem;

void check(const std::error_code& error, std::string_view action, const std::string& path) {
    if (error) throw Failure(fmt::format("cannot {} '{}': {}", action, path, error.message()));
}

std::vector<std::string> namesIn(const fs::path& folder, std::error_code& error) {
    std::vector<std::string> names;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
        names.push_back(entry->path().filename());
    std::sort(names.begin(), names.end());
    return names;
}

std::vector<std::string> namesIn(const std::string& folder) {
    std::error_code error;
    std::vector<std::string> names = namesIn(folder, error);
    check(error, "read the folder", folder);
    return names;
}

FolderEntry describe(const fs::path& folder, const fs::path& relative) {
    const fs::path path = folder / relative;
    std::error_code ignored;
    fs::file_status status = fs::symlink_status(path, ignored);
    if (fs::is_directory(status)) return {relative, FolderEntry::Kind::Folder};
    if (fs::is_symlink(status)) status = fs::status(path, ignored);
    if (!fs::is_regular_file(status)) return {relative, FolderEntry::Kind::Other};
    return {relative, FolderEntry::Kind::File, fs::file_size(path, ignored),
            static_cast<std::int64_t>(fs::last_write_time(path, ignored).time_since_epoch().count()),
            (status.permissions() & fs::perms::owner_exec) != fs::perms::none};
}

} // namespace

std::vector<FolderEntry> entriesBelow(const std::string& folder, std::size_t most,
                                      const std::vector<std::string>& skipped) {
    std::vector<FolderEntry> entries;
    const auto addContents = [&](const fs::path& relative) {
        std::error_code ignored;
        for (const std::string& name : namesIn(folder / relative, ignored)) {
            if (entries.size() == most) return;
            if (std::find(skipped.begin(), skipped.end(), name) == skipped.end())
                entries.push_back(describe(folder, relative / name));
        }
    };
    addContents("");
    for (std::size_t next = 0; next < entries.size() && entries.size() < most; ++next)
        if (entries[next].kind == FolderEntry::Kind::Folder) addContents(entries[next].path);
    return entries;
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

std::vector<std::string> filesBelow(const std::string& folder) {
    // Only the top folder has to be readable.
    namesIn(folder);
    std::vector<std::string> files;
    for (FolderEntry& entry : entriesBelow(folder, SIZE_MAX))
        if (entry.kind == FolderEntry::Kind::File) files.push_back(std::move(entry.path));
    std::sort(files.begin(), files.end());
    return files;
}

std::vector<std::string> subfoldersOf(const std::string& folder) {
    std::vector<std::string> names = namesIn(folder);
    std::erase_if(names, [&](const std::string& name) { return !isFolder(folder + '/' + name); });
    return names;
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

std::optional<std::string> environmentVariable(const std::string& name) {
    if (const char* const value = std::getenv(name.c_str())) return value;
    return std::nullopt;
}

} // namespace floorc::system
