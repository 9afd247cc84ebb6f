// Which registers are taken at each position of a function. It is a segment tree of register sets, so one
// query of logarithmic time says which registers are free throughout a span.
#pragma once

#include "riscv/registers.h"

#include <vector>

namespace floorc::riscv {

/// A point in a function. A block has two before its code: one for the values that flow in, and one where
/// its phis are defined. Each instruction then has two: it reads at the first and writes at the second.
using Position = std::uint32_t;

class RegisterMap {
public:
    RegisterMap() = default;
    explicit RegisterMap(Position size) : size_(std::bit_ceil(size)), nodes_(2 * std::size_t{size_}) {}

    bool empty() const { return size_ == 0; }
    Position size() const { return size_; }

    void add(Position from, Position to, RegisterSet registers) {
        forEachPiece(from, to, [&](Position node) { nodes_[node].throughout |= registers; });
        forEachAbove(from, to, [&](Position node) { nodes_[node].somewhere |= registers; });
    }

    /// The registers that are taken anywhere from `from` up to, but not including, `to`.
    RegisterSet within(Position from, Position to) const {
        RegisterSet taken = 0;
        forEachPiece(from, to,
                     [&](Position node) { taken |= nodes_[node].throughout | nodes_[node].somewhere; });
        forEachAbove(from, to, [&](Position node) { taken |= nodes_[node].throughout; });
        return taken;
    }

private:
    struct Node {
        RegisterSet throughout = 0;
        RegisterSet somewhere = 0;
    };

    /// The fewest nodes that together cover the span exactly.
    template <class Visit>
    void forEachPiece(Position from, Position to, Visit visit) const {
        for (from += size_, to += size_; from < to; from /= 2, to /= 2) {
            if (from % 2) visit(from++);
            if (to % 2) visit(--to);
        }
    }

    /// The nodes that contain either end of the span, which include all those above its pieces.
    template <class Visit>
    void forEachAbove(Position from, Position to, Visit visit) const {
        Position first = (from + size_) / 2;
        for (Position last = (to - 1 + size_) / 2; first != last; first /= 2, last /= 2) {
            visit(first);
            visit(last);
        }
        for (; first > 0; first /= 2) visit(first);
    }

    Position size_ = 0;
    std::vector<Node> nodes_;
};

} // namespace floorc::riscv
