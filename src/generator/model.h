// A generated program, in no particular language. Names are already resolved: a use points at its variable or
// function. Nothing here is shared with floorc's own syntax tree, so that the two cannot share a mistake.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace floorc::generator {

struct Class;
struct Expr;
struct Function;
struct Stmt;
using Body = std::vector<Stmt*>;

enum class Kind : std::uint8_t { Void, Integer, Boolean, Char, Real, String, Object };

struct Type {
    Kind kind = Kind::Void;
    const Class* objectClass = nullptr;
    int dimensions = 0;
    /// Each dimension of an array is meant to have at least this many elements.
    std::int64_t length = 0;

    bool isArray() const { return dimensions > 0; }
    bool is(Kind wanted) const { return kind == wanted && !isArray(); }
    bool isScalar() const { return !isArray() && kind != Kind::Object; }
    Type element() const { return {kind, objectClass, dimensions - 1, dimensions > 1 ? length : 0}; }
    bool operator==(const Type&) const = default;
};

constexpr Type integerType{Kind::Integer};
constexpr Type booleanType{Kind::Boolean};
constexpr Type charType{Kind::Char};
constexpr Type realType{Kind::Real};
constexpr Type stringType{Kind::String};

enum class Storage : std::uint8_t { Local, Global, Static, Field };
enum class Passing : std::uint8_t { Value, Reference, CopyInOut };

/// What an integer is meant to lie between, counted from `origin` if there is one.
struct Range {
    std::int64_t low = 0;
    std::int64_t high = 0;
    Expr* origin = nullptr;
};

struct Variable {
    std::string name;
    Type type;
    Storage storage = Storage::Local;
    Passing passing = Passing::Value;
    /// Its place among the program's variables; a field's, among its object's.
    std::size_t index = 0;
    /// A field's class.
    const Class* owner = nullptr;
    bool isPrivate = false;
    /// Only the code that it was made for may change it.
    bool isReserved = false;
    std::optional<Range> range{};
};

// clang-format off
enum class Op : std::uint8_t {
    Constant, Null, Self, Variable,
    Field,                       // object
    Element,                     // array, index
    Length, Negate, Not,
    Sign,                        // `+` or `-`, by `combine`, before the whole first term of a sum
    Group,                       // parentheses or brackets that are written even if they are not needed
    ToReal,                      // implicit, so never printed
    Add, Subtract, Multiply, Divide, Remainder, Join,
    Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual, And, Or,
    Assign,                      // place, value
    Update,                      // place, value: `+=` and its kin, by `combine`
    PreStep, PostStep,           // place: `++` or `--`, by `combine`
    Call,                        // arguments; a method is called on the current object
    MethodCall,                  // object, arguments
    Reference,                   // place: an argument that is not passed by value
    New,                         // the arguments of `function`, if there is a constructor
    NewArray,                    // length, and in Floor2009 perhaps a string to start with, or to pass
    Set, Push, Remove,           // array, then the method's arguments: the changed copy of an array
    InPlace,                     // one of those three, as a statement that changes the array itself
    Read,                        // the constants that the input may hold at this point; they are never printed
    Stop,                        // Latte's `error()`, which is there only for paths that are not taken
};
// clang-format on

/// An expression may be an operand of several others.
struct Expr {
    Op op = Op::Constant;
    Type type{};
    std::vector<Expr*> operands{};
    Variable* variable = nullptr;
    Function* function = nullptr;
    /// An integer, boolean or char constant.
    std::int64_t integer = 0;
    double real = 0;
    /// A string constant, or how a real one is written.
    std::string text{};
    Op combine = Op::Add;
    /// A member is named with its class, as in `Base::x`.
    bool isQualified = false;
    /// It is written on a line of its own, so that a run-time error tells it from the rest of its statement.
    bool startsLine = false;
    /// A safer expression, which takes this one's place if it turns out to fail.
    Expr* fallback = nullptr;
};

