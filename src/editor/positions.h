// An editor counts lines from 0, and columns in the UTF-16 units of the text as it has it. floorc counts the
// bytes of the decoded text, in which a letter and its accent may have become one character.
#pragma once

#include "base/source.h"

#include <string_view>
#include <vector>

namespace floorc::editor {

struct Position {
    std::uint32_t line = 0;
    std::uint32_t column = 0;
};

class Positions {
public:
    /// `file` is what `text` was decoded to. Both must outlive this.
    Positions(std::string_view text, const SourceFile& file);

    Position positionOf(Location location) const;
    /// A position beyond the end of its line or of the file means that end.
    Location locationOf(Position position) const;

private:
    /// A place between two letters, in both ways of counting.
    struct Boundary {
        std::uint32_t bytes = 0;
        std::uint32_t units = 0;
    };

    /// Empty for a line of ASCII, where the two counts agree.
    static std::vector<Boundary> boundariesOf(std::string_view line);

    const SourceFile& file_;
    std::vector<std::vector<Boundary>> lines_;
};

} // namespace floorc::editor
