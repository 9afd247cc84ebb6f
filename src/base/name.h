// Interned names. Each spelling is stored once, so names compare as pointers and index vectors.
#pragma once

#include "base/arena.h"

#include <string_view>
#include <unordered_map>

namespace floorc {

class Name {
public:
    Name() = default;

    std::string_view text() const { return entry_ ? entry_->text : std::string_view(); }
    /// Below the size of the table that made this name.
    std::uint32_t index() const { return entry_->index; }
    explicit operator bool() const { return entry_ != nullptr; }
    bool operator==(const Name&) const = default;

private:
    friend class NameTable;
    struct Entry {
        std::string_view text;
        std::uint32_t index;
    };
    const Entry* entry_ = nullptr;
};

class NameTable {
public:
    Name intern(std::string_view text);
    std::size_t size() const { return names_.size(); }

private:
    Arena arena_;
    std::unordered_map<std::string_view, Name> names_;
};

} // namespace floorc
