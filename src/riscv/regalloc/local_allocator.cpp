// Local register allocation, for unoptimised code. There the variables live in the frame, and a virtual
// register only holds a temporary within one block. So one backward walk is enough: a value takes a free
// register at its last use, and gives it up at its definition. If none is free, `assignOrSpill` spills it.
//
//     lw   v1, 0(sp)                    v1: t0
//     addi v2, v1, 1              =>    v2: t0
//     sw   v2, 0(sp)
//
// Needs: no virtual register live outside its block. Keeps: the instructions, which spill_code.cpp rewrites.
#include "riscv/passes.h"
#include "riscv/regalloc/allocation.h"

namespace floorc::riscv {
namespace {

class LocalAllocator {
public:
    explicit LocalAllocator(Function& function)
        : function_(function), allocation_(function), definitions_(function.registers.size()) {}

    Allocation run() {
        for (const Block& block : function_.blocks) {
            findDefinitions(block.code);
            allocate(block.code);
        }
        return std::move(allocation_);
    }

private:
    struct Definition {
        std::uint32_t callsBefore = 0;
        /// The register that a call's result arrives in.
        Reg arrival{};
    };

    void findDefinitions(const Code& code) {
        for (const Instruction& instruction : code) {
            if (instruction.op == Op::Call) ++calls_;
            if (!instruction.rd) continue;
            const bool isMove = instruction.op == Op::Mv || instruction.op == Op::Fmv;
            definitions_[instruction.rd] = {calls_, isMove ? instruction.rs1 : Reg()};
        }
    }

    void allocate(const Code& code) {
        for (auto next = code.rbegin(); next != code.rend(); ++next) {
            const Instruction& instruction = *next;
            if (isVirtual(instruction.rd)) {
                assignOrSpill(instruction.rd, {});
                if (const Location location = allocation_.placements[instruction.rd].location;
                    location.isRegister())
                    busy_ &= ~only(location.reg());
            }
            if (instruction.op == Op::Call) --calls_;
            if (hasTransfer(instruction.op))
                for (const Argument& argument : function_.transfers[instruction.imm].arguments)
                    assignOrSpill(argument.value, argument.reg);
            assignOrSpill(instruction.rs1, {});
            assignOrSpill(instruction.rs2, {});
        }
    }

    void assignOrSpill(Reg value, Reg hint) {
        if (!value || allocation_.placements[value].location) return;
        RegisterSet free = function_.allocatable(value) & ~busy_;
        if (definitions_[value].callsBefore != calls_) free &= calleeSaved;
        if (free & only(hint))
            free = only(hint);
        else if (free & only(definitions_[value].arrival))
            free = only(definitions_[value].arrival);
        allocation_.placements[value].location =
            free ? Location::of(preferred(free)) : Location::newSlot(function_.frame);
        if (free) busy_ |= only(preferred(free));
    }

    Function& function_;
    Allocation allocation_;
    IdVector<Reg, Definition> definitions_;
    RegisterSet busy_ = 0;
    std::uint32_t calls_ = 0;
};

} // namespace

Allocation allocateLocally(Function& function) {
    return LocalAllocator(function).run();
}

} // namespace floorc::riscv
