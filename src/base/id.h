// Dense, strongly typed indexes. A compiler names almost everything by its position in a vector; giving each
// kind of position its own type keeps a block's number from being used as a variable's.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace floorc {

/// An index that names nothing until it is given a value.
template <class Tag>
class Id {
public:
    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

    constexpr std::uint32_t index() const { return index_; }
    constexpr explicit operator bool() const { return index_ != none; }
    constexpr auto operator<=>(const Id&) const = default;

private:
    static constexpr std::uint32_t none = UINT32_MAX;
    std::uint32_t index_ = none;
};

/// The ids from 0 up to a count, for a range-based `for`.
template <class Key>
class IdRange {
public:
    struct Iterator {
        std::size_t index;
        Key operator*() const { return Key(index); }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };

    explicit IdRange(std::size_t count) : count_(count) {}
    Iterator begin() const { return {0}; }
    Iterator end() const { return {count_}; }

private:
    std::size_t count_;
};

/// A vector that only its own kind of id can index.
template <class Key, class Value>
class IdVector {
public:
    IdVector() = default;
    explicit IdVector(std::size_t size, const Value& value = Value()) : values_(size, value) {}

    decltype(auto) operator[](Key key) { return values_[key.index()]; }
    decltype(auto) operator[](Key key) const { return values_[key.index()]; }

    /// Like `push_back`, this invalidates references to the elements.
    Key add(Value value) {
        values_.push_back(std::move(value));
        return Key(values_.size() - 1);
    }

    /// The ids in use now: elements added during a loop over them are not visited.
    IdRange<Key> ids() const { return IdRange<Key>(values_.size()); }
    bool contains(Key key) const { return key.index() < values_.size(); }
    std::size_t size() const { return values_.size(); }
    bool empty() const { return values_.empty(); }
    void resize(std::size_t size, const Value& value = Value()) { values_.resize(size, value); }
    void reserve(std::size_t size) { values_.reserve(size); }

    auto begin() { return values_.begin(); }
    auto end() { return values_.end(); }
    auto begin() const { return values_.begin(); }
    auto end() const { return values_.end(); }

private:
    std::vector<Value> values_;
};

} // namespace floorc
