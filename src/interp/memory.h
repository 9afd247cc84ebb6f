// The simulated memory: one run of bytes from address 0, which costs nothing until it is touched.
#pragma once

#include <cstddef>
#include <cstdint>

namespace floorc::interp {

class Memory {
public:
    /// It starts empty, and never grows past `limit` bytes.
    explicit Memory(std::int64_t limit) : limit_(limit) {}
    Memory(const Memory&) = delete;
    Memory& operator=(const Memory&) = delete;
    ~Memory();

    std::byte* bytes() const { return bytes_; }
    std::int64_t size() const { return size_; }

    /// Adds at least so many cleared bytes, and perhaps moves all of them. False if the host has no room.
    bool grow(std::int64_t count);
    /// The address of so many new bytes, or 0.
    std::int64_t extend(std::int64_t count);

private:
    std::byte* bytes_ = nullptr;
    std::int64_t size_ = 0;
    std::int64_t limit_;
};

} // namespace floorc::interp
