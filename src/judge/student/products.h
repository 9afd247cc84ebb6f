// Tells by their content what the files are that a compiler has written. Their names only break ties.
#pragma once

#include "languages/language.h"
#include "system/folders.h"
#include "system/programs.h"

namespace floorc::judge::student {

struct Products {
    /// Only a whole listing.
    std::optional<std::string> quads{};
    std::optional<std::string> assembly{};
    std::optional<std::string> c{};
    std::optional<system::Command> executable{};
    bool hasPartOfQuads = false;
    /// They were printed, and not written to a file.
    bool areOnScreen = false;
    std::vector<std::string> notes{};

    bool hasCode() const { return assembly || c || executable; }
    bool hasAny() const { return quads || hasCode(); }
};

/// The paths of `files` are absolute, and `screen` is the compiler's standard output.
Products findProducts(std::vector<system::FolderEntry> files, std::string_view screen,
                      const languages::Language& language);

std::string folderOf(std::string_view path);

} // namespace floorc::judge::student
