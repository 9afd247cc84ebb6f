#include "system/folders.h"

#include "system/failure.h"

#include <algorithm>
#include <cstdlib>

namespace floorc::system {
namespace {

/// None if the folder cannot be read.
std::vector<std::string> sortedNamesIn(const std::string& folder) try {
    std::vector<std::string> names = namesIn(folder);
    std::sort(names.begin(), names.end());
    return names;
} catch (const Failure&) {
    return {};
}

} // namespace

std::vector<FolderEntry> entriesBelow(const std::string& folder, std::size_t most,
                                      const std::vector<std::string>& skipped) {
    std::vector<FolderEntry> entries;
    const auto addContents = [&](const std::string& prefix) {
        const std::string path = prefix.empty() ? folder : folder + '/' + prefix;
        for (const std::string& name : sortedNamesIn(path)) {
            if (entries.size() == most) return;
            if (std::find(skipped.begin(), skipped.end(), name) == skipped.end())
                entries.push_back(describeEntry(folder, prefix + name));
        }
    };
    addContents("");
    for (std::size_t next = 0; next < entries.size() && entries.size() < most; ++next)
        if (entries[next].kind == FolderEntry::Kind::Folder) addContents(entries[next].path + '/');
    return entries;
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
    std::sort(names.begin(), names.end());
    return names;
}

std::optional<std::string> environmentVariable(const std::string& name) {
    if (const char* const value = std::getenv(name.c_str())) return value;
    return std::nullopt;
}

} // namespace floorc::system
