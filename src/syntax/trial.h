// A trial asks how far a file gets in a grammar that may not be its own. It repairs nothing and reports
// nothing, so it costs one reading of the file.
#pragma once

#include "ast/traits.h"
#include "base/source.h"

#include <optional>

namespace floorc::syntax {

struct Grammar;

/// Where the first lexical or syntax error is, if there is one.
std::optional<Location> findFirstError(const Grammar& grammar, const ast::Traits& traits,
                                       const Sources& sources, const SourceFile& file);

} // namespace floorc::syntax
