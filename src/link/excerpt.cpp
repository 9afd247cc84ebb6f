#include "link/excerpt.h"

#include "base/internal_error.h"
#include "tac/spelling.h"

#include <unordered_map>

namespace floorc::link {
namespace {

/// Takes the text up to the end of its next `@name`, and returns the name. Empty if there is none.
std::string_view takeSymbol(std::string_view& text) {
    const std::size_t sign = text.find('@');
    if (sign == std::string_view::npos) return text = {};
    const std::string_view name = text.substr(sign + 1, tac::nameLength(text.substr(sign + 1)));
    text.remove_prefix(sign + 1 + name.size());
    return name;
}

/// Takes a line, or a whole function.
std::string_view takeDeclaration(std::string_view& text) {
    std::size_t end = text.find('\n');
    if (text.substr(0, end).ends_with('{')) end = text.find('}', end) + 1;
    const std::string_view declaration = text.substr(0, end + 1);
    text.remove_prefix(declaration.size());
    return declaration;
}

class Excerpt {
public:
    explicit Excerpt(std::string_view module) {
        while (!module.empty()) {
            const std::string_view declaration = takeDeclaration(module);
            std::string_view rest = declaration;
            const std::string_view name = takeSymbol(rest);
            if (!name.empty()) left_[name] = declaration;
            if (declaration.starts_with("word")) text_ += declaration;
        }
    }

    /// False if nothing has that name.
    bool add(std::string_view name) {
        const auto found = left_.find(name);
        if (found == left_.end()) return false;
        std::string_view declaration = found->second;
        found->second = {};
        text_ += declaration;
        while (!declaration.empty()) add(takeSymbol(declaration));
        return true;
    }

    const std::string& text() const { return text_; }

private:
    /// Each declaration by its name, until it is added.
    std::unordered_map<std::string_view, std::string_view> left_;
    std::string text_;
};

} // namespace

std::string excerpt(std::string_view module, std::span<const std::string> wanted) {
    Excerpt needed(module);
    for (const std::string& name : wanted)
        if (!needed.add(name)) internalError("the runtime has no routine '" + name + "'");
    return needed.text();
}

} // namespace floorc::link
