// What an editor shows for a declaration.
#pragma once

#include "ast/program.h"

#include <string>

namespace floorc::editor {

enum class NameKind : std::uint8_t { Variable, Parameter, Field, Function, Method, Class };

NameKind kindOf(const ast::Decl& decl);

/// The declaration in one line, with the language's own words for types.
std::string describe(const ast::Decl& decl, const ast::Program& program);

/// What it is and what it belongs to, such as "parameter of f".
std::string describeRole(const ast::Decl& decl);

} // namespace floorc::editor
