// Translates the declaration of a local variable: the variable gets its storage, which starts as zero, and
// then its initialiser runs. The initialiser of a static local runs only the first time that the declaration
// is reached.
#pragma once

#include "lower/storage/block_scopes.h"
#include "lower/translate/expressions.h"

namespace floorc::lower {

class DeclarationTranslator {
public:
    DeclarationTranslator(FunctionContext& context, Environment& environment, BlockScopes& scopes,
                          Ownership& ownership, ExpressionTranslator& expressions)
        : context_(context), environment_(environment), scopes_(scopes), ownership_(ownership),
          expressions_(expressions) {}

    void declare(const ast::Variable& variable);
    /// Runs the initialiser of a variable that has its storage already. It may also be a global or a field.
    void initialise(const ast::Variable& variable);

private:
    void declareStatic(const ast::Variable& variable);

    FunctionContext& context_;
    Emitter& out_ = context_.out;
    Environment& environment_;
    BlockScopes& scopes_;
    Ownership& ownership_;
    ExpressionTranslator& expressions_;
};

} // namespace floorc::lower
