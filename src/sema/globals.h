// In a language with `global` lines, the globals are the variables of the main program, and a function
// reaches one only through a line of its own. A line that names no global declares one, which is then
// "implied".
#pragma once

#include "sema/context.h"

#include <set>
#include <unordered_map>

namespace floorc::sema {

class Globals {
public:
    explicit Globals(Context& context) : context_(context) {}

    /// Takes note of a declaration of the main program. If it is of an implied global, gives that variable,
    /// which is to take its place.
    ast::Variable* add(ast::Decl& decl);
    /// Points a name in one of the function's `global` lines at its variable.
    void resolve(ast::GlobalName& name, ast::Function& function);
    /// Makes the implied globals that it has not declared variables of the main program too.
    void addImpliedTo(ast::Function& main);

    /// What the name means in the outermost scope, or null.
    ast::Decl* find(Name name) const;
    /// Reports a use of a global that the function has no line for. Gives what `found` stands for.
    ast::Decl* checkUse(ast::Decl& found, ast::Identifier use, const ast::Function& function);

private:
    struct Entry {
        ast::Decl* decl = nullptr;
        bool isImplied = false;
    };

    ast::Variable& imply(ast::Identifier name);

    Context& context_;
    /// By the index of the name.
    std::unordered_map<std::uint32_t, Entry> outermost_;
    std::vector<ast::Variable*> implied_;
    /// The indexes of the function and the name of each line that has been called missing.
    std::set<std::pair<std::uint32_t, std::uint32_t>> missingLines_;
};

} // namespace floorc::sema
