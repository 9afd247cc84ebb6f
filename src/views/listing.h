// A listing is text whose rows remember the source line that they came from. So the HTML page can show what
// each line became.
#pragma once

#include "tac/module.h"

#include <string>
#include <string_view>
#include <vector>

namespace floorc::views {

class Listing {
public:
    struct Row {
        std::string_view text;
        /// 0 for none.
        tac::Line line;
    };

    Listing() = default;
    /// `lines` has an entry for each row of the text, or for the first so many.
    explicit Listing(std::string text, std::vector<tac::Line> lines = {});

    /// Adds a row, or several if the text has line ends in it.
    void add(std::string_view text, tac::Line line = 0);

    const std::string& text() const { return text_; }
    /// They point into this listing.
    std::vector<Row> rows() const;

private:
    std::string text_;
    std::vector<tac::Line> lines_;
};

/// The module as tac/printer.h writes it, with each row's line kept beside the text instead of in it.
Listing listingOf(const tac::Module& module);

} // namespace floorc::views
