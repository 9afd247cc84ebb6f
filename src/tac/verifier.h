// Checks that a module keeps the rules of instruction.h and module.h: ids, types, terminators, phis, and in
// Form::Ssa that each definition dominates its uses. It takes linear time, and ignores unreachable blocks.
#pragma once

#include "tac/module.h"

#include <optional>
#include <string>
#include <string_view>

namespace floorc::tac {

/// The first rule that is broken, and where.
std::optional<std::string> findFault(const Module& module);

/// A fault is an internal error, which names the stage that has just run.
void verify(const Module& module, std::string_view stage);

} // namespace floorc::tac
