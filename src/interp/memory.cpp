#include "interp/memory.h"

namespace floorc::interp {

bool Memory::claim(std::int64_t count) {
    if (count > budget_) return false;
    budget_ -= count;
    return true;
}

bool Memory::grow(std::int64_t count) {
    if (count < 0 || count > limit_ - end()) return false;
    const auto size = static_cast<std::size_t>((size_ + count + 7) & -8);
    if (!pages_.growTo(size)) return false;
    size_ = static_cast<std::int64_t>(size);
    return true;
}

std::int64_t Memory::extend(std::int64_t count) {
    const std::int64_t address = end();
    return count <= budget_ && grow(count) && claim(count) ? address : 0;
}

} // namespace floorc::interp
