// The functions of a program share one ModuleBuilder while they are lowered. It holds the module, and knows
// where in it each of the program's functions, variables and fields has gone.
#pragma once

#include "ast/program.h"
#include "lower/debug/describe.h"
#include "lower/emitter.h"
#include "lower/method_tables.h"
#include "tac/routines.h"

#include <map>
#include <optional>

namespace floorc::lower {

/// Where a variable is, as far as is known when it is declared.
struct StorageLocation {
    /// A scalar's TAC variable in the function that declares it, or the address of an array or of static
    /// data.
    tac::Operand value{};
    tac::Operand length{};
};

/// A copy of a function for the calls that choose to pass some arguments by reference.
struct Variant {
    const ast::Function* source;
    std::vector<ast::Mode> modes;
    tac::FunctionId id;
};

/// What a region of the heap holds, for the arrays or lists of one type.
enum class Part : std::uint8_t { Elements, Length, Capacity, Owners };

class ModuleBuilder {
public:
    explicit ModuleBuilder(const ast::Program& program);

    const ast::Program& program;
    tac::Module module;
    MethodTables methods{module};
    IdVector<ast::VariableId, StorageLocation> locations;
    /// Only if symbols are kept.
    std::optional<Describer> describer;
    /// Those that calls have asked for so far.
    std::vector<Variant> variants;

    /// Of a value in a TAC variable, and in memory.
    tac::Type valueType(const ast::Type* type) const { return tac::valueType(storedType(type)); }
    tac::Type storedType(const ast::Type* type) const;
    tac::Line lineAt(Location location) const;

    /// The program's functions come first in the module, in the same order.
    static tac::FunctionId idOf(const ast::Function& function) {
        return tac::FunctionId(function.id.index());
    }
    /// The function, or the variant of it that takes these arguments.
    tac::FunctionId idOf(const ast::Function& function, List<ast::Argument> arguments);
    tac::Operand routine(tac::Routine routine);
    /// Gives the result, if there is one.
    tac::Operand call(Emitter& out, tac::Routine routine, const tac::Operands& arguments);
    tac::RegionId regionOf(const ast::Type* container, Part part);
    tac::RegionId regionOf(const ast::Variable& field);
    /// Static memory for a global or a static local, all zero.
    tac::GlobalId addStatic(const ast::Variable& variable);
    /// Gives static memory its first value now, if the variable's initialiser is a constant.
    bool initialiseStatic(const ast::Variable& variable);
    tac::Operand addString(std::string_view bytes);
    /// A value of the string type, for a literal.
    tac::Operand addStringValue(std::string_view bytes);

private:
    std::vector<tac::FunctionId> routines_;
    IdVector<ast::VariableId, tac::RegionId> regions_;
    std::size_t stringCount_ = 0;
    std::map<std::pair<const ast::Type*, Part>, tac::RegionId> containerRegions_;
    std::map<std::pair<ast::FunctionId, std::vector<ast::Mode>>, tac::FunctionId> variantIds_;
};

/// Its name among all the functions or variables of a program: with its class, if it is a member.
std::string fullName(const ast::Decl& decl);

} // namespace floorc::lower
