// A function or a member may be used above the place where it is written. So before any body is checked, the
// declarations of a file get their types and their ids, and enter the symbol table.
#pragma once

#include "sema/symbol_table.h"

namespace floorc::sema {

class Declarer {
public:
    Declarer(Context& context, SymbolTable& symbols) : context_(context), symbols_(symbols) {}

    /// Declares the functions that a program may call without declaring them.
    void declareLibrary();
    /// Declares the file's classes, with their members, and its functions.
    void declareUnit(const ast::Unit& unit);
    void declareNested(ast::Function& function, ast::Function& parent);
    /// Makes the variable that the function's name stands for where it is assigned to.
    void addResultVariable(ast::Function& function);
    /// Gives a variable its type and its id, but does not put it in scope.
    void prepareVariable(ast::Variable& variable);

private:
    void prepareFunction(ast::Function& function);
    void declareMembers(ast::Class& owner);
    void declareMemberFunction(ast::Class& owner, ast::Function& function);

    Context& context_;
    SymbolTable& symbols_;
    std::vector<const ast::Function*> library_;
};

} // namespace floorc::sema
