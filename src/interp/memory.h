// The simulated memory: one run of bytes, which costs nothing until it is touched. So what the program may
// touch is counted apart from what is mapped: it is claimed from a budget.
#pragma once

#include "system/pages.h"

#include <cstddef>
#include <cstdint>

namespace floorc::interp {

class Memory {
public:
    /// It starts empty at address `start`, and never grows past address `limit`.
    Memory(std::int64_t start, std::int64_t limit, std::int64_t budget)
        : start_(start), limit_(limit), budget_(budget) {}

    std::int64_t start() const { return start_; }
    std::int64_t end() const { return start_ + size_; }
    std::byte* at(std::int64_t address) const { return pages_.data() + (address - start_); }

    /// Takes so many bytes from the budget. False if it has not so many left.
    bool claim(std::int64_t count);
    /// Adds at least so many cleared bytes, and perhaps moves all of them. False if the host has no room.
    bool grow(std::int64_t count);
    /// Claims and adds so many bytes. Returns their address, or 0.
    std::int64_t extend(std::int64_t count);

private:
    system::Pages pages_;
    std::int64_t size_ = 0;
    std::int64_t start_;
    std::int64_t limit_;
    std::int64_t budget_;
};

} // namespace floorc::interp
