#include "link/excerpt.h"

#include "base/internal_error.h"
#include "tac/reader.h"

#include <algorithm>

namespace floorc::link {

Excerpt::Excerpt(const Edition& edition, std::span<const std::string> wanted)
    : edition_(&edition), isAdded_(edition.declarations.size()) {
    const auto nameOf = [&](const Declaration& declaration) { return edition.nameOf(declaration); };
    for (const std::string_view name : wanted) {
        const auto found = std::ranges::find(edition.declarations, name, nameOf);
        if (found == edition.declarations.end())
            internalError("the runtime has no routine '" + std::string(name) + "'");
        add(*found);
    }
}

void Excerpt::add(const Declaration& declaration) {
    const std::size_t index = &declaration - edition_->declarations.data();
    if (isAdded_[index]) return;
    isAdded_[index] = true;
    declarations_.push_back(&declaration);
    for (const DeclarationIndex used : edition_->usesOf(declaration)) add(edition_->declarations[used]);
}

bool Excerpt::contains(std::string_view name) const {
    return std::ranges::any_of(declarations_, [&](const Declaration* declaration) {
        return edition_->nameOf(*declaration) == name;
    });
}

tac::Module Excerpt::read() const {
    std::string code(edition_->heading);
    for (const Declaration* declaration : declarations_) code += edition_->codeOf(*declaration);
    return tac::read(code);
}

} // namespace floorc::link
