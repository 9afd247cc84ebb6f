#include "tac/line_scanner.h"

#include "tac/reader.h"
#include "tac/spelling.h"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>

namespace floorc::tac {

char LineScanner::peek() {
    while (!rest_.empty() && (rest_[0] == ' ' || rest_[0] == '\t' || rest_[0] == '\r'))
        rest_.remove_prefix(1);
    return rest_.empty() || rest_[0] == '#' ? '\0' : rest_[0];
}

bool LineScanner::atNumber() {
    const char next = peek();
    return touchesSign() || (next >= '0' && next <= '9');
}

bool LineScanner::atReal() {
    if (!atNumber()) return false;
    const std::size_t end = rest_.find_first_not_of("0123456789", 1);
    return end != std::string_view::npos &&
           std::string_view(".ein").find(rest_[end]) != std::string_view::npos;
}

bool LineScanner::isNext(std::string_view text) {
    if (peek() != text[0] || !rest_.starts_with(text)) return false;
    const bool endsInLetter = nameLength(text.substr(text.size() - 1)) == 1;
    return !endsInLetter || nameLength(rest_.substr(text.size())) == 0;
}

bool LineScanner::accept(std::string_view text) {
    if (!isNext(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
}

void LineScanner::expect(std::string_view text) {
    if (!accept(text)) failExpecting(fmt::format("'{}'", text));
}

void LineScanner::expectEnd() {
    if (peek() != '\0') failExpecting("the end of the line");
}

std::size_t LineScanner::choose(std::span<const std::string_view> words) {
    std::size_t best = words.size();
    const char first = peek();
    for (std::size_t i = 0; i < words.size(); ++i)
        if (words[i][0] == first && isNext(words[i]) &&
            (best == words.size() || words[i].size() > words[best].size()))
            best = i;
    if (best < words.size()) rest_.remove_prefix(words[best].size());
    return best;
}

std::string LineScanner::name() {
    std::string text;
    if (!accept("\"")) {
        text = rest_.substr(0, nameLength(rest_));
        if (text.empty()) failExpecting("a name");
        rest_.remove_prefix(text.size());
        return text;
    }
    while (!rest_.empty()) {
        const char c = rest_[0];
        rest_.remove_prefix(1);
        if (c == '"') return text;
        text += c == '\\' ? escaped() : c;
    }
    failExpecting("a closing quote");
}

char LineScanner::escaped() {
    if (rest_.starts_with('n') || rest_.starts_with('"') || rest_.starts_with('\\')) {
        const char c = rest_[0];
        rest_.remove_prefix(1);
        return c == 'n' ? '\n' : c;
    }
    unsigned char byte = 0;
    if (rest_.size() < 2 || std::from_chars(rest_.data(), rest_.data() + 2, byte, 16).ptr != rest_.data() + 2)
        failExpecting("two hexadecimal digits");
    rest_.remove_prefix(2);
    return static_cast<char>(byte);
}

std::int64_t LineScanner::integer() {
    accept("+");
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc()) failExpecting("a number");
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    return value;
}

/// libc++ has no `from_chars` for reals before its version 20, and `strtod` needs a text that ends in a zero.
double LineScanner::real() {
    const std::string text(rest_);
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (end == text.c_str()) failExpecting("a number");
    rest_.remove_prefix(static_cast<std::size_t>(end - text.c_str()));
    return value;
}

void LineScanner::fail(std::string_view message) const {
    throw ReadError(fmt::format("line {}: {}", number_, message));
}

void LineScanner::failExpecting(std::string_view what) const {
    fail(fmt::format("expected {} at '{}'", what, rest_));
}

} // namespace floorc::tac
