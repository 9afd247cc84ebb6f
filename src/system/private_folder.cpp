// A temporary folder, for what cannot be handed to a tool as a file in memory.
#include "system/private_folder.h"

#include "system/failure.h"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>

namespace floorc::system {
namespace {

/// A relative path is not used, since a tool could take it for an option.
std::string folderForTemporaries() {
    const char* const variable = std::getenv("TMPDIR");
    return variable && variable[0] == '/' ? variable : "/tmp";
}

} // namespace

PrivateFolder::PrivateFolder() : PrivateFolder(folderForTemporaries()) {}

PrivateFolder::PrivateFolder(const std::string& parent) : path_(parent + "/floorc-XXXXXX") {
    if (!mkdtemp(path_.data())) failWithErrno("make a folder in", parent);
}

PrivateFolder::~PrivateFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

} // namespace floorc::system
