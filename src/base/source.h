// Source files and places in them. The files of a program are laid end to end, so one number names a byte of
// any of them, and one number a line.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace floorc {

/// A source of more bytes than this is refused, so there is no need to read more than one byte past it.
constexpr std::size_t maxSourceBytes = std::size_t{16} << 20;
/// How deep brackets, statements, operators and subprograms may each nest.
constexpr int maxNesting = 2000;

using Location = std::uint32_t;

/// From `begin` up to, but not including, `end`.
struct Range {
    Location begin = 0;
    Location end = 0;

    bool empty() const { return begin == end; }
    bool contains(Location location) const { return begin <= location && location < end; }
    Range atBegin() const { return {begin, begin}; }
    Range atEnd() const { return {end, end}; }
};

/// Decoded text: valid UTF-8 whose lines end in LF. Its lines and columns count from 1.
class SourceFile {
public:
    SourceFile(std::string name, std::string text, Location start, std::uint32_t firstLine);

    const std::string& name() const { return name_; }
    std::string_view text() const { return text_; }
    std::string_view text(Range range) const {
        return text().substr(range.begin - start(), range.end - range.begin);
    }
    Location start() const { return lineStarts_.front(); }
    Location end() const { return start() + static_cast<Location>(text_.size()); }
    /// The number of this file's line 1 among the lines of all files.
    std::uint32_t firstLine() const { return firstLine_; }
    std::uint32_t lineCount() const { return static_cast<std::uint32_t>(lineStarts_.size()); }

    std::uint32_t lineAt(Location location) const;
    /// In characters, not bytes.
    std::uint32_t columnAt(Location location) const;
    /// Without its line end.
    Range rangeOfLine(std::uint32_t line) const;

private:
    std::string name_;
    std::string text_;
    std::uint32_t firstLine_;
    std::vector<Location> lineStarts_;
};

class Sources {
public:
    const SourceFile& add(std::string name, std::string text);

    const std::vector<std::unique_ptr<SourceFile>>& files() const { return files_; }
    const SourceFile& fileAt(Location location) const;
    std::string_view text(Range range) const { return fileAt(range.begin).text(range); }
    /// Counted on through all the files, from 1.
    std::uint32_t lineAt(Location location) const;

private:
    std::vector<std::unique_ptr<SourceFile>> files_;
};

} // namespace floorc
