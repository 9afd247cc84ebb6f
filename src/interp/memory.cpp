#include "interp/memory.h"

#include <utility>

namespace floorc::interp {

bool Memory::claim(std::int64_t count) {
    if (count > budget_) return false;
    budget_ -= count;
    return true;
}

bool Memory::grow(std::int64_t count) {
    if (count < 0 || count > limit_ - end()) return false;
    const std::int64_t size = (size_ + count + 7) & -8;
    // WebAssembly has addresses of only 32 bits.
    if (!std::in_range<std::size_t>(size) || !pages_.growTo(static_cast<std::size_t>(size))) return false;
    size_ = size;
    return true;
}

std::int64_t Memory::extend(std::int64_t count) {
    const std::int64_t address = end();
    return count <= budget_ && grow(count) && claim(count) ? address : 0;
}

} // namespace floorc::interp
