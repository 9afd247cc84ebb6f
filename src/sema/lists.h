// A list has a few built-in methods, such as `a.push(x)`, whose types follow from the type of its elements.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// The list and the arguments have been checked.
const ast::Type* typeOfListOperation(Context& context, ast::ListOperation& operation);

} // namespace floorc::sema
