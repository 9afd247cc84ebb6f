// Linux keeps a link to each process's program.
#include "system/folders.h"

#include <filesystem>

namespace floorc::system {

std::string ownExecutable() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

} // namespace floorc::system
