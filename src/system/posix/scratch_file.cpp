#include "system/posix/scratch_file.h"

#include "system/failure.h"

#include <fcntl.h>

namespace floorc::system {

int ScratchFile::aboveToolNumbers(int opened) {
    const Descriptor file(opened);
    const int number = file ? fcntl(file.number(), F_DUPFD_CLOEXEC, toolOutput + 1) : -1;
    if (number < 0) failWithErrno("make", scratchName);
    return number;
}

} // namespace floorc::system
