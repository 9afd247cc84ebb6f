// Many short lists in one allocation, such as the uses of each variable.
#pragma once

#include "base/id.h"

namespace floorc::opt {

/// A list for each id, all linked through one vector, so that a list costs no allocation of its own.
/// A list is read newest first.
template <class Key, class Value>
class Lists {
    using NodeId = Id<struct NodeTag>;
    struct Node {
        Value value;
        NodeId next;
    };

public:
    struct Range {
        const Lists* lists;
        NodeId node;

        Range begin() const { return *this; }
        Range end() const { return {lists, {}}; }
        Value operator*() const { return lists->nodes_[node].value; }
        void operator++() { node = lists->nodes_[node].next; }
        bool operator==(const Range&) const = default;
        bool empty() const { return !node; }
    };

    explicit Lists(std::size_t keys) : heads_(keys) {}

    void add(Key key, Value value) { heads_[key] = nodes_.add({value, heads_[key]}); }
    /// Empty for an id made since.
    Range operator[](Key key) const { return {this, heads_.contains(key) ? heads_[key] : NodeId()}; }

private:
    IdVector<Key, NodeId> heads_;
    IdVector<NodeId, Node> nodes_;
};

} // namespace floorc::opt
