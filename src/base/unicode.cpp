#include "base/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace floorc {
namespace {

const utf8proc_uint8_t* bytesOf(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

utf8proc_ssize_t lengthOf(std::string_view text) {
    return static_cast<utf8proc_ssize_t>(text.size());
}

utf8proc_int32_t codeOf(char32_t character) {
    return static_cast<utf8proc_int32_t>(character);
}

/// Latin and modern Greek letters are already composed, and never combine with what is before them.
bool isStable(char32_t character) {
    return character < 0x300 || character == U'Ά' || (character >= U'Έ' && character <= U'ώ');
}

/// utf8proc sorts accents in quadratic time, so it is given a bounded piece at a time.
constexpr std::size_t longestPiece = 64;

void appendComposed(std::string& result, std::string_view piece) {
    constexpr auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    std::array<utf8proc_int32_t, 4 * longestPiece> buffer{};
    utf8proc_ssize_t count =
        utf8proc_decompose(bytesOf(piece), lengthOf(piece), buffer.data(), buffer.size(), options);
    count = utf8proc_normalize_utf32(buffer.data(), count, options);
    for (utf8proc_ssize_t index = 0; index < count; ++index) appendCharacter(result, buffer[index]);
}

} // namespace

bool isAscii(std::string_view bytes) {
    unsigned char seen = 0;
    for (const char byte : bytes) seen |= static_cast<unsigned char>(byte);
    return seen < 0x80;
}

bool isUtf8(std::string_view bytes) {
    while (!bytes.empty()) {
        utf8proc_int32_t character = 0;
        const utf8proc_ssize_t size = utf8proc_iterate(bytesOf(bytes), lengthOf(bytes), &character);
        if (size < 0) return false;
        bytes.remove_prefix(size);
    }
    return true;
}

std::size_t countCharacters(std::string_view text) {
    return text.size() - std::ranges::count_if(text, isContinuationByte);
}

std::string_view firstCharacters(std::string_view text, std::size_t count) {
    std::string_view rest = text;
    for (; count > 0 && !rest.empty(); --count) takeCharacter(rest);
    return text.substr(0, text.size() - rest.size());
}

char32_t takeCharacter(std::string_view& text) {
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t size = utf8proc_iterate(bytesOf(text), lengthOf(text), &character);
    text.remove_prefix(size < 0 ? 1 : size);
    return size < 0 ? U'\uFFFD' : character;
}

void appendCharacter(std::string& text, char32_t character) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const utf8proc_ssize_t size = utf8proc_encode_char(codeOf(character), bytes.data());
    text.append(bytes.begin(), bytes.begin() + size);
}

bool isVisible(char32_t character) {
    const utf8proc_category_t category = utf8proc_category(codeOf(character));
    return category != UTF8PROC_CATEGORY_CN && category < UTF8PROC_CATEGORY_ZL;
}

int widthOf(char32_t character) {
    return utf8proc_charwidth(codeOf(character));
}

char32_t baseLetter(char32_t character) {
    std::array<utf8proc_int32_t, 4> parts{};
    utf8proc_decompose_char(codeOf(character), parts.data(), parts.size(), UTF8PROC_DECOMPOSE, nullptr);
    return parts[0];
}

char32_t lowerCase(char32_t character) {
    return utf8proc_tolower(codeOf(character));
}

std::string normalised(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    while (!text.empty()) {
        // A piece is one character and whatever may combine with it.
        std::string_view rest = text;
        bool needsWork = !isStable(takeCharacter(rest));
        while (!rest.empty() && text.size() - rest.size() < longestPiece) {
            std::string_view after = rest;
            if (isStable(takeCharacter(after))) break;
            rest = after;
            needsWork = true;
        }
        const std::string_view piece = text.substr(0, text.size() - rest.size());
        if (needsWork)
            appendComposed(result, piece);
        else
            result += piece;
        text = rest;
    }
    return result;
}

} // namespace floorc
