#include "judge/simulator/statement.h"

#include <algorithm>

namespace floorc::judge {
namespace {

constexpr std::string_view separators = " \t\r,()";

/// The length of the word, string or colon that the text starts with.
std::size_t wordLength(std::string_view text) {
    const char first = text.front();
    if (first == ':') return 1;
    if (first != '"' && first != '\'') return std::min(text.find_first_of(" \t\r,():#\""), text.size());
    std::size_t end = 1;
    while (end < text.size() && text[end] != first) end += text[end] == '\\' ? 2 : 1;
    return std::min(end + 1, text.size());
}

std::vector<std::string_view> wordsOf(std::string_view line) {
    std::vector<std::string_view> words;
    for (;;) {
        line.remove_prefix(std::min(line.find_first_not_of(separators), line.size()));
        if (line.empty() || line.front() == '#') return words;
        words.push_back(line.substr(0, wordLength(line)));
        line.remove_prefix(words.back().size());
    }
}

Statement statementOf(std::string_view line) {
    Statement statement{.line = line};
    const std::vector<std::string_view> words = wordsOf(line);
    auto next = words.begin();
    for (; words.end() - next >= 2 && next[1] == ":"; next += 2) statement.labels.push_back(*next);
    if (next == words.end()) return statement;
    for (const char c : *next)
        statement.operation += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    statement.operands.assign(next + 1, words.end());
    return statement;
}

} // namespace

std::vector<Statement> statementsOf(std::string_view text) {
    std::vector<Statement> statements;
    while (!text.empty()) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (line.ends_with('\r')) line.remove_suffix(1);
        statements.push_back(statementOf(line));
    }
    return statements;
}

bool isAmong(std::string_view word, std::string_view list) {
    if (word.empty()) return false;
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
    }
    return false;
}

} // namespace floorc::judge
