// This view gives the course's quads, which are Form::Source laid out in one numbered list, in the textbook's
// spelling. Nothing is translated a second time. A jump to the next block is left out, a branch becomes a
// relation and a jump, and a call becomes its `par` quads and a `call`. The backpatching that a student would
// do on quads has been done on the TAC (see lower/emitter.h).
#pragma once

#include "ast/traits.h"
#include "views/listing.h"

#include <array>
#include <string>
#include <vector>

namespace floorc::views {

struct Quad {
    enum class Kind : std::uint8_t {
        BeginBlock,
        EndBlock, ///< Reaching it returns, with 0 if the function has a result.
        Halt,
        Operation, ///< `instruction`, on x and y into z. A negation is 0 - y.
        Relation,  ///< Goes to `target` if `instruction`'s condition holds for x and y.
        Jump,
        In,        ///< Reads x.
        Out,       ///< Prints x.
        Parameter, ///< Passes x to the call that follows, or with Mode::Result takes its result in x.
        Call,      ///< Of the function x. `instruction` has all the operands.
        Return,    ///< With x, if there is one.
    };
    enum class Mode : std::uint8_t { Value, Reference, Copy, Result };

    Kind kind = Kind::Jump;
    tac::FunctionId function;
    /// What it was made from. None for the beginning and end of a block and for Halt.
    const tac::Instruction* instruction = nullptr;
    tac::Operand x{};
    tac::Operand y{};
    tac::Operand z{};
    /// The number of a quad, from 1.
    std::size_t target = 0;
    Mode mode = Mode::Value;
    /// The run-time checks that the listing does not show: check instructions, and calls of CheckRange.
    std::vector<const tac::Instruction*> checksBefore{};
    std::vector<const tac::Instruction*> checksAfter{};
    /// As it is listed: the operator, x, y and z.
    std::array<std::string, 4> fields{};
};

/// One function's part of the listing.
struct QuadBlock {
    tac::FunctionId function;
    /// The number of its begin_block.
    std::size_t firstQuad = 0;
    /// Each variable's name. A temporary that no quad shows has none.
    IdVector<tac::VarId, std::string> names{};
    /// In the order of their numbers.
    std::vector<tac::VarId> temporaries{};
};

struct Quads {
    /// Quad number n is list[n - 1].
    std::vector<Quad> list;
    /// Inner functions come before the one around them, and the program's entry last.
    std::vector<QuadBlock> blocks;
};

/// Of a module in Form::Source, which must outlive the result.
Quads makeQuads(const tac::Module& module, const ast::Signs& signs);

/// "N : op , x , y , z"
std::string textOf(const Quads& quads, std::size_t number);
/// The source line that it came from, or 0.
tac::Line lineOf(const tac::Module& module, const Quad& quad);
/// A line for each quad.
Listing quads(const tac::Module& module, const ast::Signs& signs);

} // namespace floorc::views
