// What the functions of a program share while they are lowered: the module, and where in it each of the
// program's functions, static variables and fields has gone.
#pragma once

#include "ast/program.h"
#include "lower/describe.h"
#include "tac/routines.h"

#include <optional>

namespace floorc::lower {

/// Where a variable is, as far as is known when it is declared.
struct Home {
    /// A scalar's TAC variable in the function that declares it, or the address of an array or of static
    /// data.
    tac::Operand value{};
    tac::Operand length{};
};

class ModuleBuilder {
public:
    explicit ModuleBuilder(const ast::Program& program);

    const ast::Program& program;
    tac::Module module;
    IdVector<ast::VariableId, Home> homes;
    /// Only if symbols are kept.
    std::optional<Describer> describer;

    /// Of a value in a TAC variable, and in memory.
    tac::Type valueType(const ast::Type* type) const { return tac::valueType(storedType(type)); }
    tac::Type storedType(const ast::Type* type) const;
    tac::Line lineAt(Location location) const;

    /// The program's functions come first in the module, in the same order.
    static tac::FunctionId idOf(const ast::Function& function) {
        return tac::FunctionId(function.id.index());
    }
    tac::Operand routine(tac::Routine routine);
    tac::RegionId regionOf(const ast::Variable& field);
    /// Static memory for a global or a static local, all zero.
    tac::GlobalId addStatic(const ast::Variable& variable);
    /// Gives static memory its first value now, if the variable's initialiser is a constant.
    bool initialiseStatic(const ast::Variable& variable);
    tac::Operand addString(std::string_view bytes);

private:
    std::vector<tac::FunctionId> routines_;
    IdVector<ast::VariableId, tac::RegionId> regions_;
    std::size_t stringCount_ = 0;
};

/// Its name among all the functions or variables of a program: with its class, if it is a member.
std::string fullName(const ast::Decl& decl);

} // namespace floorc::lower
