// A compiler touches much memory once, so page faults can be a third of its time. These keep them few. They
// change only speed, and do nothing where the C library is not glibc or the build is portable.
#pragma once

#include <cstddef>

namespace floorc::system {

/// Call it before any thread starts.
void tuneHeap();

/// Grows the heap by about what compiling so much source takes, and asks for huge pages there. Only the pages
/// that come to be used take memory.
void prepareHeap(std::size_t sourceBytes);

/// Gives back what was not needed. The interpreter maps its own memory, and address space may be limited.
void trimHeap();

} // namespace floorc::system
