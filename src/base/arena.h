// Memory for many small things that all die together, such as the nodes of a syntax tree. Allocating is
// moving a pointer, and nothing is freed until the arena is.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <type_traits>
#include <vector>

namespace floorc {

/// A sequence in an arena. It is only a handle, so it is cheap to copy and needs no destructor.
template <class T>
class List {
public:
    T* begin() const { return items_; }
    T* end() const { return items_ + size_; }
    T& operator[](std::size_t index) const { return items_[index]; }
    T& front() const { return items_[0]; }
    T& back() const { return items_[size_ - 1]; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }

private:
    friend class Arena;
    T* items_ = nullptr;
    std::uint32_t size_ = 0;
    std::uint32_t capacity_ = 0;
};

class Arena {
public:
    template <class T>
    T* make() {
        static_assert(std::is_trivially_destructible_v<T>, "an arena runs no destructors");
        return new (allocate(sizeof(T))) T();
    }

    /// The list with one more item. The list passed in must not be appended to again.
    template <class T>
    [[nodiscard]] List<T> append(List<T> list, const std::type_identity_t<T>& item) {
        if (list.size_ == list.capacity_) {
            list.capacity_ = std::max(2U, 2 * list.capacity_);
            // NOLINTNEXTLINE(bugprone-sizeof-expression): the items are often pointers
            T* larger = static_cast<T*>(allocate(list.capacity_ * sizeof(T)));
            std::uninitialized_copy(list.begin(), list.end(), larger);
            list.items_ = larger;
        }
        new (list.items_ + list.size_++) T(item);
        return list;
    }

    std::string_view copy(std::string_view text);
    /// Keeps everything in the other arena alive for as long as this one is.
    void adopt(Arena&& other);

private:
    void* allocate(std::size_t size) {
        size = (size + alignment - 1) & ~(alignment - 1);
        if (size > room_) addChunk(size);
        room_ -= size;
        next_ += size;
        return next_ - size;
    }
    void addChunk(std::size_t atLeast);

    static constexpr std::size_t alignment = 8;
    std::vector<std::unique_ptr<std::byte[]>> chunks_;
    std::byte* next_ = nullptr;
    std::size_t room_ = 0;
};

} // namespace floorc
