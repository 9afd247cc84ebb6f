// No language gives indentation a meaning, but it shows what the writer meant, and a fix should keep to it.
#pragma once

#include "base/source.h"

namespace floorc {

/// The blanks at the start of the line that holds this place.
inline std::string_view indentationAt(const SourceFile& file, Location location) {
    const std::string_view line = file.text(file.rangeOfLine(file.lineAt(location)));
    return line.substr(0, line.find_first_not_of(" \t"));
}

} // namespace floorc
