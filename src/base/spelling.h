// Guessing which word was meant. Words are compared as a reader sees them, without regard to case, accents or
// which alphabet a look-alike letter comes from, and then by the Damerau-Levenshtein distance.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace floorc {

/// How a word differs from the one that was meant, from the surest guess to the least sure.
enum class Slip : std::uint8_t { Case, Accent, LookAlike, Typo };

/// Finds the closest of the words that it is shown.
class SpellingGuess {
public:
    explicit SpellingGuess(std::string_view written);

    /// Of words that are equally close, the first is kept. True if this one is the best so far.
    bool consider(std::string_view candidate);

    explicit operator bool() const { return !best_.empty(); }
    std::string_view best() const { return best_; }
    Slip slip() const { return slip_; }
    /// What to add to "did you mean ...?" when the difference is easy to miss. It starts with a space.
    std::string explanation() const;

private:
    std::string_view written_;
    std::string_view best_;
    Slip slip_ = Slip::Typo;
    std::size_t distance_ = SIZE_MAX;
};

/// The word with each Greek letter that looks Latin replaced by that Latin letter.
std::string withLatinLookAlikes(std::string_view word);

} // namespace floorc
