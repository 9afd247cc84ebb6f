#include "base/spelling.h"

#include "base/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace floorc {
namespace {

/// Longer words are not compared, which bounds the cost of a guess.
constexpr std::size_t longestWord = 64;

char32_t latinLookAlike(char32_t letter) {
    constexpr std::u32string_view greek = U"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαβγεηικνορτυχωςµ";
    constexpr std::u32string_view latin = U"ABEZHIKMNOPTYXabyenikvoptuxwsμ";
    const std::size_t index = greek.find(letter);
    return index == std::u32string_view::npos ? letter : latin[index];
}

/// The word's letters, with the differences that `slip` and the surer slips stand for taken out.
std::u32string folded(std::string_view word, Slip slip) {
    std::u32string letters;
    while (!word.empty()) {
        char32_t letter = takeCharacter(word);
        if (slip >= Slip::Accent) letter = baseLetter(letter);
        if (slip == Slip::LookAlike) letter = latinLookAlike(letter);
        letter = lowerCase(letter);
        letters += letter == U'ς' ? U'σ' : letter;
    }
    return letters;
}

/// The fewest insertions, deletions, replacements and exchanges of neighbours that turn a into b.
std::size_t editDistance(const std::u32string& a, const std::u32string& b) {
    std::array<std::array<std::size_t, longestWord + 1>, 3> rows{};
    for (std::size_t i = 0; i <= a.size(); ++i) {
        auto& row = rows[i % 3];
        const auto& above = rows[(i + 2) % 3];
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] != b[j - 1])});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + 1);
        }
    }
    return rows[a.size() % 3][b.size()];
}

} // namespace

SpellingGuess::SpellingGuess(std::string_view written) : written_(written) {}

bool SpellingGuess::consider(std::string_view candidate) {
    const std::size_t length = countCharacters(written_);
    const std::size_t candidateLength = countCharacters(candidate);
    const std::size_t allowed = std::min<std::size_t>(std::max(length, candidateLength) / 3, 3);
    if (candidate == written_ || std::max(length, candidateLength) > longestWord) return false;
    if (std::max(length, candidateLength) - std::min(length, candidateLength) > allowed) return false;

    Slip slip = Slip::Case;
    while (slip != Slip::Typo && folded(written_, slip) != folded(candidate, slip))
        slip = static_cast<Slip>(static_cast<int>(slip) + 1);
    const std::size_t distance =
        slip == Slip::Typo ? editDistance(folded(written_, slip), folded(candidate, slip)) : 0;
    if (distance > allowed || std::pair(slip, distance) >= std::pair(slip_, distance_)) return false;
    best_ = candidate;
    slip_ = slip;
    distance_ = distance;
    return true;
}

std::string SpellingGuess::explanation() const {
    if (slip_ == Slip::Case) return " (capital and small letters differ)";
    if (slip_ == Slip::Accent) return " (the accents differ)";
    if (slip_ == Slip::Typo) return "";
    std::string_view written = written_;
    std::string_view meant = best_;
    while (!written.empty()) {
        const char32_t letter = takeCharacter(written);
        if ((letter < 0x80) == (takeCharacter(meant) < 0x80)) continue;
        std::string shown;
        appendCharacter(shown, letter);
        return fmt::format(" (the '{}' here is a {} letter)", shown, letter < 0x80 ? "Latin" : "Greek");
    }
    return " (they only look alike)";
}

std::string withLatinLookAlikes(std::string_view word) {
    std::string result;
    while (!word.empty()) appendCharacter(result, latinLookAlike(takeCharacter(word)));
    return result;
}

} // namespace floorc
