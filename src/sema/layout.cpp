// A class starts from the layout of its base, and adds its own fields and methods after those.
#include "sema/layout.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

void assignSlots(std::span<Class* const> basesFirst) {
    for (Class* owner : basesFirst) {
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
    for (auto owner = basesFirst.rbegin(); owner != basesFirst.rend(); ++owner) {
        (*owner)->hasTable |= (*owner)->slotCount > 0;
        if ((*owner)->base) (*owner)->base->hasTable |= (*owner)->hasTable;
    }
    for (Class* owner : basesFirst)
        if (owner->base) owner->hasTable = owner->base->hasTable;
}

/// A field is aligned to its size, and a base's fields come first, so an object is also an object of its
/// base.
void layOut(Context& context, Class& owner) {
    owner.size = owner.base ? owner.base->size : owner.hasTable ? context.program.settings.wordBits / 8 : 0;
    owner.holdsPointers = owner.base && owner.base->holdsPointers;
    for (Decl* member : owner.members) {
        Variable* field = member->as<Variable>();
        if (!field) continue;
        const Type* held = field->type->isArray() ? field->type->element : field->type;
        const int alignment = context.program.sizeOf(held);
        owner.holdsPointers |= held->isInHeap();
        owner.size = (owner.size + alignment - 1) / alignment * alignment;
        field->offset = static_cast<std::int32_t>(owner.size);
        checkFitsTarget(context, *field, owner.size, "an object");
    }
}

} // namespace

void layOutClasses(Context& context, std::span<Class* const> basesFirst) {
    assignSlots(basesFirst);
    for (Class* owner : basesFirst) layOut(context, *owner);
}

void checkFitsTarget(Context& context, const Variable& variable, std::int64_t& total, std::string_view what) {
    // Code reaches static data and fields by signed 32-bit offsets, and needs some of that room itself.
    const std::int64_t limit = context.program.settings.wordBits == 64 ? 2'000'000'000 : 1'000'000'000;
    const bool didFit = total <= limit;
    total += context.program.sizeOf(variable);
    if (didFit && total > limit)
        context.report(Code::TooLargeForTarget, variable.range, variable.name.text(), what, limit,
                       context.program.settings.target);
}

} // namespace floorc::sema
