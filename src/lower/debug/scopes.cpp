// A symbol is made when its variable is declared, and gets its lines when the block around it ends.
#include "lower/debug/scopes.h"

namespace floorc::lower {

using tac::Operand;

void DebugScopes::describeHeading(Operand self) {
    if (!context_.shared.describer) return;
    Describer& describer = *context_.shared.describer;
    const ast::Function& source = *context_.source;
    if (&source == context_.program.main) describer.describeTables(context_.shared.methods);
    if (!source.result->isVoid()) context_.function.resultType = describer.typeOf(source.result);
    if (self) context_.function.symbols.push_back(describer.describeSelf(*source.owner, self));
    for (const ast::Variable* parameter : source.parameters) describe(*parameter);
    for (const ast::Decl* local : source.locals)
        if (const auto* variable = local->as<ast::Variable>()) describe(*variable);
    if (source.resultVariable) describe(*source.resultVariable);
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
