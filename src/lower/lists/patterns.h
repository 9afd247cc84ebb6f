// Some shapes of expressions and statements can change a list without copying it. These functions recognise
// them from the tree alone, and make no code.
#pragma once

#include "ast/decl.h"
#include "ast/stmt.h"

#include <functional>
#include <optional>
#include <vector>

namespace floorc::lower {

/// Visits an expression and every expression inside it, in no particular order.
void forEachPart(const ast::Expr& expr, const std::function<void(const ast::Expr&)>& visit);

/// The expression as an operation with that method, or as any that gives a changed list. Otherwise null.
const ast::ListOperation* operationOf(const ast::Expr& expr, ast::ListOperation::Method method);
const ast::ListOperation* changeOf(const ast::Expr& expr);

bool passesList(const ast::Call& call);

/// Whether evaluating one of the arguments may fail or have an effect, so that it matters what comes first.
bool isObservable(List<ast::Argument> arguments);

/// A change to a variable's list, or to a list inside it: `root.get(i).get(j).push(x)`.
struct ListEdit {
    /// One `get` on the way down, and the expression that first computes its index.
    struct Step {
        const ast::ListOperation* get;
        const ast::Expr* index;
    };

    const ast::Variable* root;
    std::vector<Step> path;
    const ast::ListOperation* change;
};

/// The edit that a statement makes, if that is all it does. So `a = a.push(x)` is `a.push(x)`, and
/// `g = g.set(i, g.get(i).set(j, x))` is `g.get(i).set(j, x)`.
std::optional<ListEdit> editMadeBy(const ast::Expr& statement);

/// If the statement at `at` takes a row into a variable, and a later one overwrites that row before anything
/// else can see it, this is the later one's edit: `row = g.get(i); row.push(x); g.set(i, row);`.
std::optional<ListEdit> findPutBack(List<ast::Stmt*> statements, std::size_t at);

} // namespace floorc::lower
