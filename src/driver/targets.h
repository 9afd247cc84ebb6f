// The machines that floorc compiles for, and what their tools are told.
#pragma once

#include "riscv/back_end.h"

#include <array>
#include <string_view>

namespace floorc::driver {

struct Target {
    std::string_view name;
    riscv::Target machine;
    // Empty for a target whose assembly is the finished product.
    std::string_view architecture{};
    std::string_view abi{};
    std::string_view linkerEmulation{};
    std::string_view emulator{};

    bool hasTools() const { return !emulator.empty(); }
};

/// The first is the default.
inline constexpr std::array targets{
    Target{"rv64", riscv::Target::Rv64, "rv64gc", "lp64d", "elf64lriscv", "qemu-riscv64"},
    Target{"rv32", riscv::Target::Rv32, "rv32imfd", "ilp32d", "elf32lriscv", "qemu-riscv32"},
    Target{"rars", riscv::Target::Rars},
};

} // namespace floorc::driver
