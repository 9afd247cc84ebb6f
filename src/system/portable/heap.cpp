// No standard says how to tune the allocator, so it is left as it is.
#include "system/heap.h"

namespace floorc::system {

void tuneHeap() {}
void prepareHeap(std::size_t) {}
void trimHeap() {}

} // namespace floorc::system
