// The machines that floorc compiles for, by the names that users give them.
#pragma once

#include "riscv/back_end.h"

#include <array>
#include <string_view>

namespace floorc::pipeline {

struct Target {
    std::string_view name;
    riscv::Target machine;

    /// Whether an assembler and a linker come next. If not, the assembly is the finished product.
    bool hasTools() const { return machine != riscv::Target::Rars; }
    int wordBits() const { return riscv::wordOf(machine) == tac::Type::I64 ? 64 : 32; }
};

/// The first is the default.
inline constexpr std::array targets{
    Target{"rv64", riscv::Target::Rv64},
    Target{"rv32", riscv::Target::Rv32},
    Target{"rars", riscv::Target::Rars},
};

} // namespace floorc::pipeline
