#include "system/files.h"

#include "system/failure.h"
#include "system/streams.h"

#include <algorithm>

namespace floorc::system {

Descriptor::~Descriptor() {
    if (*this) close();
}

std::string readAll(int file, std::string_view name, std::size_t limit) {
    std::string bytes;
    char buffer[1 << 16];
    while (bytes.size() < limit) {
        const std::int64_t count = readSome(file, buffer, std::min(sizeof buffer, limit - bytes.size()));
        if (count == 0) break;
        if (count < 0) failWithErrno("read", name);
        bytes.append(buffer, static_cast<std::size_t>(count));
    }
    return bytes;
}

void writeAll(int file, std::string_view name, std::string_view bytes) {
    while (!bytes.empty()) {
        const std::int64_t count = writeSome(file, bytes.data(), bytes.size());
        if (count < 0) failWithErrno("write", name);
        bytes.remove_prefix(static_cast<std::size_t>(count));
    }
}

std::string readInput(const std::string& path, std::size_t limit) {
    if (path == standardStream) return readAll(numberOf(Stream::Input), "<stdin>", limit);
    const Descriptor file(openToRead(path));
    if (!file) failWithErrno("read", path);
    return readAll(file.number(), path, limit);
}

} // namespace floorc::system
