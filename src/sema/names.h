// Name resolution points each use of a name at its declaration, and notes how the variable is used, which
// warnings and later stages need to know.
#pragma once

#include "sema/current_function.h"
#include "sema/unknown_names.h"

namespace floorc::sema {

enum class Use : std::uint8_t {
    Read,
    Assign, ///< The whole of it is the target of a plain assignment.
    Change, ///< It is written in any other way: `x++`, `x += 1`, `x[i] = 0`, or by input.
};

class NameResolver {
public:
    NameResolver(Context& context, SymbolTable& symbols, UnknownNames& unknown,
                 const CurrentFunction& current)
        : context_(context), symbols_(symbols), unknown_(unknown), current_(current) {}

    /// Null if the name is unknown or doubtful, which has then been dealt with. In `object.name`, the object
    /// has been checked.
    ast::Decl* resolve(ast::NameRef& reference);
    /// As `resolve`, for a name that has to be a variable. Gives its type.
    const ast::Type* resolveVariable(ast::NameRef& reference, Use use);
    /// Says whose initialiser is being checked, or null when that is over.
    void setInitialised(const ast::Variable* variable) { initialised_ = variable; }

private:
    ast::Decl* resolvePlain(ast::Identifier name);
    ast::Decl* resolveMember(ast::NameRef& reference);
    ast::Variable* resultOf(const ast::Function& function, const ast::NameRef& reference, Use use);

    Context& context_;
    SymbolTable& symbols_;
    UnknownNames& unknown_;
    const CurrentFunction& current_;
    const ast::Variable* initialised_ = nullptr;
};

} // namespace floorc::sema
