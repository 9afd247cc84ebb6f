// These nodes are the statements of all the languages. One node serves all the forms that mean the same.
#pragma once

#include "ast/expr.h"

namespace floorc::ast {

enum class StmtKind : std::uint8_t {
    Empty,
    Evaluate,
    Declare,
    Block,
    If,
    Loop,
    Repeat,
    DoubleLoop,
    Count,
    ForEach,
    Cases,
    Labelled,
    Goto,
    Leave,
    Return,
    Print,
    Read,
};

struct Stmt : Node<StmtKind> {};

struct Empty : NodeOf<Stmt, StmtKind::Empty> {};

/// An assignment, a call or any other expression, for its effects.
struct Evaluate : NodeOf<Stmt, StmtKind::Evaluate> {
    Expr* expr = nullptr;
};

struct Declare : NodeOf<Stmt, StmtKind::Declare> {
    List<Variable*> variables;
};

struct Block : NodeOf<Stmt, StmtKind::Block> {
    List<Stmt*> statements;
};

/// An `else if` chain runs down `otherwise`. Walk it with a loop, never by recursion.
struct If : NodeOf<Stmt, StmtKind::If> {
    Expr* condition = nullptr;
    Stmt* then = nullptr;
    Stmt* otherwise = nullptr;

    If* elseIf() const { return otherwise ? otherwise->as<If>() : nullptr; }
};

/// A loop that tests before each iteration, as `while` and C's `for` do. With no condition, a jump ends it.
struct Loop : NodeOf<Stmt, StmtKind::Loop> {
    Stmt* start = nullptr;
    Expr* condition = nullptr;
    Expr* step = nullptr;
    Stmt* body = nullptr;
};

/// A loop that tests after each iteration.
struct Repeat : NodeOf<Stmt, StmtKind::Repeat> {
    Stmt* body = nullptr;
    Expr* condition = nullptr;
    /// It goes on until the condition holds, rather than while it does.
    bool isUntil = false;
};

/// A loop with two bodies. The condition's value at entry picks one, which repeats while that value stays.
struct DoubleLoop : NodeOf<Stmt, StmtKind::DoubleLoop> {
    Expr* condition = nullptr;
    Stmt* whileTrue = nullptr;
    Stmt* whileFalse = nullptr;
};

/// A loop whose counter goes from a start to a bound. The bound and the step are evaluated once.
struct Count : NodeOf<Stmt, StmtKind::Count> {
    /// Sets the counter to its first value.
    Assign* start = nullptr;
    Expr* bound = nullptr;
    /// None means 1.
    Expr* step = nullptr;
    Stmt* body = nullptr;
};

struct ForEach : NodeOf<Stmt, StmtKind::ForEach> {
    Variable* variable = nullptr;
    Expr* array = nullptr;
    Stmt* body = nullptr;
};

struct Case {
    Expr* condition = nullptr;
    Stmt* body = nullptr;
};

/// A list of guarded statements, tried in order.
struct Cases : NodeOf<Stmt, StmtKind::Cases> {
    enum class Rule : std::uint8_t {
        Once,               ///< Runs the first that holds, or else the default.
        RepeatAfterCase,    ///< As Once, but starts again after a case.
        RepeatAfterDefault, ///< As Once, but starts again after the default.
        RepeatWhileAny,     ///< Runs every one that holds, and starts again if any did. It has no default.
        RepeatUntil,        ///< Runs every one that holds, and starts again unless `until` then holds.
        RepeatCounted,      ///< Runs every one that holds, for each value of `counter` from 1 to `bound`.
    };

    Rule rule = Rule::Once;
    List<Case> cases;
    Stmt* otherwise = nullptr;
    Expr* until = nullptr;
    /// The cases may change the counter, and the loop goes on from its new value.
    Expr* counter = nullptr;
    /// A literal.
    Expr* bound = nullptr;
};

struct Labelled : NodeOf<Stmt, StmtKind::Labelled> {
    Identifier label;
    Stmt* statement = nullptr;

    // Checked: its number among its function's labels.
    std::uint32_t index = 0;
};

struct Goto : NodeOf<Stmt, StmtKind::Goto> {
    Identifier label;

    // Checked.
    const Labelled* target = nullptr;
};

/// Leaves the rest of a loop's body.
struct Leave : NodeOf<Stmt, StmtKind::Leave> {
    enum class How : std::uint8_t {
        Break,    ///< Ends the innermost Loop.
        Continue, ///< Goes on to the next iteration of the innermost Loop.
        Exit,     ///< Ends the innermost Loop that has no condition.
    };

    How how = How::Break;

    // Checked.
    const Loop* loop = nullptr;
};

struct Return : NodeOf<Stmt, StmtKind::Return> {
    Expr* result = nullptr;
};

/// Writes a value and a line end.
struct Print : NodeOf<Stmt, StmtKind::Print> {
    Expr* expr = nullptr;
};

/// Reads an integer into a variable.
struct Read : NodeOf<Stmt, StmtKind::Read> {
    Expr* target = nullptr;
};

} // namespace floorc::ast
