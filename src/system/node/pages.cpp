// WebAssembly's memory is one run of bytes that grows at its end, and cannot shrink. A short run of pages
// comes from malloc, so that it can be used again. A long one would take all its memory at once if it were
// cleared, so it takes new pages from the end, which are clear already, and grows there.
#include "system/pages.h"

#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>

namespace floorc::system {
namespace {

/// A long run is never given back, so this is more than a confined program is allowed.
constexpr std::size_t longRun = std::size_t{384} << 20;
/// What malloc has in hand below a long run. If it had to take more, the run would no longer be at the end.
constexpr std::size_t roomForMalloc = std::size_t{64} << 20;

std::byte* endOfMemory() {
    return static_cast<std::byte*>(sbrk(0));
}

/// sbrk takes a signed number, so a count of 2 GiB or more is added in halves.
bool addAtEnd(std::size_t count) {
    if (count > INTPTR_MAX) return addAtEnd(count / 2) && addAtEnd(count - count / 2);
    return reinterpret_cast<std::intptr_t>(sbrk(static_cast<std::intptr_t>(count))) != -1;
}

std::byte* makeLongRun(std::size_t size) {
    // The compiler would otherwise leave out an allocation that is never used.
    void* volatile const room = std::malloc(roomForMalloc);
    std::free(room);
    std::byte* const start = endOfMemory();
    return addAtEnd(size) ? start : nullptr;
}

} // namespace

Pages::~Pages() {
    if (mapped_ < longRun) std::free(bytes_);
}

bool Pages::growTo(std::size_t size) {
    if (mapped_ >= longRun) {
        if (bytes_ + mapped_ != endOfMemory() || !addAtEnd(size - mapped_)) return false;
    } else if (size >= longRun) {
        std::byte* const start = makeLongRun(size);
        if (!start) return false;
        std::copy_n(bytes_, mapped_, start);
        std::free(bytes_);
        bytes_ = start;
    } else {
        void* const start = std::realloc(bytes_, size);
        if (!start) return false;
        bytes_ = static_cast<std::byte*>(start);
        std::memset(bytes_ + mapped_, 0, size - mapped_);
    }
    mapped_ = size;
    return true;
}

} // namespace floorc::system
