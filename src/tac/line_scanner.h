// The words, names and numbers of one line of three-address code's text. Used by the reader alone.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace floorc::tac {

/// Each method first skips blanks. Those that return a value throw ReadError if it is not there.
class LineScanner {
public:
    LineScanner(std::string_view text, std::size_t number) : rest_(text), number_(number) {}

    /// The next character; none at the end of the line or at a `#` comment.
    char peek();
    /// Whether the very next character, with no blank before it, is a sign.
    bool touchesSign() const { return rest_.starts_with('+') || rest_.starts_with('-'); }
    bool atNumber();
    bool atReal();

    /// Takes a symbol or a whole word, if it comes next.
    bool accept(std::string_view text);
    void expect(std::string_view text);
    void expectEnd();

    /// Takes the longest of the words that comes next, as the enumerator of its position.
    template <class Enum>
    std::optional<Enum> acceptOneOf(std::span<const std::string_view> words) {
        const std::size_t index = choose(words);
        return index < words.size() ? std::optional(static_cast<Enum>(index)) : std::nullopt;
    }
    template <class Enum>
    Enum oneOf(std::span<const std::string_view> words, std::string_view what) {
        if (const std::optional<Enum> found = acceptOneOf<Enum>(words)) return *found;
        failExpecting(what);
    }

    /// A bare name, or any bytes in quotes.
    std::string name();
    std::int64_t integer();
    double real();

    [[noreturn]] void fail(std::string_view message) const;
    [[noreturn]] void failExpecting(std::string_view what) const;

private:
    bool isNext(std::string_view text);
    std::size_t choose(std::span<const std::string_view> words);
    char escaped();

    std::string_view rest_;
    std::size_t number_;
};

} // namespace floorc::tac
