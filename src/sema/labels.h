// A `goto` may come before its label, so both are collected, and matched at the end of their function.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

class Labels {
public:
    void add(ast::Labelled& labelled) { labels_.push_back(&labelled); }
    void add(ast::Goto& jump) { gotos_.push_back(&jump); }
    /// Numbers the labels, and points each `goto` at its own.
    void resolve(Context& context, ast::Function& function) const;
    std::span<ast::Goto* const> gotos() const { return gotos_; }

private:
    std::vector<ast::Labelled*> labels_;
    std::vector<ast::Goto*> gotos_;
};

} // namespace floorc::sema
