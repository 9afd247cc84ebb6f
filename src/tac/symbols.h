// What a debugger needs to know of the source's variables. It is made only for -g at -O0, where each variable
// stays in one place, and the optimiser does not keep it true.
#pragma once

#include "tac/instruction.h"

#include <string>
#include <vector>

namespace floorc::tac {

using SourceTypeId = Id<struct SourceTypeTag>;

struct Field {
    std::string name;
    SourceTypeId type;
    std::int64_t offset = 0;
    /// If it is an array: its length, and `type` is the elements'.
    std::int64_t length = -1;
};

struct SourceType {
    enum class Kind : std::uint8_t {
        Integer,
        Real,
        Boolean,
        Char,
        Pointer,  ///< To `inner`.
        Record,   ///< With `inner`, if there is one, as its base.
        Sequence, ///< Starts with an I32 length. Its elements, of type `inner`, are at offset `size`.
        Text,     ///< As Sequence, but at `size` is the elements' address.
    };

    Kind kind = Kind::Integer;
    std::string name{};
    std::int64_t size = 0;
    SourceTypeId inner{};
    std::vector<Field> fields{};
};

struct Symbol {
    std::string name;
    SourceTypeId type; ///< No variable is a Record: such a symbol stands for that class's table of methods.
    /// The variable that holds its value; or, if `isAddress`, its fixed address or a variable holding that.
    Operand place{};
    bool isAddress = false;
    /// If it is an array: a constant or a variable, and `type` is the elements'.
    Operand length{};
    bool isParameter = false;
    /// The lines of the block that declares it, or 0 for a whole function or program.
    Line firstLine = 0;
    Line lastLine = 0;
};

} // namespace floorc::tac
