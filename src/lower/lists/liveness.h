// Liveness analysis for the list variables of one function. A variable is live where its value may still be
// read, and dead elsewhere. A dead variable can give up its count (see ownership.h), so this copies nothing:
//
//     while (i < n) { b = a.push(i); a = b; i++; }
//
// The analysis runs backwards over the tree, which is enough for a language with no jump but `return`.
//
// A reference parameter is live when the function returns. Two of one type may be aliases, as in `f(&a, &a)`,
// so a read of one counts as a read of both. An assignment ends the life of its own target only.
#pragma once

#include "ast/decl.h"
#include "ast/stmt.h"

#include <unordered_map>
#include <vector>

namespace floorc::lower {

using Variables = std::vector<const ast::Variable*>;

/// The variable itself, and those of the function's `references` that may be aliases of it.
Variables namesOf(const ast::Variable& variable, const Variables& references);

/// Where the lists die. A node with none has no entry.
struct ListDeaths {
    /// By a whole condition, initialiser or statement's expression: those whose old value it is the last to
    /// need.
    std::unordered_map<const ast::Expr*, Variables> within;
    /// Those that die on the way into a branch or a body, and those that a statement leaves dead. These are
    /// left out where no list can be changed before the function returns, since their counts then do no harm.
    std::unordered_map<const ast::Stmt*, Variables> before;
    std::unordered_map<const ast::Stmt*, Variables> after;
};

ListDeaths findListDeaths(const ast::Function& function, const Variables& references);

} // namespace floorc::lower
