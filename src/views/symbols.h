// This view draws the symbol table as the course does. It has a scope for each subprogram, inner ones first,
// with the course's frame of 12 bytes and then 4 for each parameter, local and temporary. The temporaries and
// quad numbers are those of quads.h. floorc's own frames are laid out by the back end, and differ. So do its
// static links (see lower/static_links.h).
#pragma once

#include "ast/program.h"
#include "views/listing.h"

namespace floorc::views {

/// The module is the program's, in Form::Source.
Listing symbols(const ast::Program& program, const tac::Module& module);

} // namespace floorc::views
