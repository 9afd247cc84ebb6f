// Global dead-code elimination. The functions and globals that no exported function can reach are dropped,
// and so are the slots that their function does not use. What is left is renumbered.
//
//     function @spare() { ... }
//     function @helper() { ... }     =>    function @helper() { ... }
//     exported function @program()         exported function @program()
//         call @helper()                       call @helper()
//
// Needs: any form. Keeps: that form, but not the ids of functions, globals and slots.
#include "opt/passes/passes.h"

namespace floorc::opt {
namespace {

template <class Visit>
void forEachReference(Function& function, const Visit& visit) {
    for (Block& block : function.blocks) forEachOperand(block, visit);
}

template <class Visit>
void forEachReference(Global& global, const Visit& visit) {
    for (Relocation& relocation : global.relocations) visit(relocation.target);
}

} // namespace

void dropUnused(Module& module) {
    IdVector<FunctionId, bool> usedFunctions(module.functions.size());
    IdVector<GlobalId, bool> usedGlobals(module.globals.size());
    std::vector<Operand> work;
    const auto mark = [&](const Operand& operand) {
        if (!operand.isFunction() && !operand.isGlobal()) return;
        auto used = operand.isGlobal() ? usedGlobals[operand.global()] : usedFunctions[operand.function()];
        if (!used) work.push_back(operand);
        used = true;
    };
    for (FunctionId id : module.functions.ids())
        if (module.functions[id].linkage == Linkage::Exported) mark(Operand::function(id));
    while (!work.empty()) {
        const Operand item = work.back();
        work.pop_back();
        if (item.isGlobal())
            forEachReference(module.globals[item.global()], mark);
        else
            forEachReference(module.functions[item.function()], mark);
    }

    const std::size_t itemsBefore = module.functions.size() + module.globals.size();
    const auto functionIds = keepMarked(module.functions, usedFunctions);
    const auto globalIds = keepMarked(module.globals, usedGlobals);
    const auto renumber = [&](Operand& operand) {
        if (operand.isFunction()) operand = Operand::function(functionIds[operand.function()]);
        if (operand.isGlobal()) operand = Operand::global(globalIds[operand.global()], operand.value());
    };
    const bool hasDropped = module.functions.size() + module.globals.size() < itemsBefore;
    for (Function& function : module.functions) {
        if (hasDropped) forEachReference(function, renumber);
        dropUnusedSlots(function);
    }
    for (Global& global : module.globals) forEachReference(global, renumber);
}

} // namespace floorc::opt
