// floorc makes and drops many small objects, from several threads. mimalloc does that much faster than the C
// library, and is used if the build finds it. Its own `new` would abort when memory runs out, and these
// throw.
#include <mimalloc.h>

#include <new>

void* operator new(std::size_t size) {
    void* const block = mi_malloc(size);
    if (!block) throw std::bad_alloc();
    return block;
}

void* operator new[](std::size_t size) {
    return operator new(size);
}

void operator delete(void* block) noexcept {
    mi_free(block);
}

void operator delete(void* block, std::size_t) noexcept {
    mi_free(block);
}

void operator delete[](void* block) noexcept {
    mi_free(block);
}

void operator delete[](void* block, std::size_t) noexcept {
    mi_free(block);
}
