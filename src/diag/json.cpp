// Editors and other programs read the messages as JSON, with the same places and fixes as the text has.
#include "base/unicode.h"
#include "diag/catalogue.h"
#include "diag/render.h"

namespace floorc::diag {
namespace {

/// A file's name can hold any bytes, so what is not UTF-8 becomes U+FFFD.
std::string quoted(std::string_view text) {
    std::string result = "\"";
    while (!text.empty()) {
        const char32_t character = takeCharacter(text);
        if (character == '"' || character == '\\') result += '\\';
        if (character < ' ')
            result += fmt::format("\\u{:04x}", static_cast<unsigned>(character));
        else
            appendCharacter(result, character);
    }
    return result + '"';
}

template <class Item, class Show>
std::string listOf(const std::vector<Item>& items, std::string_view separator, Show show) {
    std::string text = "[";
    for (const Item& item : items) text.append(text.size() > 1 ? separator : "").append(show(item));
    return text + ']';
}

std::string rangeOf(const SourceFile& file, Range range) {
    const auto place = [&](Location location) {
        return fmt::format(R"({{"line": {}, "column": {}}})", file.lineAt(location), file.columnAt(location));
    };
    return fmt::format(R"({{"start": {}, "end": {}}})", place(range.begin), place(range.end));
}

std::string objectOf(const Sources& sources, const Diagnostic& diagnostic) {
    constexpr std::string_view severities[] = {"note", "warning", "error"};
    const SourceFile& file = sources.fileAt(diagnostic.range.begin);
    const std::string fixes = listOf(diagnostic.fixes, ", ", [&](const Fix& fix) {
        return fmt::format(R"({{"range": {}, "replacement": {}}})", rangeOf(file, fix.range),
                           quoted(fix.replacement));
    });
    const std::string notes =
        listOf(diagnostic.notes, ", ", [&](const Diagnostic& note) { return objectOf(sources, note); });
    return fmt::format(
        R"({{"severity": "{}", "code": "{}", "option": {}, "message": {}, "file": {}, "range": {}, "fixes": {}, "notes": {}}})",
        severities[static_cast<int>(diagnostic.severity)],
        catalogue()[static_cast<std::size_t>(diagnostic.code)].id,
        diagnostic.option.empty() ? "null" : quoted(diagnostic.option), quoted(diagnostic.text),
        quoted(file.name()), rangeOf(file, diagnostic.range), fixes, notes);
}

} // namespace

std::string renderJson(const Engine& engine) {
    return listOf(engine.messages(), ",\n ",
                  [&](const Diagnostic& message) { return objectOf(engine.sources(), message); }) +
           '\n';
}

} // namespace floorc::diag
