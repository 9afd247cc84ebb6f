#include "system/streams.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>

namespace floorc::system {
namespace {

template <class Call>
std::int64_t retry(Call call, pollfd waited) {
    while (true) {
        if (const ssize_t count = call(); count >= 0) return count;
        if (errno == EAGAIN)
            poll(&waited, 1, -1);
        else if (errno != EINTR)
            return -errno;
    }
}

} // namespace

bool isTerminal(Stream stream) {
    return isatty(numberOf(stream)) != 0;
}

int openTerminal() {
    return open("/dev/tty", O_RDWR | O_CLOEXEC);
}

std::int64_t readSome(int file, void* bytes, std::size_t size) {
    return retry([&] { return read(file, bytes, size); }, {file, POLLIN, 0});
}

std::int64_t writeSome(int file, const void* bytes, std::size_t size) {
    return retry([&] { return write(file, bytes, size); }, {file, POLLOUT, 0});
}

} // namespace floorc::system
