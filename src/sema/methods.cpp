// Virtual methods. Only those that override or are overridden get a place in their class's table, and a
// family of classes with no such method has no table at all.
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

void Checker::findOverridden(Function& method) {
    // A field of the same name hides a method, but does not keep it from being overridden.
    Decl* inherited = findMember(method.owner->base, method.name.name);
    while (inherited && !inherited->is<Function>())
        inherited = findMember(inherited->owner->base, method.name.name);
    if (!inherited) return;

    auto& original = inherited->to<Function>();
    const auto agree = [](const Type* a, const Type* b) { return a == b || a->isError() || b->isError(); };
    if (!agree(method.result, original.result) ||
        !std::ranges::equal(method.parameters, original.parameters, agree, &Variable::type, &Variable::type))
        report(Code::BadOverride, method.name.range, method.name.text(), original.owner->name.text())
            .note(Code::DeclaredHere, original.name.range, program_.heading(original));
    method.overridden = &original;
    original.isOverridden = true;
}

void Checker::assignSlots() {
    for (Class* owner : basesFirst_) {
        owner->slotCount = owner->base ? owner->base->slotCount : 0;
        for (Decl* member : owner->members) {
            Function* method = member->as<Function>();
            if (method && method->overridden)
                method->slot = method->overridden->slot;
            else if (method && method->isOverridden)
                method->slot = owner->slotCount++;
        }
    }
    // An object of a subclass must also be one of its base, so a whole family has the table's address or none
    // does.
    for (auto owner = basesFirst_.rbegin(); owner != basesFirst_.rend(); ++owner) {
        (*owner)->hasTable |= (*owner)->slotCount > 0;
        if ((*owner)->base) (*owner)->base->hasTable |= (*owner)->hasTable;
    }
    for (Class* owner : basesFirst_)
        if (owner->base) owner->hasTable = owner->base->hasTable;
}

} // namespace floorc::sema
