// The instructions of three-address code. Below, `a` and `b` are the first two operands and `r` the result.
#pragma once

#include "base/small_vector.h"
#include "tac/operand.h"

#include <cstdint>

namespace floorc::tac {

enum class Op : std::uint8_t {
    // Pure operations. None can fail, so any of them may be computed early or not at all. `type` is r's type,
    // and the operands' unless said otherwise. Integers wrap.
    Copy,     ///< r = a
    Add,      ///< r = a + b. For Ptr, b is a word: a number of bytes.
    Sub,      ///< r = a - b
    Mul,      ///< r = a * b
    Div,      ///< r = a / b, toward zero. As on RISC-V, MIN / -1 is MIN and an integer a / 0 is -1.
    Rem,      ///< r = a % b, with a's sign. MIN % -1 is 0 and a % 0 is a. Integers only, as are And to Sar.
    FloorDiv, ///< As Div, but rounding down: 1 less where Rem is not 0 and its sign is not b's.
    FloorRem, ///< What FloorDiv leaves over, which has b's sign: b more than Rem in those same cases.
    Neg,      ///< r = -a
    And,      ///< r = a & b
    Or,       ///< r = a | b
    Xor,      ///< r = a ^ b
    Shl,      ///< r = a << b. Shifts take b modulo the type's width.
    Shr,      ///< r = a >> b, filling with zeros.
    Sar,      ///< r = a >> b, filling with the sign.
    MulHigh,  ///< r = the upper half of the whole product a * b. Only for words, as is the next.
    MulHighUnsigned, ///< The same, with a and b taken as unsigned.
    Compare,         ///< r = 1 if `a condition b`, else 0. `type` is the operands'; r is an I32.
    Convert,         ///< r = a as `type`: I32 <-> I64 (sign-extends, wraps), integer -> F64, word <-> Ptr.
    Element,         ///< r = a + b * `offset`: the address of element b (an I32 or a word) of the array at a.
                     ///< `offset`
                     ///< is 1, 4 or 8. Memory is accessed through r only when b is within that array.

    // Memory. `type` is the stored type, and addresses are aligned to its size.
    Load,          ///< r = the value at address a + `offset`.
    Store,         ///< Writes b at address a + `offset`.
    StackAllocate, ///< r = uncleared stack room for a elements (I32 or word, not negative) of `offset` bytes,
                   ///< aligned to 8, or a stack overflow. It lasts until a StackRestore or the return.
    StackSave,     ///< r = a mark, of type Ptr, for the room allocated so far.
    StackRestore,  ///< Gives back the room allocated since the mark a was taken.
    Keep,          ///< No code: keeps the heap object a from being reclaimed before this point.

    /// Calls a, a function or a variable holding one's address, with the other operands. `type` is the
    /// callee's
    /// result type; r may be left out.
    Call,

    // Checks. One that fails calls its routine (see routines.h) with its operands and its line, and never
    // returns.
    CheckIndex,   ///< Fails unless a < b, taken as unsigned.
    CheckNull,    ///< Fails if a is null.
    CheckDivisor, ///< Fails if a is 0.
    CheckSize,    ///< Fails if a < 0.

    // Terminators: the last instruction of every block, and nowhere else.
    Jump,        ///< Goes to the block's one successor.
    Branch,      ///< Goes to successor 0 if `a condition b`, else to successor 1. `type` is the operands'.
    Switch,      ///< Goes to successor number a, which exists. `type` is a's.
    Return,      ///< Returns a, or nothing.
    Unreachable, ///< Follows a call that never returns.
};

constexpr bool isPure(Op op) {
    return op <= Op::Element;
}
constexpr bool isCheck(Op op) {
    return op >= Op::CheckIndex && op <= Op::CheckSize;
}
constexpr bool isTerminator(Op op) {
    return op >= Op::Jump;
}

/// Reals take the first six, and with a NaN only Ne holds. Integers and addresses take all ten.
enum class Condition : std::uint8_t { Eq, Ne, Lt, Ge, Gt, Le, Below, AboveEq, Above, BelowEq };

/// The condition that holds exactly when this one does not. For reals that is true of Eq and Ne only.
constexpr Condition negated(Condition condition) {
    return static_cast<Condition>(static_cast<unsigned>(condition) ^ 1U);
}

/// The condition that says the same with the operands exchanged.
constexpr Condition swapped(Condition condition) {
    using enum Condition;
    constexpr Condition mirror[] = {Eq, Ne, Gt, Le, Lt, Ge, Above, BelowEq, Below, AboveEq};
    return mirror[static_cast<unsigned>(condition)];
}

/// A source line, from 1, counted on through the module's files (see Module::files). 0 is no line.
using Line = std::uint32_t;

using Operands = SmallVector<Operand, 2>;

struct Instruction {
    Op op = Op::Unreachable;
    Type type = Type::Void;
    Condition condition = Condition::Eq;
    VarId result{};
    std::int32_t offset = 0;
    /// For a Load or Store: if the address is in the heap, the part of it that is meant (a field, or the
    /// elements of one type). Accesses that name different regions never overlap. None means any part.
    RegionId region{};
    Line line = 0;
    Operands operands{};

    Operand& a() { return operands[0]; }
    Operand& b() { return operands[1]; }
    const Operand& a() const { return operands[0]; }
    const Operand& b() const { return operands[1]; }

    /// The function that a direct call names, else none.
    FunctionId callee() const { return op == Op::Call && a().isFunction() ? a().function() : FunctionId(); }
};

} // namespace floorc::tac
