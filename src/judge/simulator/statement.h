// A line of assembly, taken apart just enough to see what kind of file it is in. Assembling it is the
// simulator's work.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace floorc::judge {

/// Its views point into the text that was read.
struct Statement {
    /// The whole line, without its end.
    std::string_view line{};
    std::vector<std::string_view> labels{};
    /// An instruction's or a directive's name, in lower case. Empty if the line has neither.
    std::string operation{};
    /// `-4(sp)` is two operands. A string keeps its quotes.
    std::vector<std::string_view> operands{};

    bool isDirective() const { return operation.starts_with('.'); }
    bool isInstruction() const { return !operation.empty() && !isDirective(); }
};

/// One for each line.
std::vector<Statement> statementsOf(std::string_view text);

/// Whether the word is in a list whose words have spaces between them.
bool isAmong(std::string_view word, std::string_view list);

} // namespace floorc::judge
