// Folders, paths, and what a process knows of its surroundings. Trouble throws Failure.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace floorc::system {

/// The regular files at any depth, as sorted paths that start from the folder. A link to a folder is not
/// followed.
std::vector<std::string> filesBelow(const std::string& folder);
/// Their names, sorted.
std::vector<std::string> subfoldersOf(const std::string& folder);

bool isFolder(const std::string& path);
/// Makes the folder and those above it, unless they exist.
void makeFolders(const std::string& path);

/// Starts from the current folder. Links stay as they are, and the file need not exist. Its names are
/// parted by slashes on every system.
std::string absolutePath(const std::string& path);

/// The absolute path of the running program. Empty if it cannot be found.
std::string ownExecutable();

std::optional<std::string> environmentVariable(const std::string& name);

struct FolderEntry {
    enum class Kind : std::uint8_t { File, Folder, Other };

    /// It starts from the folder that was listed.
    std::string path{};
    /// A link has the kind File if it leads to a regular file, and else Other.
    Kind kind = Kind::File;
    std::uint64_t size = 0;
    /// Differs after the file has been written.
    std::int64_t stamp = 0;
    bool isExecutable = false;

    bool operator==(const FolderEntry&) const = default;
};

/// In no order.
std::vector<std::string> namesIn(const std::string& folder);
FolderEntry describeEntry(const std::string& folder, const std::string& relative);

/// Up to `most` entries, the shallowest first and then by name. Folders whose names are in `skipped`, and
/// those that cannot be read, are not entered.
std::vector<FolderEntry> entriesBelow(const std::string& folder, std::size_t most,
                                      const std::vector<std::string>& skipped = {});

/// Copies those entries of one folder into another. A link to a file becomes a file, so that writing to the
/// copy cannot change the original. What cannot be read is left out.
void copyEntries(const std::vector<FolderEntry>& entries, const std::string& from, const std::string& to);

} // namespace floorc::system
