// Layout gives each field its offset in an object, and each virtual method its slot in the table of methods
// (the vtable). Only a method that overrides or is overridden gets a slot, and a family of classes with no
// such method has no table at all.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// Each class must come after its base.
void layOutClasses(Context& context, std::span<ast::Class* const> basesFirst);
/// Adds the variable to a total, and reports the one that takes the total past what the target can address.
void checkFitsTarget(Context& context, const ast::Variable& variable, std::int64_t& total,
                     std::string_view what);

} // namespace floorc::sema
