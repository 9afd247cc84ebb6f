// A call is checked by choosing its function and then passing each argument to its parameter, by value or by
// reference. The arguments themselves have been checked before any of this.
#pragma once

#include "sema/current_function.h"
#include "sema/symbol_table.h"

namespace floorc::sema {

class CallChecker {
public:
    CallChecker(Context& context, SymbolTable& symbols, const CurrentFunction& current)
        : context_(context), symbols_(symbols), current_(current) {}

    /// `decl` is what the called name means, or null if it is wrong.
    const ast::Type* checkCall(ast::Call& call, ast::Decl* decl);
    /// For `Base::Base(...)`.
    const ast::Type* checkConstructorCall(ast::Call& call);
    const ast::Type* checkNew(ast::New& creation, ast::Class& owner);

    /// The calls of functions that have no body in their own file.
    std::span<const ast::Call* const> externalCalls() const { return externalCalls_; }
    /// Whether some function calls itself.
    bool hasRecursion() const { return hasRecursion_; }

private:
    ast::Function* chooseConstructor(ast::Class& owner, ast::Identifier name, List<ast::Argument> arguments);
    ast::Function* choose(ast::Function& first, ast::Identifier name, List<ast::Argument> arguments);
    void passArguments(const ast::Function& function, ast::Identifier name, List<ast::Argument> arguments);
    void passArgument(const ast::Function& function, std::size_t index, ast::Argument& argument);
    bool checkMark(const ast::Function& function, std::size_t index, const ast::Argument& argument);

    Context& context_;
    SymbolTable& symbols_;
    const CurrentFunction& current_;
    std::vector<const ast::Call*> externalCalls_;
    bool hasRecursion_ = false;
};

} // namespace floorc::sema
