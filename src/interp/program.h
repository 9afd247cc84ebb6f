// A module decoded for running: one flat list of steps, in which types, addresses, phis and checks are
// already worked out.
//
// The simulated memory holds the globals, then the stack, which grows upward, then the heap. A frame is a row
// of 64-bit cells (a header, the parameters, the other variables), then the slots, then whatever
// StackAllocate takes.
#pragma once

#include "tac/module.h"

#include <cstdint>
#include <string_view>
#include <vector>

namespace floorc::interp {

/// A cell of the current frame; or, if negative, the complement of an index into Program::constants.
using Place = std::int32_t;

// The header's cells.
constexpr Place callStepCell = 0;
constexpr Place callerFrameCell = 1;
/// The frame's own address, from which those of its slots are found.
constexpr Place ownFrameCell = 2;
constexpr Place firstParameterCell = 3;

/// Nothing lies below a program's first address, so an access through null is caught.
constexpr std::int64_t firstNarrowAddress = 65536;
/// The collector takes any word that is an address in the heap for a pointer. With 64 bits, neither half of
/// an address is a number that programs usually hold.
constexpr std::int64_t firstWideAddress = 0x2b5d'93c7'8400'0000;
/// With 32 bits, the heap starts no lower than this, as it does in runtime/rv32/word.s.
constexpr std::int64_t narrowHeapStart = 0x4200'0000;

// clang-format off
enum class Code : std::uint8_t {
    // r = a op b. The two runs of integer operations are in the order of tac::Op.
    Add32, Sub32, Mul32, Div32, Rem32, FloorDiv32, FloorRem32, Neg32, And32, Or32, Xor32, Shl32, Shr32, Sar32,
    MulHigh32, MulHighUnsigned32,
    Add64, Sub64, Mul64, Div64, Rem64, FloorDiv64, FloorRem64, Neg64, And64, Or64, Xor64, Shl64, Shr64, Sar64,
    MulHigh64, MulHighUnsigned64,
    AddReal, SubReal, MulReal, DivReal, NegReal,
    Copy, ToReal, Compare, CompareReal,
    Element,                   ///< r = a + b * x
    Load8, Load32, Load64,     ///< r = the value at a + x
    Store8, Store32, Store64,  ///< Writes b at a + x.
    StackAllocate, StackSave, StackRestore,
    Jump,                      ///< Goes to step r.
    IfEqual, IfLess, IfBelow, IfReal, ///< Goes to step r if the test of a and b holds, else to step x.
    Switch,                    ///< Goes to the step that number a of the b entries at lists[x] names.
    Call,                      ///< r = function a of the b places at lists[x]
    Return,
    Primitive,                 ///< r = primitive x of the frame's parameters
    Unreachable,
};
// clang-format on

struct Step {
    Code code = Code::Unreachable;
    tac::Condition condition = tac::Condition::Eq;
    /// 1 for the step that stands for an instruction of the user's program, else 0.
    std::uint8_t cost = 0;
    std::int32_t r = 0;
    Place a = 0;
    Place b = 0;
    std::int32_t x = 0;
};

struct Callee {
    std::int32_t entry = 0;
    Place cells = 0;
    /// Cells and slots together.
    std::int64_t frameBytes = 0;
};

struct Program {
    std::size_t wordBytes = 8;
    std::vector<Step> steps;
    std::vector<tac::Line> lines;
    std::vector<std::int64_t> constants;
    std::vector<std::int32_t> lists;
    IdVector<tac::FunctionId, Callee> functions;
    IdVector<tac::GlobalId, std::int64_t> globals;
    std::int64_t firstAddress = 0;
    std::int64_t globalsEnd = 0;
    /// No step names a cell beyond this, nor passes an argument there.
    Place mostCells = firstParameterCell;

    /// The value of a number or of a global's or function's address. A function's is its index plus 1.
    std::int64_t valueOf(const tac::Operand& constant) const;
};

Program decode(const tac::Module& module);

/// The exported function of this name, which must exist.
tac::FunctionId findExported(const tac::Module& module, std::string_view name);

} // namespace floorc::interp
