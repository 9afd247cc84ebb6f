// Some rules depend on what surrounds a statement: a `break` needs a loop, and a `goto` needs a label. This
// is what the walk knows about the function whose body it is in.
#pragma once

#include "sema/labels.h"

namespace floorc::sema {

class CurrentFunction {
public:
    explicit CurrentFunction(ast::Function* function = nullptr) : function_(function) {}

    /// Null outside all functions, as in the initialiser of a global.
    ast::Function* function() const { return function_; }
    Labels& labels() { return labels_; }

    void enterLoop(const ast::Loop& loop) { loops_.push_back(&loop); }
    void leaveLoop() { loops_.pop_back(); }
    void enterCount(const ast::Count& count) { counts_.push_back(&count); }
    void leaveCount() { counts_.pop_back(); }
    /// Points a `break`, `continue` or `exit` at its loop.
    void resolve(Context& context, ast::Leave& leave) const;
    /// Marks a variable as assigned, and reports it if it is the counter of a loop around this place.
    void noteChange(Context& context, const ast::Expr& place) const;

    void noteReturnedValue() { returnsValue_ = true; }
    /// Reports code that cannot be reached, and a function that can end without its result.
    void checkEnd(Context& context) const;

private:
    ast::Function* function_;
    /// The loops around the present place, from the outermost.
    std::vector<const ast::Loop*> loops_;
    std::vector<const ast::Count*> counts_;
    Labels labels_;
    bool returnsValue_ = false;
};

} // namespace floorc::sema
