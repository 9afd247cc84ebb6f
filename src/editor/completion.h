// The words that could be written at a place.
#pragma once

#include "editor/document.h"

namespace floorc::editor {

struct Completion {
    enum class Kind : std::uint8_t { Declared, Library, Keyword, Word };

    Kind kind = Kind::Word;
    std::string_view text;
    /// Only if it is Declared.
    const ast::Decl* decl = nullptr;
};

/// Each word once. The editor narrows them down by what has been typed.
std::vector<Completion> complete(const Document& document, Location cursor);

} // namespace floorc::editor
