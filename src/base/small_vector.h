// A vector that holds its first few elements in place. Most instructions have two operands and most blocks
// two successors, so this saves nearly all of the compiler's allocations. Boost's small_vector would do, but
// with g++ 12 it raises false -Wstringop-overread warnings in every file that moves one.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <type_traits>
#include <utility>

namespace floorc {

template <class T, std::uint32_t InPlace>
class SmallVector {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    using value_type = T;

    SmallVector() = default;
    SmallVector(std::initializer_list<T> values) { append(values); }
    SmallVector(const SmallVector& other) { append(other); }
    SmallVector(SmallVector&& other) noexcept { *this = std::move(other); }
    ~SmallVector() { delete[] spilled_; }

    SmallVector& operator=(const SmallVector& other) {
        if (this == &other) return *this;
        clear();
        append(other);
        return *this;
    }
    SmallVector& operator=(SmallVector&& other) noexcept {
        inPlace_ = other.inPlace_;
        std::swap(spilled_, other.spilled_);
        std::swap(capacity_, other.capacity_);
        size_ = std::exchange(other.size_, 0);
        return *this;
    }

    T* data() { return spilled_ ? spilled_ : inPlace_.data(); }
    const T* data() const { return spilled_ ? spilled_ : inPlace_.data(); }
    T* begin() { return data(); }
    T* end() { return data() + size_; }
    const T* begin() const { return data(); }
    const T* end() const { return data() + size_; }
    T& operator[](std::size_t index) { return data()[index]; }
    const T& operator[](std::size_t index) const { return data()[index]; }
    T& front() { return *data(); }
    const T& front() const { return *data(); }
    T& back() { return data()[size_ - 1]; }
    const T& back() const { return data()[size_ - 1]; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    bool operator==(const SmallVector& other) const {
        return std::equal(begin(), end(), other.begin(), other.end());
    }

    void push_back(T value) { // NOLINT(readability-identifier-naming): the standard containers' name
        if (size_ == capacity_) grow();
        data()[size_++] = value;
    }
    template <class Range>
    void append(const Range& values) {
        for (const T& value : values) push_back(value);
    }
    void erase(T* position) {
        std::copy(position + 1, end(), position);
        --size_;
    }
    void truncate(std::size_t size) { size_ = static_cast<std::uint32_t>(size); }
    void clear() { size_ = 0; }

private:
    void grow() {
        T* larger = new T[capacity_ *= 2];
        std::copy(begin(), end(), larger);
        delete[] std::exchange(spilled_, larger);
    }

    T* spilled_ = nullptr;
    std::uint32_t size_ = 0;
    std::uint32_t capacity_ = InPlace;
    std::array<T, InPlace> inPlace_{};
};

} // namespace floorc
