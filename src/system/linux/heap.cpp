// Tunes the GNU C library's allocator, and asks Linux for huge pages.
#include "system/heap.h"

#include <malloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <memory>

namespace floorc::system {

#ifdef __GLIBC__

void tuneHeap() {
    // A thread's own arena would grow a page at a time.
    mallopt(M_ARENA_MAX, 1);
    // Each pass makes and drops large tables. Kept in the heap, their pages are not faulted in again.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
}

void prepareHeap(std::size_t sourceBytes) {
    constexpr std::size_t heapPerSourceByte = 200;
    constexpr std::size_t hugePage = 2 << 20;
    constexpr std::size_t most = std::size_t{768} << 20;
    std::size_t size = std::min(sourceBytes * heapPerSourceByte, most);
    if (size < 2 * hugePage) return;
    void* const block = std::malloc(size);
    if (void* start = block; block && std::align(hugePage, hugePage, start, size))
        madvise(start, size / hugePage * hugePage, MADV_HUGEPAGE);
    std::free(block);
}

void trimHeap() {
    malloc_trim(0);
}

#else

void tuneHeap() {}
void prepareHeap(std::size_t) {}
void trimHeap() {}

#endif

} // namespace floorc::system
