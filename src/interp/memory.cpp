#include "interp/memory.h"

#include <sys/mman.h>

namespace floorc::interp {

Memory::~Memory() {
    if (bytes_) munmap(bytes_, static_cast<std::size_t>(size_));
}

bool Memory::claim(std::int64_t count) {
    if (count > budget_) return false;
    budget_ -= count;
    return true;
}

bool Memory::grow(std::int64_t count) {
    if (count < 0 || count > limit_ - end()) return false;
    const auto size = static_cast<std::size_t>((size_ + count + 7) & -8);
    void* const start = bytes_ ? mremap(bytes_, static_cast<std::size_t>(size_), size, MREMAP_MAYMOVE)
                               : mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) return false;
    bytes_ = static_cast<std::byte*>(start);
    size_ = static_cast<std::int64_t>(size);
    return true;
}

std::int64_t Memory::extend(std::int64_t count) {
    const std::int64_t address = end();
    return count <= budget_ && grow(count) && claim(count) ? address : 0;
}

} // namespace floorc::interp
