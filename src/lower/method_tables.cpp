// A table is filled from the class and then its bases, so an override wins. The targets of a call are sought
// among the subclasses.
#include "lower/method_tables.h"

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
const ast::Function* MethodTables::onlyTarget(const ast::Class& receiver, const ast::Function& method) {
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

Operand MethodTables::tableOf(const ast::Class& owner) {
    tac::GlobalId& id = tables_[owner.id];
    if (id) return Operand::global(id);
    const int word = module_.sizeOf(module_.word);
    std::vector<tac::Relocation> slots(owner.slotCount);
    for (const ast::Class* step = &owner; step; step = step->base) {
        forEachVirtual(*step, [&](const ast::Function& method) {
            if (!slots[method.slot].target)
                slots[method.slot] = {method.slot * word, Operand::function(ModuleBuilder::idOf(method))};
        });
    }
    id = module_.globals.add({.name = std::string(owner.name.text()) + ".methods",
                              .size = std::max(owner.slotCount, 1) * word,
                              .alignment = word,
                              .relocations = std::move(slots)});
    return Operand::global(id);
}

tac::RegionId MethodTables::region() {
    if (!region_) region_ = module_.regions.add("methods");
    return region_;
}

} // namespace floorc::lower
