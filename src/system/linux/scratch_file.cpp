// Files in memory, which another program inherits and opens as /dev/fd/N.
#include "system/posix/scratch_file.h"

#include <sys/mman.h>
#include <unistd.h>

namespace floorc::system {

ScratchFile::ScratchFile(int numberInTool, std::string_view bytes)
    : path_("/dev/fd/" + std::to_string(numberInTool)),
      file_(aboveToolNumbers(memfd_create("floorc", MFD_CLOEXEC))) {
    writeAll(number(), scratchName, bytes);
}

std::string ScratchFile::bytes() const {
    lseek(number(), 0, SEEK_SET);
    return readAll(number(), scratchName);
}

} // namespace floorc::system
