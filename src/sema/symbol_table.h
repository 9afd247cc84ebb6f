// The symbol table says what a name means at the place that is being checked. From the inside out, it looks
// in the local scopes, among the members of the current class, in the file, and in the library.
#pragma once

#include "sema/class_table.h"
#include "sema/globals.h"
#include "sema/scopes.h"

namespace floorc::sema {

class SymbolTable {
public:
    explicit SymbolTable(Context& context) : context_(context), classes_(context), globals_(context) {}

    /// The scope lasts for as long as the result. The first is the library's, and the second a file's.
    [[nodiscard]] Scopes::Scope openScope() { return Scopes::Scope(scopes_); }
    const Scopes& scopes() const { return scopes_; }
    ClassTable& classes() { return classes_; }
    Globals& globals() { return globals_; }
    /// The class whose members are being checked, if there is one.
    ast::Class* currentClass() const { return currentClass_; }
    void setCurrentClass(ast::Class* owner) { currentClass_ = owner; }

    /// Puts a name in the innermost scope, or reports that it is there already.
    void declare(ast::Decl& decl);
    /// As `declare`, but some languages let a variable hide another of the same block.
    void declareVariable(ast::Variable& variable);
    /// As `declare`, but some languages let functions share a name.
    void declareFunction(ast::Function& function);

    /// Null if nothing in scope has the name.
    ast::Decl* find(Name name);
    const ast::Type* resolveType(const ast::TypeName& typeName);
    /// Reports the use of a private member outside its class.
    void checkAccess(const ast::Decl& member, ast::Identifier use);

private:
    static constexpr std::size_t fileDepth = 2;

    Context& context_;
    Scopes scopes_;
    ClassTable classes_;
    Globals globals_;
    ast::Class* currentClass_ = nullptr;
};

} // namespace floorc::sema
