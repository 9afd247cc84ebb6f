#include "judge/student/copies.h"

#include "judge/student/messages.h"
#include "judge/student/paths.h"
#include "judge/student/products.h"
#include "system/failure.h"

#include <algorithm>

namespace floorc::judge::student {
namespace {

using system::FolderEntry;

constexpr std::size_t mostEntries = 2000;
constexpr std::uint64_t mostBytes = std::uint64_t{128} << 20;

/// Histories, caches and installed packages. A path that leads into one is left to lead to the original.
const std::vector<std::string>& neverCopied() {
    static const std::vector<std::string> names{".git",        ".hg",        ".svn", ".idea",
                                                ".vscode",     ".venv",      "venv", "node_modules",
                                                "__pycache__", ".mypy_cache"};
    return names;
}

} // namespace

std::shared_ptr<system::PrivateFolder> makeTestFolder() {
    if (contains(system::environmentVariable("TMPDIR").value_or(""), ".") && system::isFolder("/tmp")) {
        try {
            return std::make_shared<system::PrivateFolder>("/tmp");
        } catch (const system::Failure&) {
            // Most compilers do not mind the dot.
            return std::make_shared<system::PrivateFolder>();
        }
    }
    return std::make_shared<system::PrivateFolder>();
}

Snapshot::Snapshot(std::string folder)
    : folder_(std::move(folder)), entries_(system::entriesBelow(folder_, 2 * mostEntries, neverCopied())) {
    std::ranges::sort(entries_, {}, &FolderEntry::path);
}

std::vector<FolderEntry> Snapshot::writtenAmong(const Snapshot& later) const {
    std::vector<FolderEntry> written;
    for (const FolderEntry& entry : later.entries_) {
        const auto before = std::ranges::lower_bound(entries_, entry.path, {}, &FolderEntry::path);
        if (entry.kind != FolderEntry::Kind::File || (before != entries_.end() && *before == entry)) continue;
        written.push_back(entry);
        written.back().path = folder_ + '/' + entry.path;
    }
    return written;
}

Copies::Copies(const CompilerSetup& setup) {
    // The compiler's main file is the first that the command names, but for an interpreter.
    std::vector<std::string> files;
    withPathsChanged(setup.command, setup.folder, [&](const std::string& path, std::string_view) {
        if (!system::isFolder(path)) files.push_back(path);
        return path;
    });
    if (files.size() > 1 && folderOf(files.front()).ends_with("/bin")) files.erase(files.begin());

    const bool isElsewhere = !files.empty() && !pathWithin(files.front(), setup.folder);
    if (!isElsewhere) choose(setup.folder);
    if (!areWhole_ && !files.empty() && folderOf(files.front()) != original_) choose(folderOf(files.front()));
    if (original_ != setup.folder && (setup.copiesFolder || (!areWhole_ && !isElsewhere)))
        choose(setup.folder);
}

void Copies::choose(const std::string& folder) {
    original_ = folder;
    entries_ = system::entriesBelow(folder, mostEntries, neverCopied());
    areWhole_ = entries_.size() < mostEntries;
    std::uint64_t bytes = 0;
    std::vector<FolderEntry> fitting;
    for (FolderEntry& entry : entries_) {
        if (bytes + entry.size > mostBytes) {
            areWhole_ = false;
            continue;
        }
        bytes += entry.size;
        fitting.push_back(std::move(entry));
    }
    entries_ = std::move(fitting);
}

Copy Copies::take() const {
    if (const std::lock_guard lock(mutex_); !spares_.empty()) {
        Copy spare = std::move(spares_.back());
        spares_.pop_back();
        return spare;
    }
    Copy copy{makeTestFolder()};
    copy.path = copy.holder->pathOf("compiler");
    system::makeFolders(copy.path);
    system::copyEntries(entries_, original_, copy.path);
    copy.fresh = Snapshot(copy.holder->path());
    return copy;
}

void Copies::giveBack(Copy unchanged) const {
    const std::lock_guard lock(mutex_);
    spares_.push_back(std::move(unchanged));
}

} // namespace floorc::judge::student
