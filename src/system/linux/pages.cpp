// Linux can move pages to a longer run of addresses without copying them.
#include "system/pages.h"

#include <sys/mman.h>

namespace floorc::system {

bool Pages::growTo(std::size_t size) {
    void* const start = bytes_ ? mremap(bytes_, mapped_, size, MREMAP_MAYMOVE)
                               : mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) return false;
    bytes_ = static_cast<std::byte*>(start);
    mapped_ = size;
    return true;
}

} // namespace floorc::system
