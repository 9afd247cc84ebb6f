// A run of cleared bytes that can grow. A page of it costs no memory until it is touched.
#pragma once

#include <cstddef>

namespace floorc::system {

class Pages {
public:
    Pages() = default;
    Pages(const Pages&) = delete;
    Pages& operator=(const Pages&) = delete;
    ~Pages();

    std::byte* data() const { return bytes_; }
    /// Makes it so long, and perhaps moves it. False, with nothing changed, if the system has no room.
    bool growTo(std::size_t size);

private:
    std::byte* bytes_ = nullptr;
    /// How many addresses it holds, from `bytes_` on.
    std::size_t mapped_ = 0;
};

} // namespace floorc::system
