// Copies of the folder that a compiler lives in. Some compilers write beside their own files, so a copy is
// what runs wherever that is possible. A copy that a run has left as it was serves the next run too.
#pragma once

#include "judge/student/compiler.h"
#include "system/folders.h"

#include <mutex>

namespace floorc::judge::student {

/// A new folder whose path has no dot, since some compilers cut a path at its first dot.
std::shared_ptr<system::PrivateFolder> makeTestFolder();

/// A folder, and what it held at some moment.
class Snapshot {
public:
    Snapshot() = default;
    explicit Snapshot(std::string folder);

    /// The files that are new or have been written since, with absolute paths.
    std::vector<system::FolderEntry> writtenFiles() const { return writtenAmong(Snapshot(folder_)); }
    std::vector<system::FolderEntry> writtenAmong(const Snapshot& later) const;
    bool operator==(const Snapshot&) const = default;

private:
    std::string folder_;
    std::vector<system::FolderEntry> entries_;
};

struct Copy {
    std::shared_ptr<system::PrivateFolder> holder{};
    /// It is inside the holder, so that what is written to ".." is found and removed too.
    std::string path{};
    /// Of the holder.
    Snapshot fresh{};
};

/// Several threads may use it at once.
class Copies {
public:
    explicit Copies(const CompilerSetup& setup);

    /// The student's folder, or else the one that the compiler's main file is in.
    const std::string& original() const { return original_; }
    /// False if the folder is too large, so that a copy has only the files nearest to its top.
    bool areWhole() const { return areWhole_; }

    Copy take() const;
    void giveBack(Copy unchanged) const;

private:
    void choose(const std::string& folder);

    std::string original_;
    std::vector<system::FolderEntry> entries_;
    bool areWhole_ = false;
    mutable std::mutex mutex_;
    mutable std::vector<Copy> spares_;
};

} // namespace floorc::judge::student
