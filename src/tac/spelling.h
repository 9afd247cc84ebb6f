// What the printer and the reader of three-address code agree on: the words, and what may go unsaid.
#pragma once

#include "tac/module.h"

#include <array>
#include <string_view>

namespace floorc::tac {

// Each table is in the order of its enumeration.
inline constexpr auto opWords = std::to_array<std::string_view>({"copy",
                                                                 "add",
                                                                 "sub",
                                                                 "mul",
                                                                 "div",
                                                                 "rem",
                                                                 "floorDiv",
                                                                 "floorRem",
                                                                 "neg",
                                                                 "and",
                                                                 "or",
                                                                 "xor",
                                                                 "shl",
                                                                 "shr",
                                                                 "sar",
                                                                 "mulHigh",
                                                                 "mulHighUnsigned",
                                                                 "compare",
                                                                 "convert",
                                                                 "element",
                                                                 "load",
                                                                 "store",
                                                                 "stackAllocate",
                                                                 "stackSave",
                                                                 "stackRestore",
                                                                 "keep",
                                                                 "call",
                                                                 "checkIndex",
                                                                 "checkNull",
                                                                 "checkDivisor",
                                                                 "checkSize",
                                                                 "jump",
                                                                 "branch",
                                                                 "switch",
                                                                 "return",
                                                                 "unreachable"});
static_assert(opWords.size() == static_cast<std::size_t>(Op::Unreachable) + 1);
inline constexpr auto typeWords = std::to_array<std::string_view>({"void", "i8", "i32", "i64", "f64", "ptr"});
inline constexpr auto conditionWords =
    std::to_array<std::string_view>({"==", "!=", "<", ">=", ">", "<=", "<u", ">=u", ">u", "<=u"});
inline constexpr auto formWords = std::to_array<std::string_view>({"source", "plain", "ssa"});
inline constexpr auto effectWords = std::to_array<std::string_view>(
    {"none", "readsArguments", "writesArguments", "allocates", "changesHeap", "stops"});

inline constexpr auto aliasWords = std::to_array<std::string_view>({"global", "reference", "copy", "outer"});

constexpr std::string_view wordFor(Alias::Kind kind) {
    return aliasWords[static_cast<std::size_t>(kind)];
}
constexpr std::string_view wordFor(Op op) {
    return opWords[static_cast<std::size_t>(op)];
}
constexpr std::string_view wordFor(Type type) {
    return typeWords[static_cast<std::size_t>(type)];
}
constexpr std::string_view wordFor(Condition condition) {
    return conditionWords[static_cast<std::size_t>(condition)];
}
constexpr std::string_view wordFor(Form form) {
    return formWords[static_cast<std::size_t>(form)];
}
constexpr std::string_view wordFor(Effect effect) {
    return effectWords[static_cast<std::size_t>(effect)];
}

/// Whether the instruction's `type` follows its mnemonic. A call's does only if it is not Void.
constexpr bool showsType(Op op) {
    return op < Op::Element || op == Op::Load || op == Op::Store || op == Op::Branch || op == Op::Switch;
}

/// The length of the name that `text` starts with: letters of any script, digits, `_`, `.` and `::`.
std::size_t nameLength(std::string_view text);

/// The type of an integer constant that is written without one as operand number `index`.
Type impliedType(const Module& module, const Function& function, const Instruction& instruction,
                 std::size_t index);

} // namespace floorc::tac
