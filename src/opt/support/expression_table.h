// The table of expressions that value numbering has already seen.
#pragma once

#include "opt/support/algebra.h"

#include <vector>

namespace floorc::opt {

/// A hash table for a walk down the dominator tree: what was added last is found first, and can be taken
/// back.
template <class Value>
class ExpressionTable {
public:
    explicit ExpressionTable(std::size_t expected) : buckets_(std::bit_ceil(expected + 1)) {
        entries_.reserve(expected);
    }

    const Value* find(const Expression& key) const {
        for (EntryId id = buckets_[bucketOf(key)]; id; id = entries_[id.index()].next)
            if (entries_[id.index()].key == key) return &entries_[id.index()].value;
        return nullptr;
    }

    void add(const Expression& key, Value value) {
        EntryId& head = buckets_[bucketOf(key)];
        entries_.push_back({key, value, head});
        head = EntryId(entries_.size() - 1);
    }

    std::size_t mark() const { return entries_.size(); }
    void undoTo(std::size_t mark) {
        for (; entries_.size() > mark; entries_.pop_back())
            buckets_[bucketOf(entries_.back().key)] = entries_.back().next;
    }

private:
    using EntryId = Id<struct EntryTag>;
    struct Entry {
        Expression key;
        Value value;
        EntryId next;
    };

    std::size_t bucketOf(const Expression& key) const {
        std::uint64_t hash = key.a.hash() + 3 * key.b.hash() + static_cast<std::uint64_t>(key.op);
        hash = (hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15U;
        return (hash >> 32) & (buckets_.size() - 1);
    }

    std::vector<EntryId> buckets_;
    std::vector<Entry> entries_;
};

} // namespace floorc::opt
