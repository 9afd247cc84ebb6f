// The back end's entry point: from a linked module to RISC-V assembly text.
#pragma once

#include "base/workers.h"
#include "tac/module.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace floorc::riscv {

enum class Target : std::uint8_t {
    Rv64, ///< RV64GC Linux, in the GNU assembler's syntax.
    Rv32, ///< RV32IMFD Linux, in the same syntax.
    Rars, ///< RV32IMFD in the RARS simulator's syntax.
};

/// The word that a module for this target must have.
constexpr tac::Type wordOf(Target target) {
    return target == Target::Rv64 ? tac::Type::I64 : tac::Type::I32;
}

/// If the module has a global of this name, a check that fails on this line passes its address instead of the
/// line. See link/places.h.
inline std::string placeName(tac::Line line) {
    return "place " + std::to_string(line);
}

struct Options {
    Target target = Target::Rv64;
    /// If set, gives the text of a source line, which is shown as a comment above that line's code in
    /// functions that are not optimised.
    std::function<std::string_view(tac::Line)> sourceLine{};
    /// If set, the text has DWARF for a debugger, which will look in this folder for source files with
    /// relative names. Not for RARS.
    std::optional<std::string> debugFolder{};
    /// If set, receives for each line of the text the source line that it came from, or 0.
    std::vector<tac::Line>* origins = nullptr;
    /// Where fewer bytes and fewer cycles conflict, the bytes count.
    bool favoursSize = false;
    Workers workers{};
};

/// The program is valid but does not fit the target's memory. `what()` is a message for its author.
class TooLarge : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Functions in Form::Plain are translated line by line, and those in Form::Ssa as well as can be. The text
/// defines `rt_globals` and `rt_NAME` for each exported function. It refers to `rt_NAME` for each external
/// function, for the routines of its checks and for failStack. Throws TooLarge.
std::string generateAssembly(const tac::Module& module, const Options& options);

} // namespace floorc::riscv
