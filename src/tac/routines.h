// The runtime's routines as compiled code sees them: external functions, which runtime/ defines under the
// same names. The runtime's own integers are all words, and an I32 or a Ptr is passed to it as the word that
// holds it.
#pragma once

#include "tac/module.h"

#include <string_view>

namespace floorc::tac {

/// A routine that can fail takes the Line to report, an I32, as its last argument.
enum class Routine : std::uint8_t {
    WriteInteger, ///< (word value)
    WriteBoolean, ///< (I32 value)
    WriteChar,    ///< (I32 byte)
    WriteReal,    ///< (F64 value)
    WriteString,  ///< (Ptr array, I32 length)
    ReadInteger,  ///< (line) -> I32
    ReadBoolean,  ///< (line) -> I32
    ReadChar,     ///< () -> I32
    ReadReal,     ///< (line) -> F64
    ReadString,   ///< (I32 size, Ptr array, I32 length)
    Allocate,     ///< (word bytes) -> Ptr to a cleared heap object, aligned to 8, at an address of its own
    FillBytes,    ///< (Ptr start, word bytes, I32 byte)
    CopyBytes,    ///< (Ptr to, Ptr from, word bytes), which do not overlap
    FailIndex,    ///< (I32 index, I32 length, line)
    FailNull,     ///< (line)
    FailDivisor,  ///< (line)
    FailSize,     ///< (I32 size, line)
    FailNoResult, ///< (line)
    FailStack,    ///< ()
    PrintInteger, ///< (word value), and a line end after it
    ReadWord,     ///< (line) -> word
    CheckRange,   ///< (I32 value, I32 limit, line): fails unless -limit <= value <= limit
};

std::string_view nameOf(Routine routine);

/// The routine that a failed check calls. FailNull and FailDivisor are not given the operand, which is zero.
Routine failureOf(Op check);

/// The module's declaration of a routine, added if it has none. Adding invalidates references to functions,
/// and the search is linear, so a caller that asks often keeps the answer.
FunctionId declareRoutine(Module& module, Routine routine);

} // namespace floorc::tac
