// `a + b + ... + z` is a tree that leans to the left, as deep as the sum is long. Whoever walks expressions
// takes such a chain in order, with a loop, so that its length never reaches the stack.
#pragma once

#include "ast/expr.h"
#include "base/small_vector.h"

namespace floorc::ast {

/// BinaryNode is Binary or const Binary.
template <class BinaryNode>
class LeftSpine {
public:
    /// Goes down from `top` for as long as `belongs` says that the left operand is part of the chain.
    template <class Predicate>
    LeftSpine(BinaryNode& top, Predicate belongs) {
        for (BinaryNode* node = &top; node && belongs(*node); node = node->left->template as<Binary>())
            nodes_.push_back(node);
        std::reverse(nodes_.begin(), nodes_.end());
    }
    explicit LeftSpine(BinaryNode& top) : LeftSpine(top, [](const Binary&) { return true; }) {}

    /// The operand that is evaluated first.
    Expr& first() const { return *nodes_.front()->left; }
    /// The operations, in the order they are done.
    auto begin() const { return nodes_.begin(); }
    auto end() const { return nodes_.end(); }

private:
    SmallVector<BinaryNode*, 6> nodes_;
};

} // namespace floorc::ast
