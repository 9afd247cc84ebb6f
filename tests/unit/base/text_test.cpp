// Decoding, spelling and places in a source.
#include "base/decode.h"
#include "base/source.h"
#include "base/spelling.h"

#include <gtest/gtest.h>

namespace floorc {
namespace {

using namespace std::string_view_literals;

std::string greek(std::string_view bytes) {
    return decode(bytes, Alphabet::Greek).value_or("(unknown encoding)");
}

TEST(Decode, TakesUnicodeWithOrWithoutAMark) {
    EXPECT_EQ(greek("ά b"), "ά b");
    EXPECT_EQ(greek("\xEF\xBB\xBFά b"), "ά b");
    EXPECT_EQ(greek("\xFF\xFE\xAC\x03 \0b\0"sv), "ά b");
    EXPECT_EQ(greek("\xFE\xFF\x03\xAC\0 \0b"sv), "ά b");
    EXPECT_EQ(greek("\xAC\x03 \0b\0"sv), "ά b");
    EXPECT_EQ(greek("\x03\xAC\0 \0b"sv), "ά b");
}

TEST(Decode, TellsTheLegacyEncodingsApart) {
    // Ά is A2 on Windows and B6 in ISO 8859-7, and 93 is a quote only on Windows.
    EXPECT_EQ(greek("\xA2\xE1"), "Άα");
    EXPECT_EQ(greek("\xB6\xE1"), "Άα");
    EXPECT_EQ(greek("\x93\xB6"), "“¶");
    // ą is B9 on Windows and B1 in ISO 8859-2.
    EXPECT_EQ(decode("\xB9\xEA", Alphabet::Polish), "ąę");
    EXPECT_EQ(decode("\xB1\xEA", Alphabet::Polish), "ąę");
}

TEST(Decode, UnifiesLineEndsAndDropsAFinalCtrlZ) {
    EXPECT_EQ(greek("a\r\nb\rc\n\r\n\x1A"), "a\nb\nc\n\n");
    EXPECT_EQ(greek("a\x1A"
                    "b"),
              "a\x1A"
              "b");
}

TEST(Decode, Normalises) {
    EXPECT_EQ(greek("α\u0301\u1F71ι\u0308\u0301\u037E"), "άάΐ;");
    std::string accents = "a";
    for (int count = 0; count < 1000; ++count) accents += "\u0327\u0301";
    EXPECT_EQ(greek(accents + "ό").substr(greek(accents).size()), "ό");
}

TEST(Decode, KeepsToUtf8DespiteAStrayByte) {
    EXPECT_EQ(greek("πρόγραμμα { caf\xE9 }"), "πρόγραμμα { caf\uFFFD }");
    // In Windows-1250, ÓŁ happens to be UTF-8.
    EXPECT_EQ(decode("P\xD3\xA3 P\xD3\xA3 \xF3", Alphabet::Polish), "PÓŁ PÓŁ ó");
}

TEST(Sources, CountLinesOnThroughFilesAndColumnsInCharacters) {
    Sources sources;
    const SourceFile& first = sources.add("first", "a\nαβ c");
    const SourceFile& second = sources.add("second", "d\ne");
    EXPECT_EQ(first.lineAt(7), 2U);
    EXPECT_EQ(first.columnAt(7), 4U);
    EXPECT_EQ(&sources.fileAt(first.end()), &first);
    EXPECT_EQ(&sources.fileAt(second.start()), &second);
    EXPECT_EQ(sources.lineAt(second.end()), 4U);
}

SpellingGuess guessAmong(std::string_view written, std::initializer_list<std::string_view> words) {
    SpellingGuess guess(written);
    for (const std::string_view word : words) guess.consider(word);
    return guess;
}

TEST(Spelling, PrefersTheSurerSlip) {
    EXPECT_EQ(guessAmong("Total", {"Tonal", "total"}).best(), "total");
    EXPECT_EQ(guessAmong("οσο", {"οσα", "όσο"}).slip(), Slip::Accent);
    EXPECT_EQ(guessAmong("όσo", {"όσα", "όσο"}).slip(), Slip::LookAlike);
    EXPECT_EQ(guessAmong("whlie", {"whale", "while"}).best(), "while");
}

TEST(Spelling, DoesNotGuessWildly) {
    EXPECT_FALSE(guessAmong("x", {"y", "xs"}));
    EXPECT_FALSE(guessAmong("width", {"height"}));
}

} // namespace
} // namespace floorc
