// Promotion of globals. This looks at each global whose address is used only to load and store it. One that
// is never stored to is a constant. One that only the program's entry uses becomes a slot of that function,
// which runs once, and mem2reg then makes a variable of it.
//
//     global @limit = 10                  slot $total
//     n = load [@limit]             =>    n = copy 10
//     store [@total], n                   store [$total], n
//
// Needs: plain or SSA form. Keeps: that form and the flow graph.
#include "opt/passes/passes.h"
#include "opt/support/promotion.h"

namespace floorc::opt {
namespace {

struct GlobalUse {
    /// Used as anything but the whole of a load or store.
    bool isIrregular = false;
    bool isStored = false;
    bool isUsedBeyondEntry = false;
    Type type = Type::Void;
    SlotId slot{};
};

bool isEntry(const Function& function) {
    return function.linkage == Linkage::Exported && function.name == programEntry;
}

bool isGlobalAccess(const Instruction& instruction) {
    return accessesMemory(instruction.op) && instruction.a().isGlobal();
}

IdVector<GlobalId, GlobalUse> findUses(const Module& module) {
    IdVector<GlobalId, GlobalUse> uses(module.globals.size());
    const auto escape = [&](Operand operand) {
        if (operand.isGlobal()) uses[operand.global()].isIrregular = true;
    };
    for (GlobalId id : module.globals.ids())
        for (const Relocation& relocation : module.globals[id].relocations) {
            escape(relocation.target);
            escape(Operand::global(id));
        }
    for (const Function& function : module.functions) {
        for (const Block& block : function.blocks) forEachEscapingOperand(block, escape);
        forEachInstruction(function, [&](const Instruction& it) {
            if (!isGlobalAccess(it)) return;
            GlobalUse& use = uses[it.a().global()];
            use.isIrregular |= it.a().value() + it.offset != 0 ||
                               (use.type != Type::Void && use.type != it.type) ||
                               module.sizeOf(it.type) != module.globals[it.a().global()].size;
            use.isStored |= it.op == Op::Store;
            use.isUsedBeyondEntry |= !isEntry(function);
            use.type = it.type;
        });
    }
    return uses;
}

Operand initialValue(const Global& global, Type type) {
    std::uint64_t bits = 0;
    for (auto byte = global.bytes.rbegin(); byte != global.bytes.rend(); ++byte)
        bits = bits << 8 | static_cast<std::uint8_t>(*byte);
    return type == Type::F64 ? Operand::real(std::bit_cast<double>(bits))
                             : Operand::integer(valueType(type), static_cast<std::int64_t>(bits));
}

} // namespace

void simplifyGlobals(Module& module) {
    IdVector<GlobalId, GlobalUse> uses = findUses(module);
    for (Function& function : module.functions) {
        std::vector<Instruction> initialisers;
        forEachInstruction(function, [&](Instruction& it) {
            if (!isGlobalAccess(it) || uses[it.a().global()].isIrregular) return;
            const Global& global = module.globals[it.a().global()];
            GlobalUse& use = uses[it.a().global()];
            if (!use.isStored) {
                it = makeCopy(it.result, initialValue(global, it.type), it.line);
            } else if (!use.isUsedBeyondEntry) {
                if (!use.slot) {
                    use.slot =
                        function.slots.add({.size = global.size, .name = function.names.add(global.name)});
                    initialisers.push_back(
                        {.op = Op::Store,
                         .type = it.type,
                         .line = function.line,
                         .operands = {Operand::slot(use.slot), initialValue(global, it.type)}});
                }
                it.a() = Operand::slot(use.slot);
                it.offset = 0;
            }
        });
        if (initialisers.empty()) continue;
        std::vector<Instruction>& code = function.blocks[entryBlock].code;
        code.insert(code.begin(), initialisers.begin(), initialisers.end());
    }
}

} // namespace floorc::opt
