// These nodes are the expressions of all the languages. Each has a type once it has been checked.
#pragma once

#include "ast/node.h"
#include "ast/type.h"

#include <bit>
#include <optional>

namespace floorc::ast {

enum class ExprKind : std::uint8_t {
    Literal,
    String,
    NameRef,
    Index,
    Call,
    New,
    Unary,
    Binary,
    Assign,
    Increment,
    Widen,
    Self,
    Null,
    NewArray,
    ListOperation,
};

enum class Operator : std::uint8_t {
    None,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Join,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    And,
    Or,
    Not,
};

constexpr bool isComparison(Operator op) {
    return op >= Operator::Equal && op <= Operator::GreaterEqual;
}
constexpr bool isShortCircuit(Operator op) {
    return op == Operator::And || op == Operator::Or;
}

/// What evaluating an expression may change, from least to most.
enum class Effects : std::uint8_t {
    None,
    Calls,   ///< Whatever a function can reach.
    Assigns, ///< Any variable.
};

struct Expr : Node<ExprKind> {
    Effects effects = Effects::None;
    bool isParenthesised = false;

    // Checked, though a literal has them from the start.
    bool isConstant = false;
    const Type* type = errorType;
    /// A constant's value: an integer, a character's code, 0 or 1, or a real's bits.
    std::int64_t value = 0;

    double realValue() const { return std::bit_cast<double>(value); }
};

/// A number, a character, true or false. An integer too large for 64 bits is held as the largest that is not.
struct Literal : NodeOf<Expr, ExprKind::Literal> {};

struct String : NodeOf<Expr, ExprKind::String> {
    /// With its escapes replaced, and without a final zero.
    std::string_view bytes;
};

/// `name`, `object.name`, `Qualifier::name` or `object.Qualifier::name`.
struct NameRef : NodeOf<Expr, ExprKind::NameRef> {
    Expr* object = nullptr;
    Identifier qualifier;
    Identifier name;

    // Checked. A field without an object is the current object's.
    Variable* variable = nullptr;
    /// It is not a variable, but the length of the array `object`.
    bool isLength = false;
};

struct Index : NodeOf<Expr, ExprKind::Index> {
    Expr* array = nullptr;
    Expr* index = nullptr;
};

struct Argument {
    Expr* value = nullptr;
    /// In a language whose calls say how to pass it: what this one says, and with what word or sign. Once
    /// checked, the mode is right in every language.
    Mode mode = Mode::Value;
    Range mark{};
};

inline Effects effectsOf(List<Argument> arguments) {
    Effects effects = Effects::None;
    for (const Argument& argument : arguments) effects = std::max(effects, argument.value->effects);
    return effects;
}

struct Call : NodeOf<Expr, ExprKind::Call> {
    NameRef* callee = nullptr;
    List<Argument> arguments;

    // Checked.
    Function* function = nullptr;
};

struct New : NodeOf<Expr, ExprKind::New> {
    Identifier className;
    List<Argument> arguments;

    // Checked. None if a new object of the class needs no work.
    Function* constructor = nullptr;
};

/// Add, Subtract or Not, before its operand.
struct Unary : NodeOf<Expr, ExprKind::Unary> {
    Operator op = Operator::None;
    Range opRange;
    Expr* operand = nullptr;
};

/// A long sum is a chain of these down the left. Walk it with a loop (see LeftSpine), never by recursion.
struct Binary : NodeOf<Expr, ExprKind::Binary> {
    Operator op = Operator::None;
    Range opRange;
    Expr* left = nullptr;
    Expr* right = nullptr;
};

/// `target = source`, or with an operator `target op= source`.
struct Assign : NodeOf<Expr, ExprKind::Assign> {
    Operator op = Operator::None;
    Range opRange;
    Expr* target = nullptr;
    Expr* source = nullptr;
};

/// `++` (Add) or `--` (Subtract).
struct Increment : NodeOf<Expr, ExprKind::Increment> {
    Operator op = Operator::None;
    Range opRange;
    bool isPrefix = false;
    Expr* target = nullptr;
};

/// An integer as a real. No grammar builds it: sema puts it where the conversion is implied.
struct Widen : NodeOf<Expr, ExprKind::Widen> {
    Expr* operand = nullptr;
};

/// The object of a method.
struct Self : NodeOf<Expr, ExprKind::Self> {};

struct Null : NodeOf<Expr, ExprKind::Null> {
    /// The type that it is cast to, if it is.
    std::optional<TypeName> cast;
};

struct NewArray : NodeOf<Expr, ExprKind::NewArray> {
    TypeName element;
    Expr* size = nullptr;
};

/// One of the built-in methods of a list. Set, Push and Remove give the changed list and leave their operand
/// as it was, unless they are a whole statement on a variable or on an element of one.
struct ListOperation : NodeOf<Expr, ExprKind::ListOperation> {
    enum class Method : std::uint8_t { Unknown, Length, Get, Set, Push, Remove };

    Method method = Method::Unknown;
    Identifier name;
    Expr* list = nullptr;
    bool hasBrackets = false;
    List<Argument> arguments;

    bool isChange() const { return method >= Method::Set; }
};

/// In the order of ListOperation::Method.
constexpr std::string_view listMethodNames[] = {"", "len", "get", "set", "push", "remove"};

/// The variable at the start of a chain such as `a.get(i).get(j)`, or null if the expression is no such
/// chain.
inline const NameRef* rootOfElement(const Expr& expr) {
    const Expr* step = &expr;
    while (step->is<ListOperation>() && step->to<ListOperation>().method == ListOperation::Method::Get)
        step = step->to<ListOperation>().list;
    return step->as<NameRef>();
}

/// Whether it is a variable, a field or an element: something that can be assigned to.
inline bool isPlace(const Expr& expr) {
    return (expr.is<NameRef>() && !expr.to<NameRef>().isLength) || expr.is<Index>();
}

/// The variable that a checked expression names, or names an element of. Null if there is none.
inline Variable* variableOf(const Expr& expr) {
    const Expr& whole = expr.is<Index>() ? *expr.to<Index>().array : expr;
    return whole.is<NameRef>() ? whole.to<NameRef>().variable : nullptr;
}

} // namespace floorc::ast
