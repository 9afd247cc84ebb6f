// A symbol is made when its variable is declared, and gets its lines when the block around it ends.
#include "lower/debug/scopes.h"

namespace floorc::lower {

using tac::Operand;

void DebugScopes::describeHeading(Operand self) {
    if (!context_.shared.describer) return;
    if (context_.source == context_.program.main)
        context_.shared.describer->describeTables(context_.shared.methods);
    if (!context_.source->result->isVoid())
        context_.function.resultType = context_.shared.describer->typeOf(context_.source->result);
    if (self)
        context_.function.symbols.push_back(
            context_.shared.describer->describeSelf(*context_.source->owner, self));
    for (const ast::Variable* parameter : context_.source->parameters) describe(*parameter);
    for (const ast::Decl* local : context_.source->locals)
        if (const auto* variable = local->as<ast::Variable>()) describe(*variable);
    if (const ast::Variable* result = context_.source->resultVariable) describe(*result);
}

void DebugScopes::describe(const ast::Variable& variable, const StorageLocation& location) {
    if (!context_.shared.describer) return;
    context_.function.symbols.push_back(context_.shared.describer->describe(variable, location));
    tac::Symbol& symbol = context_.function.symbols.back();
    symbol.isParameter &= variable.function == context_.source;
    if (variable.function == context_.source) unscoped_.push_back(context_.function.symbols.size() - 1);
}

void DebugScopes::endBlock(const ast::Stmt& block, std::size_t symbolsBefore) {
    for (; !unscoped_.empty() && unscoped_.back() >= symbolsBefore; unscoped_.pop_back()) {
        tac::Symbol& symbol = context_.function.symbols[unscoped_.back()];
        symbol.firstLine = context_.shared.lineAt(block.range.begin);
        symbol.lastLine = context_.shared.lineAt(std::max(block.range.end, block.range.begin + 1) - 1);
    }
}

} // namespace floorc::lower
