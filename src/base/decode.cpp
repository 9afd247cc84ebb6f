#include "base/decode.h"

#include "base/unicode.h"

#include <iconv.h>

#include <algorithm>

namespace floorc {
namespace {

/// What does not convert becomes U+FFFD, which is harmless in a comment and an error anywhere else.
std::optional<std::string> convert(std::string_view bytes, const char* encoding, std::size_t unitSize) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    constexpr std::string_view replacement = "\uFFFD";
    std::string text(replacement.size() * bytes.size(), '\0');
    char* in = const_cast<char*>(bytes.data());
    char* out = text.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = text.size();
    while (iconv(converter, &in, &inLeft, &out, &outLeft) == static_cast<std::size_t>(-1) && inLeft > 0) {
        const std::size_t skipped = std::min(unitSize, inLeft);
        in += skipped;
        inLeft -= skipped;
        out = std::ranges::copy(replacement, out).out;
        outLeft -= replacement.size();
    }
    iconv_close(converter);
    text.resize(text.size() - outLeft);
    return text;
}

/// Programs are full of spaces and punctuation, whose high byte is zero, so UTF-16 shows even without a mark.
const char* utf16Encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    const std::string_view sample = bytes.substr(0, 4096);
    std::size_t zeros[2] = {0, 0};
    for (std::size_t index = 0; index < sample.size(); ++index) zeros[index % 2] += sample[index] == '\0';
    if (bytes.size() % 2 != 0 || zeros[0] + zeros[1] <= sample.size() / 64) return nullptr;
    if (zeros[1] > 8 * zeros[0]) return "UTF-16LE";
    return zeros[0] > 8 * zeros[1] ? "UTF-16BE" : nullptr;
}

std::size_t countLetters(std::string_view text, Alphabet alphabet) {
    constexpr std::u32string_view polish = U"ĄĆĘŁŃÓŚŹŻąćęłńóśźż";
    std::size_t count = 0;
    while (!text.empty()) {
        const char32_t character = takeCharacter(text);
        count += alphabet == Alphabet::Greek ? character >= U'Ά' && character <= U'ώ'
                                             : polish.find(character) != std::u32string_view::npos;
    }
    return count;
}

std::optional<std::string> fromLegacy(std::string_view bytes, Alphabet alphabet) {
    const bool isGreek = alphabet == Alphabet::Greek;
    auto windows = convert(bytes, isGreek ? "WINDOWS-1253" : "WINDOWS-1250", 1);
    // ISO 8859 has only control characters from 80 to 9F.
    if (std::ranges::any_of(bytes, [](char byte) { return (byte & 0xE0) == 0x80; })) return windows;
    auto iso = convert(bytes, isGreek ? "ISO-8859-7" : "ISO-8859-2", 1);
    if (iso && (!windows || countLetters(*iso, alphabet) > countLetters(*windows, alphabet))) return iso;
    return windows;
}

/// As when a word in another encoding was pasted into a comment. Text in an 8-bit encoding is UTF-8 only by
/// accident, and never for so many of its letters.
bool isMostlyUtf8(std::string_view bytes) {
    std::size_t letters = 0;
    std::size_t strays = 0;
    while (!bytes.empty()) {
        const std::size_t before = bytes.size();
        if (takeCharacter(bytes) >= 0x80) ++(before - bytes.size() > 1 ? letters : strays);
    }
    constexpr std::size_t fewestLetters = 8;
    return letters >= fewestLetters && letters > 4 * strays;
}

std::string withStraysReplaced(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) appendCharacter(text, takeCharacter(bytes));
    return text;
}

std::optional<std::string> toUtf8(std::string_view bytes, Alphabet legacy) {
    if (const char* encoding = utf16Encoding(bytes)) {
        if (bytes.size() % 2 != 0 && bytes.ends_with('\x1A')) bytes.remove_suffix(1);
        return convert(bytes, encoding, 2);
    }
    if (isAscii(bytes) || isUtf8(bytes)) return std::string(bytes);
    if (bytes.starts_with("\uFEFF") || isMostlyUtf8(bytes)) return withStraysReplaced(bytes);
    return fromLegacy(bytes, legacy);
}

void unifyLineEnds(std::string& text) {
    std::size_t length = text.find('\r');
    if (length == std::string::npos) return;
    for (std::size_t index = length; index < text.size(); ++index) {
        const bool isReturn = text[index] == '\r';
        if (!isReturn || text[index + 1] != '\n') text[length++] = isReturn ? '\n' : text[index];
    }
    text.resize(length);
}

} // namespace

std::optional<std::string> decode(std::string_view bytes, Alphabet legacy) {
    std::optional<std::string> text = toUtf8(bytes, legacy);
    if (!text) return std::nullopt;
    constexpr std::string_view byteOrderMark = "\uFEFF";
    if (text->starts_with(byteOrderMark)) text->erase(0, byteOrderMark.size());
    unifyLineEnds(*text);
    const std::size_t last = text->find_last_not_of(" \t\n");
    if (last != std::string::npos && (*text)[last] == '\x1A') text->resize(last);
    if (!isAscii(*text)) *text = normalised(*text);
    return text;
}

} // namespace floorc
