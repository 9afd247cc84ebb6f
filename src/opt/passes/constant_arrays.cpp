// A local array that is filled with constants and then only read is a table. It becomes a global, which is
// filled when the program is loaded and not on each call.
//
//     store [$days], 31                         global @days: 31, 28
//     store [$days + 4], 28               =>
//     p = element $days, month * 4              p = element @days, month * 4
//
// Needs: SSA form. Keeps: SSA form and the flow graph.
#include "opt/analysis/definitions.h"
#include "opt/passes/passes.h"
#include "tac/flow.h"
#include "tac/routines.h"

#include <algorithm>

namespace floorc::opt {
namespace {

/// In bytes. A larger array that is mostly zeros would only swell the program's file.
constexpr std::int64_t maxSize = 1024;

struct Table {
    bool isConstant = true;
    bool isRead = false;
    /// The one block that fills it.
    BlockId filledIn{};
    std::string bytes{};
};

class TableFinder {
public:
    TableFinder(const Module& module, Function& function)
        : module_(module), function_(function), definitions_(function), flow_(function) {
        for (const Slot& slot : function.slots)
            tables_.add({.isConstant = slot.size <= maxSize && !slot.isDemoted});
    }

    IdVector<SlotId, Table> run() {
        for (BlockId id : graph_.order()) {
            for (const Phi& phi : function_.blocks[id].phis)
                for (const PhiInput& input : phi.inputs) escape(input.value);
            for (const Instruction& instruction : function_.blocks[id].code) visit(id, instruction);
        }
        return std::move(tables_);
    }

private:
    Table* tableAt(Operand address) {
        if (const Instruction* element = definitions_.instruction(address, Op::Element))
            address = element->a();
        return address.isSlot() ? &tables_[address.slot()] : nullptr;
    }

    void escape(Operand operand) {
        if (Table* table = tableAt(operand)) table->isConstant = false;
    }

    void visit(BlockId block, const Instruction& it) {
        if (it.op == Op::Element && it.a().isSlot()) return;
        if (it.op == Op::Load) {
            read(block, it.a());
        } else if (it.op == Op::Store && it.a().isSlot() && it.b().isNumber()) {
            const auto bits = static_cast<std::uint64_t>(it.b().value());
            for (int i = 0; i < module_.sizeOf(it.type); ++i)
                write(block, it.a().slot(), it.a().value() + it.offset + i,
                      static_cast<char>(bits >> (8 * i)));
        } else if (clearsSlot(it)) {
            for (std::int64_t i = 0; i < it.operands[2].value(); ++i)
                write(block, it.operands[1].slot(), it.operands[1].value() + i, 0);
        } else {
            for (Operand operand : it.operands) escape(operand);
        }
    }

    bool clearsSlot(const Instruction& it) const {
        return callsRoutine(module_, it, Routine::FillBytes) && it.operands[1].isSlot() &&
               it.operands[2].isInteger() && it.operands[2].value() <= maxSize && it.operands[3].isInteger(0);
    }

    void read(BlockId block, Operand address) {
        Table* table = tableAt(address);
        if (!table) return;
        table->isRead = true;
        table->isConstant &= table->filledIn && dominators_.dominates(table->filledIn, block);
    }

    void write(BlockId block, SlotId slot, std::int64_t offset, char byte) {
        Table& table = tables_[slot];
        const std::int64_t size = function_.slots[slot].size;
        table.isConstant &=
            !table.isRead && (!table.filledIn || table.filledIn == block) && 0 <= offset && offset < size;
        if (!table.isConstant) return;
        table.filledIn = block;
        table.bytes.resize(static_cast<std::size_t>(size));
        table.bytes[static_cast<std::size_t>(offset)] = byte;
    }

    const Module& module_;
    const Function& function_;
    const Definitions definitions_;
    const Flow flow_;
    const FlowGraph& graph_ = flow_.graph();
    const Dominators& dominators_ = flow_.dominators();
    IdVector<SlotId, Table> tables_;
};

void makeTablesGlobal(Module& module, Function& function) {
    const IdVector<SlotId, Table> tables = TableFinder(module, function).run();
    IdVector<SlotId, GlobalId> globals(tables.size());
    for (SlotId id : tables.ids()) {
        if (!tables[id].isConstant || !tables[id].isRead) continue;
        const Slot& slot = function.slots[id];
        globals[id] = module.globals.add({.name = slot.name ? function.names[slot.name] : "table",
                                          .size = slot.size,
                                          .alignment = 8,
                                          .bytes = tables[id].bytes});
    }
    forEachInstruction(function, [&](Instruction& it) {
        const auto isTable = [&](Operand operand) { return operand.isSlot() && globals[operand.slot()]; };
        if (std::ranges::none_of(it.operands, isTable)) return;
        if (it.op == Op::Load || it.op == Op::Element)
            it.a() = Operand::global(globals[it.a().slot()], it.a().value());
        else
            discard(it);
    });
    sweep(function);
    dropUnusedSlots(function);
}

} // namespace

void moveConstantArrays(Module& module) {
    for (Function& function : module.functions)
        if (!function.slots.empty() && !function.inRuntime) makeTablesGlobal(module, function);
}

} // namespace floorc::opt
