// These two views show, as text, what the scanner and the parser made of a source.
#pragma once

#include "languages/language.h"
#include "views/listing.h"

namespace floorc::views {

/// A token a line: its place, its class and its text. The scanner's errors are reported.
Listing tokens(const languages::Language& language, const SourceFile& file, diag::Engine& diagnostics);

/// A checked program's tree, a node a line, with the type of each expression.
Listing syntaxTree(const ast::Program& program);

} // namespace floorc::views
