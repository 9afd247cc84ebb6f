// Renaming. The new text is checked before it is offered, so a renaming never changes what a program does.
#pragma once

#include "editor/document.h"

#include <stdexcept>

namespace floorc::editor {

/// What was asked cannot be done. `what()` tells the user why.
class Refusal : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Every mention of the same thing as this one, in source order.
std::vector<Mention> mentionsLike(const Document& document, const Mention& mention);

/// The places to write the new name in. Throws Refusal.
std::vector<Range> rename(const Document& document, Location cursor, std::string_view newName);

} // namespace floorc::editor
