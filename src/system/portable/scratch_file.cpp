// Ordinary files, each in a private folder. A run that is killed while a tool works leaves its folders
// behind.
#include "system/posix/scratch_file.h"

#include <fcntl.h>

namespace floorc::system {

ScratchFile::ScratchFile(int numberInTool, std::string_view bytes)
    : folder_(std::make_unique<PrivateFolder>()), path_(folder_->pathOf(std::to_string(numberInTool))),
      file_(aboveToolNumbers(open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600))) {
    writeAll(number(), scratchName, bytes);
}

std::string ScratchFile::bytes() const {
    // By its name, since a tool may have put a new file in its place.
    return exists(path_) ? readInput(path_, SIZE_MAX) : "";
}

} // namespace floorc::system
