#include "opt/analysis/loop_memory.h"

#include <algorithm>

namespace floorc::opt {

LoopMemory::LoopMemory(const LoopView& loop, const Definitions& definitions, const Memory& memory) {
    constexpr std::size_t maxSites = 96;
    for (BlockId id : loop.blocks) {
        const std::vector<Instruction>& code = definitions.function().blocks[id].code;
        for (std::size_t i = 0; i < code.size(); ++i) {
            if (accessesMemory(code[i].op) && sites_.size() < maxSites) {
                sites_.push_back({id, i, code[i].op == Op::Store, memory.access(code[i], definitions)});
            } else if (!isPure(code[i].op)) {
                const Effects effects = memory.effects(code[i]);
                others_.reads |= effects.reads;
                others_.writes |= effects.writes;
            }
        }
    }
}

bool LoopMemory::mayWrite(const Locations& locations) const {
    return mayWrite(Access{.locations = locations});
}

bool LoopMemory::mayWrite(const Access& access) const {
    return overlap(others_.writes, access.locations) ||
           std::any_of(sites_.begin(), sites_.end(),
                       [&](const Site& site) { return site.isStore && site.access.mayOverlap(access); });
}

bool LoopMemory::isOnlyWayTo(const Access& access) const {
    return !overlap(others_.reads | others_.writes, access.locations) &&
           std::all_of(sites_.begin(), sites_.end(), [&](const Site& site) {
               return site.access.isSameAs(access) || !site.access.mayOverlap(access);
           });
}

void FirstIteration::step(BlockId block, const Instruction& instruction) {
    if (isCheck(instruction.op) || instruction.op == Op::Call || instruction.op == Op::StackAllocate)
        mayHaveStopped_ = true;
    if (!isTerminator(instruction.op)) return;
    const FlowGraph& graph = nest_.graph();
    for (BlockId next : graph.successors(block))
        if (!loop_.contains(next) || graph.position(next) <= graph.position(block)) mayHaveStopped_ = true;
}

ValidAddresses::ValidAddresses(const Module& module, const Function& function, const Dominators& dominators)
    : module_(module), function_(function), dominators_(dominators), evidence_(function.variables.size()) {
    constexpr std::uint8_t maxEvidence = 32;
    IdVector<VarId, std::uint8_t> count(function.variables.size());
    for (BlockId id : dominators.preorder())
        for (const Instruction& it : function.blocks[id].code)
            if (accessesMemory(it.op) && it.a().isVariable() && count[it.a().var()] < maxEvidence) {
                ++count[it.a().var()];
                evidence_.add(it.a().var(), {id, it.offset, it.type});
            }
}

bool ValidAddresses::isValid(const Instruction& instruction, BlockId block) const {
    const Operand address = instruction.a();
    if (address.isGlobal() || address.isSlot()) {
        const std::int64_t size = address.isGlobal() ? module_.globals[address.global()].size
                                                     : function_.slots[address.slot()].size;
        const std::int64_t offset = address.value() + instruction.offset;
        return offset >= 0 && offset + module_.sizeOf(instruction.type) <= size;
    }
    if (!address.isVariable()) return false;
    for (const Evidence evidence : evidence_[address.var()])
        if (evidence.offset == instruction.offset && evidence.type == instruction.type &&
            dominators_.dominates(evidence.block, block))
            return true;
    return false;
}

} // namespace floorc::opt
