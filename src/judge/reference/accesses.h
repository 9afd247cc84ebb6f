// What a piece of code may read and write, through all the functions that it calls. The answer errs toward
// more: it takes no notice of which branch runs.
#pragma once

#include "judge/reference/tree.h"

#include <set>

namespace floorc::judge {

struct Accesses {
    /// Null stands for every element and field.
    using Places = std::set<const ast::Variable*>;

    Places reads{};
    Places writes{};
    bool usesStreams = false;
    /// The functions that it may enter.
    std::set<const ast::Function*> calls{};

    void add(const Accesses& more);
    bool changesAnything() const { return usesStreams || !writes.empty(); }
    bool operator==(const Accesses&) const = default;
};

class AccessAnalysis {
public:
    explicit AccessAnalysis(const ast::Program& program);

    /// Without those of its operands.
    Accesses ofNode(const ast::Expr& expr) const;
    Accesses of(ast::Expr& expr) const;
    Accesses of(ast::Stmt& statement) const;

    bool isRecursive(const ast::Function& function) const {
        return bodies_[function.id].calls.contains(&function);
    }
    /// Whether some place of one set may be a place of the other, perhaps through a reference.
    bool overlap(const Accesses::Places& some, const Accesses::Places& others) const;
    /// Whether it can matter which of the two comes first.
    bool conflict(const Accesses& one, const Accesses& other) const;

private:
    void findReferents(const ast::Program& program);
    std::vector<const ast::Function*> targetsOf(const ast::Call& call) const;
    Accesses ofCall(const ast::Function& callee, List<ast::Argument> arguments) const;
    Accesses ofAll(const Expressions& expressions) const;
    bool maySharePlace(const ast::Variable* one, const ast::Variable* other) const;

    std::vector<ast::Function*> functions_;
    IdVector<ast::FunctionId, Accesses> bodies_;
    /// The places that each parameter may stand for.
    IdVector<ast::VariableId, Accesses::Places> referents_;
};

} // namespace floorc::judge
