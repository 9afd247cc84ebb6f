// Copying to a longer run would touch every page. So a long run of addresses is reserved at the start, and
// more of it is made usable as it is needed.
#include "system/pages.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>

namespace floorc::system {

bool Pages::growTo(std::size_t size) {
    constexpr auto most =
        static_cast<std::size_t>(std::min<std::uint64_t>(std::uint64_t{64} << 30, SIZE_MAX / 2));
    for (std::size_t reserved = most; !bytes_ && reserved >= size && reserved > 0;
         reserved = reserved / 4 * 3) {
        void* const start = mmap(nullptr, reserved, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
        if (start == MAP_FAILED) continue;
        bytes_ = static_cast<std::byte*>(start);
        mapped_ = reserved;
    }
    return size <= mapped_ && mprotect(bytes_, size, PROT_READ | PROT_WRITE) == 0;
}

} // namespace floorc::system
