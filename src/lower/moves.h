// For `a = a.push(x)` or `a = f(a)` to copy nothing, a variable must give up its count as soon as its value
// is no longer needed. This works out when, within one statement.
#pragma once

#include "ast/decl.h"

#include <functional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace floorc::lower {

class Moves {
public:
    /// Counts the reads of the list variables in a statement's expression. `isDeadAfter` says whether a
    /// variable's value is of no more use once the statement is done.
    void find(const ast::Expr& expr, const std::function<bool(const ast::Variable&)>& isDeadAfter);
    void clear();

    /// Notes a read. True if it is the last use of the variable's value.
    bool isLastRead(const ast::Variable& variable);
    /// For a variable whose last read only looked at it, and so left it its count.
    void abandon(const ast::Variable& variable) { abandoned_.push_back(&variable); }
    std::vector<const ast::Variable*> takeAbandoned() { return std::exchange(abandoned_, {}); }

private:
    void count(const ast::Expr& expr);

    std::unordered_map<const ast::Variable*, std::size_t> readsLeft_;
    std::vector<const ast::Variable*> abandoned_;
};

} // namespace floorc::lower
