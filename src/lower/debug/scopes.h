// Tells a debugger which variables one function has, and on which lines each is in scope. It does nothing
// unless symbols are kept.
#pragma once

#include "lower/function_context.h"

namespace floorc::lower {

class DebugScopes {
public:
    explicit DebugScopes(FunctionContext& context) : context_(context) {}

    /// Describes the result, and the variables that exist before the body starts.
    void describeHeading(tac::Operand self);
    void describe(const ast::Variable& variable) {
        describe(variable, context_.shared.locations[variable.id]);
    }
    /// A variable of an enclosing function is shown as a local of each inner one that names it.
    void describe(const ast::Variable& variable, const StorageLocation& location);

    /// Gives the number that `endBlock` needs.
    std::size_t beginBlock() const { return context_.function.symbols.size(); }
    /// Gives a block's lines to the symbols that were declared in it, but not in a block within it.
    void endBlock(const ast::Stmt& block, std::size_t symbolsBefore);

private:
    FunctionContext& context_;
    /// The symbols whose blocks have not ended yet.
    std::vector<std::size_t> unscoped_;
};

} // namespace floorc::lower
