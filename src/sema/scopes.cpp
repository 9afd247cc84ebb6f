// Each binding remembers the one that it hides, which comes back when its scope ends.
#include "sema/scopes.h"

namespace floorc::sema {

void Scopes::bind(ast::Decl& decl) {
    const std::uint32_t index = decl.name.name.index();
    if (index >= innermost_.size()) innermost_.resize(index + 1);
    bindings_.push_back({&decl, depth_, innermost_[index]});
    innermost_[index] = Id<Binding>(bindings_.size() - 1);
}

Scopes::Binding* Scopes::find(Name name) {
    if (name.index() >= innermost_.size() || !innermost_[name.index()]) return nullptr;
    return &bindings_[innermost_[name.index()].index()];
}

void Scopes::leave(std::size_t start) {
    for (; bindings_.size() > start; bindings_.pop_back())
        innermost_[bindings_.back().decl->name.name.index()] = bindings_.back().hidden;
    --depth_;
}

} // namespace floorc::sema
