// A virtual call finds its method in the table of the object's class (a vtable). But the whole program is
// known, so a call that only one method can answer, among the classes that some `new` names, is made directly
// (rapid type analysis, after Bacon and Sweeney).
#pragma once

#include "ast/program.h"
#include "tac/module.h"

#include <map>

namespace floorc::lower {

class MethodTables {
public:
    explicit MethodTables(tac::Module& module) : module_(module) {}

    /// The one method that a call on an object of this class or a subclass can reach, or null if there are
    /// several.
    const ast::Function* onlyTarget(const ast::Class& receiver, const ast::Function& method);
    /// The address of the class's table of methods.
    tac::Operand tableOf(const ast::Class& owner);
    /// The region of memory that holds the tables, and each object's address of its table.
    tac::RegionId region();

private:
    tac::Module& module_;
    std::map<std::pair<ast::ClassId, int>, const ast::Function*> onlyTargets_;
    std::map<ast::ClassId, tac::GlobalId> tables_;
    tac::RegionId region_;
};

} // namespace floorc::lower
