// A listing is kept as one string, with a source line for each of its rows.
#include "views/listing.h"

#include "tac/printer.h"

#include <algorithm>
#include <charconv>

namespace floorc::views {
namespace {

std::size_t countRows(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

} // namespace

Listing::Listing(std::string text, std::vector<tac::Line> lines)
    : text_(std::move(text)), lines_(std::move(lines)) {
    lines_.resize(countRows(text_));
}

void Listing::add(std::string_view text, tac::Line line) {
    text_.append(text).append("\n");
    lines_.resize(lines_.size() + countRows(text) + 1, line);
}

std::vector<Listing::Row> Listing::rows() const {
    std::vector<Row> rows;
    std::string_view rest = text_;
    for (const tac::Line line : lines_) {
        rows.push_back({rest.substr(0, rest.find('\n')), line});
        rest.remove_prefix(rows.back().text.size() + 1);
    }
    return rows;
}

Listing listingOf(const tac::Module& module) {
    const Listing printed(tac::print(module));
    Listing listing;
    for (auto [text, line] : printed.rows()) {
        if (text.starts_with("file ")) continue;
        // A line is written " !N", at the end of an instruction or before a function's brace.
        const std::size_t mark = text.rfind(" !");
        const char* const end = text.data() + text.size();
        const char* const after =
            mark == std::string_view::npos ? text.data() : std::from_chars(&text[mark] + 2, end, line).ptr;
        const std::string_view rest(after, end);
        if (line != 0 && (rest.empty() || rest == " {"))
            listing.add(std::string(text.substr(0, text.find_last_not_of(' ', mark) + 1)).append(rest), line);
        else
            listing.add(text);
    }
    return listing;
}

} // namespace floorc::views
