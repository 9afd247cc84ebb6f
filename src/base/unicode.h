// The little that floorc needs to know about Unicode, on top of utf8proc. Text is valid UTF-8 throughout.
#pragma once

#include <string>
#include <string_view>

namespace floorc {

constexpr bool isContinuationByte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

bool isAscii(std::string_view bytes);
bool isUtf8(std::string_view bytes);
std::size_t countCharacters(std::string_view text);
std::string_view firstCharacters(std::string_view text, std::size_t count);

/// Removes the first character of a text that is not empty, and returns it.
char32_t takeCharacter(std::string_view& text);
void appendCharacter(std::string& text, char32_t character);

/// False for control characters and others that a terminal would hide or obey.
bool isVisible(char32_t character);
/// The cells that a character takes on a terminal.
int widthOf(char32_t character);
/// The letter without its accents.
char32_t baseLetter(char32_t character);
char32_t lowerCase(char32_t character);

/// Normalisation form C, in which text that looks the same is mostly the same bytes.
std::string normalised(std::string_view text);

} // namespace floorc
