// Finds the quads in a text that a student's compiler wrote, and splits each into its fields. Nothing here
// knows the source program.
#pragma once

#include "judge/execution.h"

#include <string_view>

namespace floorc::judge::quads {

/// What a quad does, however its operator is spelled.
enum class Operator : std::uint8_t {
    Unknown,
    BeginBlock,
    EndBlock,
    Halt,
    Assign,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    GreaterOrEqual,
    Greater,
    LessOrEqual,
    Jump,
    JumpIfTrue,
    JumpIfFalse,
    Input,
    Output,
    Parameter,
    Call,
    Return,
};

constexpr bool isArithmetic(Operator op) {
    return op >= Operator::Add && op <= Operator::Remainder;
}
constexpr bool isRelation(Operator op) {
    return op >= Operator::Equal && op <= Operator::LessOrEqual;
}

struct Quad {
    /// The line of the text, from 1, and what it says.
    int line = 0;
    std::string text{};
    std::int64_t label = 0;
    Operator op = Operator::Unknown;
    std::string spelling{};
    /// The fields after the operator. There are at least three, and an unused one is empty.
    std::vector<std::string> fields{};

    /// The fields that are in use. Compilers differ in which they leave empty, but not in the order.
    std::vector<std::string> operands() const;
    Place place() const { return {.line = line, .text = text}; }
};

/// The quads from a `begin_block` to its `end_block`, without those of any block between them.
struct QuadBlock {
    std::string name{};
    /// Indexes into Listing::quads.
    std::vector<std::size_t> quads{};
    bool isClosed = false;
    bool halts = false;
};

/// Thrown where the meaning of a listing is not certain.
struct Doubt {
    std::string reason{};
    std::optional<Place> place{};
};

struct Listing {
    std::vector<Quad> quads{};
    /// In the order in which they begin.
    std::vector<QuadBlock> blocks{};
    /// The first reason not to trust what was read.
    std::optional<Doubt> doubt{};
};

Listing readListing(std::string_view bytes);

/// The value of a text that is all digits, if it is not too long.
std::optional<std::int64_t> numberIn(std::string_view text);
/// Such as `T_1`, `t@1` or `$1`.
bool looksTemporary(std::string_view name);
std::string inLowerCase(std::string_view text);

} // namespace floorc::judge::quads
