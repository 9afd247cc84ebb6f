// No standard says where a running program is. Shells put its path in the variable "_", and else it is looked
// for on PATH.
#include "system/failure.h"
#include "system/folders.h"
#include "system/programs.h"

#include <filesystem>

namespace floorc::system {

std::string ownExecutable() {
    const std::string name(commandName());
    std::optional<std::string> path = environmentVariable("_");
    if (!path || !path->ends_with('/' + name)) path = findOnPath(name);
    std::error_code ignored;
    return path ? std::filesystem::canonical(*path, ignored).string() : "";
}

} // namespace floorc::system
