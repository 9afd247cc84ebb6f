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

    // The heap's other objects, whose layouts are in lower/heap_layout.h. Null is the empty string or list.
    AllocateData,   ///< As Allocate, for an object that holds no heap addresses
    AllocateArray,  ///< (I32 count, I32 elementBytes, I32 holdsPointers) -> Ptr
    JoinStrings,    ///< (Ptr, Ptr) -> Ptr
    CompareStrings, ///< (Ptr, Ptr) -> I32, below, at or above 0
    StringsEqual,   ///< (Ptr, Ptr) -> I32
    PrintString,    ///< (Ptr), and a line end after it, as for the other Print routines
    PrintBoolean,   ///< (I32)
    ReadLine,       ///< () -> Ptr
    StopWithError,  ///< ()
    OwnList, ///< (Ptr list, I32 room, I32 shape) -> Ptr to an equal list with one owner and that much room
    AppendToList,   ///< (Ptr list, Ptr more, I32 shape) -> Ptr, as OwnList, with more's elements added
    RemoveFromList, ///< (Ptr list with one owner, I32 index, I32 shape)
    ListsEqual,     ///< (Ptr, Ptr, I32 shape) -> I32
    PrintList,      ///< (Ptr, I32 shape)
    ListLength,     ///< (Ptr) -> I32
    ListPosition,   ///< (Ptr, I32 index, line) -> I32, the index as counted from the start
    AddOwners,      ///< (Ptr, I32 change)
};

std::string_view nameOf(Routine routine);

bool callsRoutine(const Module& module, const Instruction& instruction, Routine routine);

/// The routine that a failed check calls. FailNull and FailDivisor are not given the operand, which is zero.
Routine failureOf(Op check);

/// The module's declaration of a routine, added if it has none. Adding invalidates references to functions,
/// and the search is linear, so a caller that asks often keeps the answer.
FunctionId declareRoutine(Module& module, Routine routine);

} // namespace floorc::tac
