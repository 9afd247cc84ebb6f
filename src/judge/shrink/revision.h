// A revision is a draft with some changes. They are made to its words, whose indexes never move, so any
// number of them can be combined in any order. Blanks are settled only when the text is written out.
#pragma once

#include "judge/shrink/draft.h"

namespace floorc::judge::shrinker {

class Revision {
public:
    explicit Revision(const Draft& draft)
        : draft_(draft), words_(draft.words()), input_(draft.program().input) {}

    void remove(Span span);
    /// Does nothing if the span has gone already.
    void replace(Span span, std::string text);
    void insertBefore(std::size_t index, std::string_view text) { words_[index].text.insert(0, text); }
    void insertAfter(std::size_t index, std::string_view text) { words_[index].text += text; }
    /// Puts a part in the place of the whole, and at its indentation.
    void keepOnly(Span whole, Span part);
    /// Removes an item of a list, with one separator. False if there was none, as it was the last item left.
    bool removeItem(Span span, std::string_view separator);
    /// The last statement left in a list stays, since many compilers refuse an empty one.
    void removeStatement(const Statement& statement);
    /// Drops the comments, blank lines and extra spaces before a word.
    void tidyGap(std::size_t index);

    std::string& input() { return input_; }
    bool has(std::size_t index) const { return !words_[index].text.empty(); }

    /// The text of a span, for use on a line that has this indentation.
    std::string textOf(Span span, std::string_view indentation = "") const;
    Program program() const;

private:
    std::string write(Span span) const;

    const Draft& draft_;
    /// A removed word has no text.
    std::vector<Word> words_;
    std::string input_;
};

/// What `Revision::tidyGap` makes of the gap before this word.
std::string tidiedGap(const Draft& draft, std::size_t index);

} // namespace floorc::judge::shrinker
