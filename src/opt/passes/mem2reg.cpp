// Promotion of memory to registers (mem2reg), with scalar replacement of small arrays. A slot that is only
// loaded and stored at constant offsets becomes a variable for each offset. A variable that was passed by
// reference is left as such a slot once the call has been inlined.
//
//     store [$pair], a                 first = copy a
//     store [$pair + 4], b       =>    second = copy b
//     x = load [$pair]                 x = copy first
//
// Needs: SSA form. Keeps: SSA form, by repairing it.
#include "opt/passes/passes.h"
#include "opt/support/promotion.h"
#include "opt/support/ssa_builder.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::size_t maxCells = 16;

struct Cell {
    std::int64_t offset;
    Type type;
    VarId variable{};
};

struct SlotUse {
    bool staysInMemory = false;
    std::vector<Cell> cells{};
};

std::int64_t offsetOf(const Instruction& access) {
    return access.a().value() + access.offset;
}

void noteAccess(SlotUse& use, const Instruction& access, const Module& module) {
    const std::int64_t offset = offsetOf(access);
    for (const Cell& cell : use.cells) {
        if (cell.offset == offset && cell.type == access.type) return;
        if (cell.offset < offset + module.sizeOf(access.type) &&
            offset < cell.offset + module.sizeOf(cell.type))
            use.staysInMemory = true;
    }
    if (use.cells.size() == maxCells)
        use.staysInMemory = true;
    else
        use.cells.push_back({offset, access.type});
}

IdVector<SlotId, SlotUse> findUses(const Function& function, const Module& module) {
    IdVector<SlotId, SlotUse> uses;
    for (const Slot& slot : function.slots) uses.add({.staysInMemory = slot.isDemoted});
    for (const Block& block : function.blocks) {
        forEachEscapingOperand(block, [&](Operand operand) {
            if (operand.isSlot()) uses[operand.slot()].staysInMemory = true;
        });
        for (const Instruction& it : block.code)
            if (accessesMemory(it.op) && it.a().isSlot()) noteAccess(uses[it.a().slot()], it, module);
    }
    return uses;
}

} // namespace

void promoteSlots(Function& function, const Module& module) {
    if (function.slots.empty()) return;
    IdVector<SlotId, SlotUse> uses = findUses(function, module);
    bool changed = false;
    forEachInstruction(function, [&](Instruction& access) {
        if (!accessesMemory(access.op) || !access.a().isSlot() || uses[access.a().slot()].staysInMemory)
            return;
        const SlotId slot = access.a().slot();
        Cell& cell = *std::ranges::find(uses[slot].cells, offsetOf(access), &Cell::offset);
        if (!cell.variable)
            cell.variable =
                function.variables.add({.type = valueType(cell.type), .name = function.slots[slot].name});
        accessVariable(access, function.use(cell.variable));
        changed = true;
    });
    if (changed) rebuildSsa(function);
}

} // namespace floorc::opt
