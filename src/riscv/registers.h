// Registers. Numbers 0 to 31 are the machine's integer registers and 32 to 63 its real ones. The rest are
// virtual: selection makes as many as it likes, and allocation replaces them.
#pragma once

#include "base/id.h"

#include <bit>
#include <cstdint>

namespace floorc::riscv {

using Reg = Id<struct RegTag>;

constexpr std::uint32_t physicalCount = 64;
constexpr bool isPhysical(Reg reg) {
    return reg.index() < physicalCount;
}
constexpr bool isVirtual(Reg reg) {
    return reg && !isPhysical(reg);
}

/// A set of physical registers, a bit for each.
using RegisterSet = std::uint64_t;

/// Empty for anything but a physical register.
constexpr RegisterSet only(Reg reg) {
    return isPhysical(reg) ? RegisterSet{1} << reg.index() : 0;
}
constexpr RegisterSet registerRange(int first, int last) {
    return (~RegisterSet{0} >> (63 - last)) & (~RegisterSet{0} << first);
}
constexpr Reg lowest(RegisterSet set) {
    return Reg(std::countr_zero(set));
}

/// For a range-based `for` over a set.
class EachRegister {
public:
    explicit EachRegister(RegisterSet set) : set_(set) {}
    EachRegister begin() const { return *this; }
    static EachRegister end() { return EachRegister(0); }
    Reg operator*() const { return lowest(set_); }
    void operator++() { set_ &= set_ - 1; }
    bool operator==(const EachRegister&) const = default;

private:
    RegisterSet set_;
};

namespace reg {
constexpr Reg zero{0}, ra{1}, sp{2}, gp{3}, tp{4}, t1{6}, s0{8}, a0{10}, a1{11}, t6{31};
constexpr Reg fa0{42}, ft10{62}, ft11{63};
} // namespace reg

constexpr RegisterSet realRegisters = registerRange(32, 63);
constexpr RegisterSet argumentRegisters = registerRange(10, 17) | registerRange(42, 49);
constexpr RegisterSet calleeSaved =
    registerRange(8, 9) | registerRange(18, 27) | registerRange(40, 41) | registerRange(50, 59);
/// Never allocated, so that a value in memory can always be loaded and a far address always be reached.
constexpr RegisterSet scratchRegisters = only(reg::t6) | only(reg::ra) | only(reg::ft10) | only(reg::ft11);
constexpr RegisterSet fixedRegisters = only(reg::zero) | only(reg::sp) | only(reg::gp) | only(reg::tp);
constexpr RegisterSet callerSaved = ~(calleeSaved | fixedRegisters);

/// The register to take from a set when nothing else decides. Temporaries go first, then argument registers
/// from the last, which is the least often wanted, and only then those that a function has to save.
constexpr Reg preferred(RegisterSet set) {
    if (const RegisterSet temporaries = set & callerSaved & ~argumentRegisters) return lowest(temporaries);
    if (const RegisterSet arguments = set & argumentRegisters) return Reg(std::bit_width(arguments) - 1);
    return lowest(set);
}

} // namespace floorc::riscv
