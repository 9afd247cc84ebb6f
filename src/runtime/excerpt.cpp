#include "runtime/excerpt.h"

#include "base/internal_error.h"

#include <unordered_map>
#include <utility>
#include <vector>

namespace floorc::runtime {
namespace {

struct Declaration {
    std::string_view text;
    bool isFunction = false;
    bool isNeeded = false;
};

bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Takes the text up to the end of its next name, passing over comments, strings and characters. Empty at the
/// end.
std::string_view takeName(std::string_view& text) {
    while (!text.empty() && !isLetter(text[0])) {
        std::size_t length = 1;
        if (text.starts_with("(*")) {
            length = text.find("*)") + 2;
        } else if (text[0] == '"' || text[0] == '\'') {
            while (text[length] != text[0]) length += text[length] == '\\' ? 2 : 1;
            ++length;
        }
        text.remove_prefix(length);
    }
    std::size_t length = 0;
    while (length < text.size() &&
           (isLetter(text[length]) || (text[length] >= '0' && text[length] <= '9') || text[length] == '_'))
        ++length;
    const std::string_view name = text.substr(0, length);
    text.remove_prefix(length);
    return name;
}

/// Where the first declaration after the line at `position` starts.
std::size_t nextDeclaration(std::string_view file, std::size_t position) {
    do position = std::min(file.find('\n', position), file.size() - 1) + 1;
    while (position < file.size() && !isLetter(file[position]));
    return position;
}

class Index {
public:
    void addFile(std::string_view file) {
        std::size_t start = isLetter(file[0]) ? 0 : nextDeclaration(file, 0);
        while (start < file.size()) {
            const std::size_t end = nextDeclaration(file, start);
            std::string_view rest = file.substr(start, end - start);
            Declaration declaration{rest};
            takeName(rest);
            const std::string_view name = takeName(rest);
            declaration.isFunction = rest.starts_with('(');
            positions_[name] = declarations_.size();
            declarations_.push_back(declaration);
            start = end;
        }
    }

    /// False if nothing has that name.
    bool need(std::string_view name) {
        const auto found = positions_.find(name);
        if (found == positions_.end()) return false;
        Declaration& declaration = declarations_[found->second];
        if (std::exchange(declaration.isNeeded, true)) return true;
        for (std::string_view rest = declaration.text; !rest.empty();) need(takeName(rest));
        return true;
    }

    std::string neededText() const {
        std::string text;
        for (const bool isFunction : {false, true})
            for (const Declaration& declaration : declarations_)
                if (declaration.isNeeded && declaration.isFunction == isFunction) text += declaration.text;
        return text;
    }

private:
    std::vector<Declaration> declarations_;
    std::unordered_map<std::string_view, std::size_t> positions_;
};

} // namespace

std::string excerpt(std::span<const std::string_view> files, std::span<const std::string> wanted) {
    Index index;
    for (const std::string_view file : files) index.addFile(file);
    for (const std::string& name : wanted)
        if (!index.need(name)) internalError("the runtime has no routine '" + name + "'");
    return index.neededText();
}

} // namespace floorc::runtime
