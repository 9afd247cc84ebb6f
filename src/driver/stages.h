// Takes a program through the whole compiler and keeps every stage, for --emit html.
#pragma once

#include "ast/program.h"
#include "driver/options.h"
#include "driver/toolchain.h"
#include "views/page.h"

namespace floorc::driver {

/// The program has been checked, without errors.
views::Stages recordStages(const ast::Program& program, const languages::Language& language,
                           const Options& options, const Toolchain& tools);

} // namespace floorc::driver
