// The entries of catalogue.def become a table here, which is indexed by a message's code.
#include "diag/catalogue.h"

#include <algorithm>

namespace floorc::diag {

std::span<const Entry> catalogue() {
    static constexpr Entry entries[] = {
#define ERROR(code, text) {Entry::Level::Error, #code, "", text},
#define WARNING(code, name, text) {Entry::Level::Warning, #code, name, text},
#define TOLERATED(code, name, text) {Entry::Level::Tolerated, #code, name, text},
#define NOTE(code, text) {Entry::Level::Note, #code, "", text},
#include "diag/catalogue.def"
    };
    return entries;
}

std::vector<std::string_view> warningNames() {
    std::vector<std::string_view> names;
    for (const Entry& entry : catalogue())
        if (!entry.warningName.empty()) names.push_back(entry.warningName);
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

} // namespace floorc::diag
