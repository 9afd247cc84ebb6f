#include "riscv/emit/labels.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace floorc::riscv {
namespace {

constexpr std::size_t longestLabel = 48;
constexpr std::size_t longestComment = 160;

bool isContinuation(char byte) {
    return (byte & 0xC0) == 0x80;
}

/// Empty for anything but a Greek letter.
std::string_view spellGreek(char32_t letter) {
    constexpr std::array<std::string_view, 35> fromAlphaWithTonos = {
        "a", "e", "i", "i", "y", "a", "v", "g", "d", "e",  "z",  "i", "th", "i", "k", "l", "m", "n",
        "x", "o", "p", "r", "s", "s", "t", "y", "f", "ch", "ps", "o", "i",  "y", "o", "y", "o"};
    if (letter >= U'Α' && letter <= U'Ϋ') letter += U'α' - U'Α';
    return letter >= U'ά' && letter <= U'ώ' ? fromAlphaWithTonos[letter - U'ά'] : "";
}

std::string spellInAscii(std::string_view name) {
    std::string spelling;
    for (std::size_t i = 0; i < name.size() && spelling.size() < longestLabel; ++i) {
        const char c = name[i];
        std::string_view letter;
        if ((c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'))
            letter = name.substr(i, 1);
        else if ((c & 0xE0) == 0xC0 && i + 1 < name.size())
            letter = spellGreek((c & 0x1F) << 6 | (name[i + 1] & 0x3F));
        if (!letter.empty())
            spelling += letter;
        else if (!isContinuation(c) && !spelling.empty() && !spelling.ends_with('_'))
            spelling += '_';
    }
    if (spelling.ends_with('_')) spelling.pop_back();
    return spelling;
}

} // namespace

Labels::Labels(const tac::Module& module) {
    // A spelling never has two underscores together, so a numbered label cannot be another's plain one.
    std::unordered_map<std::string, int> counts;
    const auto unique = [&](const std::string& label) {
        const int count = ++counts[label];
        return count == 1 ? label : label + "__" + std::to_string(count);
    };
    for (const tac::Function& function : module.functions)
        functions.add(function.linkage == tac::Linkage::Private ? unique("f_" + spellInAscii(function.name))
                                                                : std::string(runtimePrefix) + function.name);
    for (const tac::Global& global : module.globals) globals.add(unique("g_" + spellInAscii(global.name)));
}

FileLine fileLineOf(const tac::Module& module, tac::Line line) {
    const auto next = std::ranges::upper_bound(module.files, line, {}, &tac::SourceFile::firstLine);
    if (next == module.files.begin()) return {0, line};
    return {next - 1 - module.files.begin(), line - next[-1].firstLine + 1};
}

void appendComment(std::string& out, std::string_view text) {
    std::size_t length = std::min(text.size(), longestComment);
    while (length < text.size() && length > 0 && isContinuation(text[length])) --length;
    out += text.substr(0, length);
    const auto isControl = [](unsigned char c) { return c < ' ' || c == '\x7F'; };
    std::replace_if(out.end() - static_cast<std::ptrdiff_t>(length), out.end(), isControl, ' ');
    if (length < text.size()) out += "...";
}

} // namespace floorc::riscv
