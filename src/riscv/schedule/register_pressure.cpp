#include "riscv/schedule/register_pressure.h"

namespace floorc::riscv {

template <class Visit>
void RegisterPressure::forEachOperand(const Instruction& instruction, Visit visit) const {
    visit(instruction.rs1);
    visit(instruction.rs2);
    if (hasTransfer(instruction.op))
        for (const Argument& argument : function_.transfers[instruction.imm].arguments) visit(argument.value);
}

RegisterPressure::RegisterPressure(const Function& function, const ControlFlow& flow)
    : function_(function), flow_(flow), values_(function.registers.size()), live_(flow.loops.size() + 1) {
    findDefinitions();
    for (BlockId id : flow.loops.order()) {
        const std::uint32_t loop = loopOf(id);
        for (const Instruction& instruction : function.blocks[id].code)
            forEachOperand(instruction, [&](Reg reg) { countUse(reg, loop); });
        for (const EdgeCopy& copy : function.blocks[id].copies) countUse(copy.value, loop);
    }
    for (const Argument& parameter : function.parameters) define(parameter.value);
}

std::uint32_t RegisterPressure::loopOf(BlockId block) const {
    const LoopId loop = flow_.loops.of(block);
    return loop ? loop.index() + 1 : 0;
}

void RegisterPressure::findDefinitions() {
    if (flow_.loops.size() == 0) return;
    for (BlockId id : flow_.loops.order()) {
        const std::uint32_t loop = loopOf(id);
        for (const Instruction& instruction : function_.blocks[id].code)
            if (isVirtual(instruction.rd)) values_[instruction.rd].loop = loop;
        for (const EdgeCopy& copy : function_.blocks[id].copies) values_[copy.result].loop = loopOf(copy.to);
    }
}

void RegisterPressure::countUse(Reg reg, std::uint32_t loop) {
    if (!isVirtual(reg) || function_.isUnplaced(reg)) return;
    Value& value = values_[reg];
    ++value.usesLeft;
    if (loop != 0 && value.loop != loop && std::exchange(value.countedIn, loop) != loop)
        ++live_[loop][kindOf(reg)];
}

void RegisterPressure::enter(BlockId block) {
    loop_ = loopOf(block);
    const auto predecessors = flow_.graph.predecessors(block);
    if (predecessors.empty()) return;
    for (const EdgeCopy& copy : function_.blocks[predecessors.front()].copies)
        if (copy.to == block) define(copy.result);
}

void RegisterPressure::pass(const Instruction& instruction) {
    forEachOperand(instruction, [&](Reg reg) { use(reg); });
    define(instruction.rd);
}

void RegisterPressure::leave(BlockId block) {
    for (const EdgeCopy& copy : function_.blocks[block].copies) use(copy.value);
}

Pressure RegisterPressure::now() const {
    return live_[loop_];
}

void RegisterPressure::define(Reg reg) {
    if (!isVirtual(reg) || values_[reg].usesLeft <= 0) return;
    if (!std::exchange(values_[reg].isLive, true)) ++live_[values_[reg].loop][kindOf(reg)];
}

void RegisterPressure::use(Reg reg) {
    if (!isVirtual(reg)) return;
    Value& value = values_[reg];
    if (--value.usesLeft == 0 && std::exchange(value.isLive, false)) --live_[value.loop][kindOf(reg)];
}

} // namespace floorc::riscv
