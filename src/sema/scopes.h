// Scopes nest, so each name has a stack of bindings with the innermost on top. Looking a name up is one step
// however deep the scopes are, and leaving a scope undoes only what it bound.
#pragma once

#include "ast/decl.h"

#include <span>
#include <vector>

namespace floorc::sema {

class Scopes {
public:
    struct Binding {
        /// For overloaded functions, the first of them.
        ast::Decl* decl;
        std::size_t depth;
        Id<Binding> hidden;
    };

    /// A scope that lasts for as long as this object.
    class Scope {
    public:
        explicit Scope(Scopes& scopes) : scopes_(scopes), start_(scopes.bindings_.size()) { ++scopes.depth_; }
        ~Scope() { scopes_.leave(start_); }
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;

    private:
        Scopes& scopes_;
        std::size_t start_;
    };

    /// The number of scopes that are open.
    std::size_t depth() const { return depth_; }
    void bind(ast::Decl& decl);
    /// The pointer is valid until the next change.
    Binding* find(Name name);
    /// Every binding, hidden or not, from the outermost.
    std::span<const Binding> bindings() const { return bindings_; }

private:
    void leave(std::size_t start);

    std::vector<Binding> bindings_;
    /// By the index of the name.
    std::vector<Id<Binding>> innermost_;
    std::size_t depth_ = 0;
};

} // namespace floorc::sema
