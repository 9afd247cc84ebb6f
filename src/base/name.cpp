#include "base/name.h"

namespace floorc {

Name NameTable::intern(std::string_view text) {
    if (const auto found = names_.find(text); found != names_.end()) return found->second;
    auto* entry = arena_.make<Name::Entry>();
    *entry = {arena_.copy(text), static_cast<std::uint32_t>(names_.size())};
    Name name;
    name.entry_ = entry;
    names_.emplace(entry->text, name);
    return name;
}

} // namespace floorc