// clang-format off
enum class Action : std::uint8_t {
    Dropped, Block,
    Declare,                     // `variable`, with an initial value or none
    Evaluate, Print, Return,
    If, While, DoWhile, RepeatUntil,
    DoubleWhile,                 // repeats `body` or `otherwise`, while the condition is as it was at entry
    For,                         // start, condition, step; `variable` if the loop declares it
    Count,                       // `variable` from start to bound, perhaps by a step
    ForEach,                     // `variable` through an array
    Loop, Exit, Break, Continue, Label, Goto,
    // The body of each of these is a list of arms, and `otherwise` is its default.
    SwitchCase,
    RepeatCases,                 // starts again after an arm, and ends after the default
    RepeatDefault,               // ends after an arm, and starts again after the default
    InCase,                      // runs every arm that holds, until none does
    UntilCase,                   // runs every arm that holds, until its own condition does
    ForCase,                     // runs every arm that holds, with `variable` going from 1 to a constant
    Arm,
};
// clang-format on

struct Stmt {
    Action action = Action::Block;
    std::vector<Expr*> exprs{};
    Body body{};
    Body otherwise{};
    Variable* variable = nullptr;
    /// Where a Goto leads.
    const Stmt* label = nullptr;
    /// A Label's.
    std::string name{};
    /// The program would not compile without it.
    bool isEssential = false;
    /// It is allowed to end the program with a run-time error.
    bool mayFail = false;
    /// The line that its expressions begin on.
    int line = 0;
};

struct Function {
    std::string name;
    Type result{};
    std::vector<Variable*> parameters{};
    std::vector<Variable*> locals{};
    /// Where a result is given by assigning to the function's name, this stands for the name.
    Variable* resultVariable = nullptr;
    /// The parameter that each recursive call makes smaller.
    Variable* depth = nullptr;
    std::vector<Function*> nested{};
    Body body{};
    /// The class of a method or constructor.
    const Class* owner = nullptr;
    /// For the constructor of a subclass, a Call of its base's.
    Expr* baseCall = nullptr;
    bool isOverloaded = false;
    bool needsPrototype = false;
    /// Roughly how many statements a call runs.
    std::int64_t cost = 1;
    bool isFinished = false;
    bool isCalled = false;
};

struct Class {
    std::string name;
    const Class* base = nullptr;
    /// Declarations of its own fields.
    Body fields{};
    /// With the inherited ones.
    std::size_t fieldCount = 0;
    std::vector<Function*> methods{};
    std::vector<Function*> constructors{};
    /// Where there are no constructors, the function that makes an object ready for use.
    Function* factory = nullptr;
    /// The field that links objects into lists. It is the only one that is meant to be null at times.
    Variable* next = nullptr;
    /// An expression for no object.
    Expr* null = nullptr;
};

/// How the printers choose among the ways to write one thing.
enum class Layout : std::uint8_t {
    Varied,
    /// Always the way that students' compilers are likeliest to take.
    Plain,
    /// Likewise, but with the blocks of C-imple's earlier edition.
    PlainOf2021,
};

struct Program {
    Layout layout = Layout::Varied;
    Body globals;
    std::vector<Function*> functions;
    Function* main = nullptr;
    /// In a long run, the constant that says how many rounds it has.
    Expr* rounds = nullptr;

    // These own the nodes, and never move them.
    std::deque<Class> classes;
    std::deque<Function> functionNodes;
    std::deque<Variable> variableNodes;
    std::deque<Stmt> stmtNodes;
    std::deque<Expr> exprNodes;
};

/// The comparison that holds for just those integers for which this one does not.
Op opposite(Op comparison);

/// True for the class itself too.
bool derivesFrom(const Class* derived, const Class* base);

/// Visits each statement before those inside it.
void forEachStmt(const Body& body, const std::function<void(Stmt&)>& visit);
void forEachExpr(const Expr& expr, const std::function<void(const Expr&)>& visit);

/// The line that one of a printed statement's operations is on.
int lineOf(const Stmt& stmt, const Expr& operation);

} // namespace floorc::generator
