// Virtual calls. The whole program is known, so a call that only one method can answer, among the classes
// that some `new` names, is direct (rapid type analysis, after Bacon and Sweeney). The rest go through a
// table.
#include "lower/module_builder.h"

namespace floorc::lower {

using tac::Operand;

namespace {

template <class Action>
void forEachVirtual(const ast::Class& owner, Action action) {
    for (const ast::Decl* member : owner.members)
        if (const auto* method = member->as<ast::Function>(); method && method->slot >= 0) action(*method);
}

} // namespace

/// `method` is the one that the receiver's own class has or inherits.
const ast::Function* ModuleBuilder::onlyTarget(const ast::Class& receiver, const ast::Function& method) {
    const auto [known, isNew] = onlyTargets_.try_emplace({receiver.id, method.slot});
    if (!isNew) return known->second;

    const ast::Function* found = nullptr;
    std::vector<std::pair<const ast::Class*, const ast::Function*>> work{{&receiver, &method}};
    while (!work.empty()) {
        const ast::Class& owner = *work.back().first;
        const ast::Function* target = work.back().second;
        work.pop_back();
        forEachVirtual(owner,
                       [&](const ast::Function& own) { target = own.slot == method.slot ? &own : target; });
        if (owner.isInstantiated && found && found != target) return nullptr;
        if (owner.isInstantiated) found = target;
        for (const ast::Class* subclass : owner.subclasses) work.emplace_back(subclass, target);
    }
    // With no object to call it on, the receiver is null and any target will do.
    return known->second = found ? found : &method;
}

Operand ModuleBuilder::tableOf(const ast::Class& owner) {
    tac::GlobalId& id = tables_[owner.id];
    if (id) return Operand::global(id);
    const int word = module.sizeOf(module.word);
    std::vector<tac::Relocation> slots(owner.slotCount);
    for (const ast::Class* step = &owner; step; step = step->base) {
        forEachVirtual(*step, [&](const ast::Function& method) {
            if (!slots[method.slot].target)
                slots[method.slot] = {method.slot * word, Operand::function(idOf(method))};
        });
    }
    id = module.globals.add({.name = std::string(owner.name.text()) + ".methods",
                             .size = std::max(owner.slotCount, 1) * word,
                             .alignment = word,
                             .relocations = std::move(slots)});
    return Operand::global(id);
}

tac::RegionId ModuleBuilder::tableRegion() {
    if (!tableRegion_) tableRegion_ = module.regions.add("methods");
    return tableRegion_;
}

} // namespace floorc::lower
