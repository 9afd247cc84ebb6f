#include "system/paths.h"

#include <algorithm>

namespace floorc::system {

std::string withSlashes(std::string_view path) {
    std::string result(path);
    if (isWindows()) std::replace(result.begin(), result.end(), '\\', '/');
    return result;
}

bool isAbsolute(std::string_view path) {
    const bool hasDrive = isWindows() && path.find(':') == 1;
    return hasDrive || withSlashes(path).starts_with('/');
}

std::string_view fileNameOf(std::string_view path) {
    return path.substr(path.find_last_of(isWindows() ? "/\\:" : "/") + 1);
}

char listSeparator() {
    return isWindows() ? ';' : ':';
}

} // namespace floorc::system
