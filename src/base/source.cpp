#include "base/source.h"

#include "base/unicode.h"

#include <algorithm>

namespace floorc {

SourceFile::SourceFile(std::string name, std::string text, Location start, std::uint32_t firstLine)
    : name_(std::move(name)), text_(std::move(text)), firstLine_(firstLine), lineStarts_{start} {
    for (auto at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1))
        lineStarts_.push_back(start + static_cast<Location>(at) + 1);
}

std::uint32_t SourceFile::lineAt(Location location) const {
    return static_cast<std::uint32_t>(std::ranges::upper_bound(lineStarts_, location) - lineStarts_.begin());
}

std::uint32_t SourceFile::columnAt(Location location) const {
    const Location lineStart = lineStarts_[lineAt(location) - 1];
    return static_cast<std::uint32_t>(countCharacters(text({lineStart, location}))) + 1;
}

Range SourceFile::rangeOfLine(std::uint32_t line) const {
    return {lineStarts_[line - 1], line < lineCount() ? lineStarts_[line] - 1 : end()};
}

const SourceFile& Sources::add(std::string name, std::string text) {
    const SourceFile* last = files_.empty() ? nullptr : files_.back().get();
    // The gap gives the end of each file a location of its own.
    const Location start = last ? last->end() + 1 : 0;
    const std::uint32_t firstLine = last ? last->firstLine() + last->lineCount() : 1;
    return *files_.emplace_back(
        std::make_unique<SourceFile>(std::move(name), std::move(text), start, firstLine));
}

const SourceFile& Sources::fileAt(Location location) const {
    return **std::ranges::partition_point(files_, [&](const auto& file) { return file->end() < location; });
}

std::uint32_t Sources::lineAt(Location location) const {
    const SourceFile& file = fileAt(location);
    return file.firstLine() + file.lineAt(location) - 1;
}

} // namespace floorc
