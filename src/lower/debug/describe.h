// A debugger shows a variable by its name and type in the source, which TAC no longer has. The Describer
// makes the symbols that carry these to the back end, and translates each type once for the whole module.
#pragma once

#include "ast/program.h"
#include "tac/module.h"

#include <unordered_map>

namespace floorc::lower {

struct StorageLocation;
class MethodTables;

class Describer {
public:
    Describer(const ast::Program& program, tac::Module& module);

    tac::Symbol describe(const ast::Variable& variable, const StorageLocation& location);
    tac::Symbol describeSelf(const ast::Class& owner, tac::Operand self);

    void describeTables(MethodTables& methods);

    tac::SourceTypeId typeOf(const ast::Type* type);

private:
    tac::SourceType translate(const ast::Type& type);
    void describeFields(const ast::Class& source);

    const ast::Program& program_;
    tac::Module& module_;
    std::unordered_map<const ast::Type*, tac::SourceTypeId> types_;
    IdVector<ast::ClassId, tac::SourceTypeId> records_;
};

/// The line for code that sets up a function's variables before its body. Where those are described it has
/// none, which tells the back end that a breakpoint belongs after it.
inline tac::Line prologueLine(const tac::Function& function) {
    return function.symbols.empty() ? function.line : 0;
}

/// Puts two words of zeros before each table of methods that is described. gdb reads them as it would in C++,
/// where they are the offset to the whole object and the address of its type.
void addTableHeaders(tac::Module& module);

} // namespace floorc::lower
