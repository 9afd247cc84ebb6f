// Random numbers that are the same everywhere (SplitMix64; Steele, Lea and Flood, 2014). The standard
// library's distributions differ between its implementations.
//
// So does the order in which C++ evaluates arguments and operands. Never let two of one call or one operator
// draw numbers; the elements of a braced list may, as they go from left to right.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

namespace floorc::generator {

class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// Both ends are included.
    std::int64_t between(std::int64_t low, std::int64_t high) {
        return low + static_cast<std::int64_t>(next() % static_cast<std::uint64_t>(high - low + 1));
    }
    bool chance(std::int64_t percent) { return between(0, 99) < percent; }

    template <class T>
    T among(std::initializer_list<T> items) {
        return items.begin()[next() % items.size()];
    }
    /// An empty list gives `T()`.
    template <class T>
    T among(const std::vector<T>& items) {
        return items.empty() ? T() : items[next() % items.size()];
    }
    /// Like `among`, but the later an item is, the likelier.
    template <class T>
    T amongRecent(const std::vector<T>& items) {
        if (items.empty()) return T();
        const std::size_t skipped = next() % items.size();
        return items[skipped + next() % (items.size() - skipped)];
    }

private:
    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    std::uint64_t state_;
};

} // namespace floorc::generator
