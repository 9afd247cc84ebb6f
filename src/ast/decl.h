// A declaration is also its symbol: once checked, a use of a name points straight at one of these nodes.
#pragma once

#include "ast/stmt.h"
#include "ast/traits.h"
#include "base/id.h"

namespace floorc::ast {

using VariableId = Id<struct VariableTag>;
using FunctionId = Id<struct FunctionTag>;
using ClassId = Id<struct ClassTag>;

enum class DeclKind : std::uint8_t { Variable, Function, Class, GlobalName };

enum class Access : std::uint8_t { Private, Public };

struct Decl : Node<DeclKind> {
    Identifier name;
    /// These two matter only for the members of a class.
    Access access = Access::Private;
    Class* owner = nullptr;
};

enum class Storage : std::uint8_t {
    Global,
    Static, ///< A local that keeps its value between calls.
    Local,
    Parameter,
    Field,
    Result, ///< Stands for a function's name where that is assigned to.
};

struct Variable : NodeOf<Decl, DeclKind::Variable> {
    Storage storage = Storage::Local;
    Mode mode = Mode::Value;
    /// Where it is declared again: a parameter in greek++'s lists of modes, or an implied global in the main
    /// program.
    Identifier restatedAs;
    bool isArray = false;
    /// Of the elements, if it is an array.
    TypeName typeName;
    Expr* size = nullptr;
    Expr* initialiser = nullptr;

    // Checked.
    VariableId id;
    const Type* type = errorType;
    /// The function that declares it, if one does.
    Function* function = nullptr;
    /// The number of an array's elements, if that is known, else -1.
    std::int64_t length = -1;
    /// A field's distance in bytes from the start of its object.
    std::int32_t offset = 0;
    bool isUsed = false;
    bool isAssigned = false;
    /// It is used in a way that makes little sense unless it has been assigned.
    bool needsValue = false;
    /// A call can change it, because it is passed by reference or named in a nested function.
    bool isShared = false;
    bool isUsedInOwnInitialiser = false;
};

struct Function : NodeOf<Decl, DeclKind::Function> {
    enum class Role : std::uint8_t {
        Ordinary,
        Constructor,
        Program, ///< The main program of a language in which everything else is nested inside it.
    };

    Role role = Role::Ordinary;
    Builtin builtin = Builtin::None;
    TypeName resultName;
    List<Variable*> parameters;
    /// The variables, functions and names of globals that are declared between its heading and its body.
    List<Decl*> locals;
    /// Where a fix can put one more declaration, in a language that has Words::declaration.
    Location declarationsStart = 0;
    /// None for a prototype.
    Block* body = nullptr;

    // Checked.
    FunctionId id;
    const Type* result = errorType;
    /// The function that it is nested in.
    Function* parent = nullptr;
    /// The next function of the same name in the same scope.
    Function* nextOverload = nullptr;
    Variable* resultVariable = nullptr;
    /// For a constructor: the call of its base's constructor that comes first, written or implied.
    Call* baseCall = nullptr;
    std::uint32_t labelCount = 0;
    /// For a virtual method: the one that it overrides, and if it overrides or is overridden, its place in
    /// the table.
    Function* overridden = nullptr;
    bool isOverridden = false;
    int slot = -1;

    bool isConstructor() const { return role == Role::Constructor; }
};

/// A name in a `global` line. It lets its function use a variable of the main program, and takes no memory.
struct GlobalName : NodeOf<Decl, DeclKind::GlobalName> {
    // Checked.
    Function* function = nullptr;
    /// Null if the name is not that of a variable.
    Variable* variable = nullptr;
};

/// Whether two functions have as many parameters, each the same in this respect.
template <class Part>
bool agreeIn(const Function& a, const Function& b, Part Variable::*part) {
    return std::ranges::equal(a.parameters, b.parameters, {}, part, part);
}

struct Class : NodeOf<Decl, DeclKind::Class> {
    Identifier baseName;
    List<Decl*> members;

    // Checked.
    ClassId id;
    Type type;
    Class* base = nullptr;
    /// The first of its constructors. None if a new object needs no work.
    Function* constructors = nullptr;
    /// Of an object, in bytes, with its bases' fields.
    std::int64_t size = 0;
    bool holdsPointers = false;
    /// Some `new` names it.
    bool isInstantiated = false;
    List<Class*> subclasses;
    /// Its objects start with the address of a table of methods, because some method in its family is
    /// overridden.
    bool hasTable = false;
    int slotCount = 0;

    /// How many steps up `ancestor` is: 0 for the class itself, and -1 if it is not a base at all.
    int distanceTo(const Class& ancestor) const;
};

} // namespace floorc::ast
