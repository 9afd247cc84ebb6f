// The report for a terminal. A fault is a column of labels with their text beside them. Whatever came from a
// compiler is indented, so it cannot pass for a line of the report's own.
#include "base/unicode.h"
#include "judge/report/formats.h"
#include "judge/report/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace floorc::judge {
namespace {

using Lines = std::vector<std::string>;

constexpr std::size_t pageWidth = 100;
constexpr std::size_t titleWidth = 30;
constexpr std::size_t labelWidth = 14;
constexpr std::size_t textWidth = pageWidth - labelWidth - 2;

constexpr Room programRoom{.lines = 80, .columns = 240};
constexpr Room messageRoom{.lines = 12, .columns = 160};
constexpr Room listingRoom{.lines = 5, .columns = 120};
constexpr Room outputRoom{.lines = 7, .columns = 36};
constexpr Room commandRoom{.lines = 80, .columns = 4000};

/// The numbers are those of the terminal's escape sequences.
enum class Style : std::uint8_t { Bold = 1, Faint = 2, Red = 31, Green = 32, Yellow = 33 };

Style styleOf(Verdict verdict) {
    constexpr Style styles[] = {Style::Green, Style::Yellow, Style::Yellow, Style::Red};
    return styles[static_cast<std::size_t>(verdict)];
}

std::string paint(std::string_view text, Style style, Colour colour) {
    if (colour == Colour::Off) return std::string(text);
    return fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(style), text);
}

std::string padded(std::string_view text, std::size_t width) {
    return std::string(text) + std::string(width - std::min(width, cellsOf(text)), ' ');
}

std::string endLine(std::string line) {
    line.erase(line.find_last_not_of(' ') + 1);
    return line + '\n';
}

Lines wrapped(std::string_view sentences, std::size_t width) {
    const std::string text = oneLine(sentences);
    Lines lines;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find(' '));
        rest.remove_prefix(std::min(word.size() + 1, rest.size()));
        if (lines.empty() || cellsOf(lines.back()) + 1 + cellsOf(word) > width)
            lines.emplace_back(word);
        else
            lines.back() += fmt::format(" {}", word);
    }
    return lines;
}

std::string bullet(std::string_view sentences) {
    std::string text;
    for (const std::string& line : wrapped(sentences, pageWidth - 4))
        text += fmt::format("  {} {}\n", text.empty() ? '-' : ' ', line);
    return text;
}

std::string moreLines(std::size_t count) {
    return "… " + counted(count, "more line");
}

Lines linesOf(std::string_view bytes, Room room) {
    const Excerpt excerpt = excerptOf(bytes, room);
    Lines lines;
    for (const Excerpt::Line& line : excerpt.lines) lines.push_back(line.text);
    if (excerpt.after > 0) lines.push_back(moreLines(excerpt.after));
    return lines;
}

/// A message keeps both its ends, since a traceback gives its reason last.
Lines messageLines(std::string_view bytes) {
    const std::size_t total = splitLines(bytes).size();
    if (total <= messageRoom.lines + 1) return linesOf(bytes, {total, messageRoom.columns});
    const Room half{messageRoom.lines / 2, messageRoom.columns};
    Lines lines = linesOf(bytes, half);
    lines.back() = moreLines(total - messageRoom.lines);
    for (const Excerpt::Line& line : excerptOf(bytes, half, total).lines) lines.push_back(line.text);
    return lines;
}

/// A short text as one line, if that hides nothing: it is one line already, or has one word on each.
std::optional<std::string> shortForm(std::string_view bytes) {
    if (bytes.empty()) return "(nothing)";
    const std::vector<std::string_view> lines = splitLines(bytes);
    const auto isWord = [](std::string_view line) {
        return !line.empty() && line.find_first_of(" \t") == std::string_view::npos;
    };
    if (lines.size() > 1 && !std::ranges::all_of(lines, isWord)) return std::nullopt;
    std::string text = plainText(fmt::format("{}", fmt::join(lines, " ")));
    if (text.empty() || firstCharacters(text, textWidth).size() < text.size()) return std::nullopt;
    return text;
}

class FaultWriter {
public:
    FaultWriter(const Fault& fault, Colour colour) : fault(fault), colour(colour) {}

    std::string write(std::size_t index) {
        text = endLine(paint(headingOf(fault, index) + ".", Style::Red, colour) + " " +
                       paint(oneLine(fault.summary), Style::Bold, colour));
        field("Test", wrapped(originOf(fault), textWidth));
        program();
        if (!fault.input.empty()) values("Input", fault.input);
        outputs();
        field("Complaint", messageLines(fault.complaint));
        listing();
        field("Usual cause", wrapped(fault.cause, textWidth));
        field("Repeat with", linesOf(fault.command, commandRoom));
        return text;
    }

private:
    void field(std::string_view label, const Lines& lines) {
        std::string margin = paint(padded(label, labelWidth), Style::Faint, colour);
        for (const std::string& line : lines) {
            text += endLine(fmt::format("  {}{}", margin, line));
            margin = padded("", labelWidth);
        }
    }

    void values(std::string_view label, std::string_view bytes) {
        const std::optional<std::string> line = shortForm(bytes);
        field(label, line ? Lines{*line} : messageLines(bytes));
    }

    std::string marked(const std::string& line, bool isMarked) const {
        return isMarked ? paint("> " + line, Style::Red, colour) : "  " + line;
    }

    /// Lines are numbered only where a compiler's message may name one. Otherwise they can be copied.
    void program() {
        Lines lines = linesOf(fault.program, programRoom);
        if (fault.where == Layer::FrontEnd)
            for (std::size_t index = 0; index < std::min(lines.size(), programRoom.lines); ++index)
                lines[index].insert(0, paint(fmt::format("{:>2} | ", index + 1), Style::Faint, colour));
        field("Program", lines);
    }

    void outputs() {
        if (fault.expected.empty() && fault.got.empty()) return;
        const std::optional<std::string> expected = shortForm(fault.expected);
        const std::optional<std::string> got = shortForm(fault.got);
        const bool areShort = expected && got && (expected != got || fault.expected == fault.got);
        if (areShort || fault.where == Layer::FrontEnd || fault.got.empty()) {
            values(labelsOf(fault.where).expected, fault.expected);
            values(labelsOf(fault.where).got, fault.got);
        } else {
            field("Output", sideBySide(compareOutputs(fault.expected, fault.got, outputRoom)));
        }
    }

    Lines sideBySide(const Comparison& comparison) const {
        const auto& [left, right] = comparison;
        const std::string_view heading = "should print";
        std::size_t width = heading.size();
        for (const Excerpt::Line& line : left.lines) width = std::max(width, cellsOf(line.text));
        const auto row = [&](std::string_view number, std::string_view first, std::string_view second) {
            return fmt::format("{:>4} | {} | {}", number, padded(first, width), second);
        };
        const auto cell = [](const Excerpt& side, std::size_t index) -> std::string {
            if (index < side.lines.size()) return side.lines[index].text;
            return index == side.lines.size() ? "(end)" : "";
        };
        Lines lines{paint("  " + row("line", heading, "printed"), Style::Faint, colour)};
        const Excerpt& longer = left.lines.size() < right.lines.size() ? right : left;
        for (std::size_t index = 0; index < longer.lines.size(); ++index) {
            const Excerpt::Line& line = longer.lines[index];
            lines.push_back(marked(row(std::to_string(line.number), cell(left, index), cell(right, index)),
                                   line.isMarked));
        }
        const auto rest = [](const Excerpt& side) {
            return side.after > 0 ? fmt::format("… {} more", side.after) : "";
        };
        if (left.after + right.after > 0) lines.push_back("  " + row("", rest(left), rest(right)));
        return lines;
    }

    /// Quads have numbers of their own, and a second one would only confuse.
    std::string numberOf(const Excerpt::Line& line) const {
        return fault.where == Layer::Quads ? "" : fmt::format("{:>4} | ", line.number);
    }

    void listing() {
        if (!fault.place) return;
        Lines lines;
        if (fault.place->line > 0)
            for (const Excerpt::Line& line : listingOf(fault, listingRoom).lines)
                lines.push_back(marked(numberOf(line) + line.text, line.isMarked));
        for (const std::string& line : wrapped(fault.place->remark, textWidth)) lines.push_back(line);
        field(labelsOf(fault.where).listing, lines);
    }

    const Fault& fault;
    Colour colour;
    std::string text;
};

} // namespace

std::string faultAsText(const Fault& fault, std::size_t index) {
    return FaultWriter(fault, Colour::Off).write(index);
}

std::string terminalHeading(const Report& report, Colour colour) {
    const std::string title = fmt::format("Judging {} ({}, seed {})", oneLine(report.subject),
                                          oneLine(report.language), report.seed);
    return paint(title, Style::Bold, colour) + "\n\n";
}

std::string terminalStage(const StageResult& stage, Colour colour) {
    const Verdict verdict = verdictOf(stage);
    return fmt::format("  {} {} {}\n", paint(signOf(verdict), styleOf(verdict), colour),
                       padded(oneLine(stage.title), titleWidth), tallyOf(stage));
}

std::string terminalFindings(const Report& report, Colour colour) {
    std::string text;
    for (std::size_t index = 0; index < report.faults.size(); ++index)
        text += '\n' + FaultWriter(report.faults[index], colour).write(index);

    constexpr std::size_t mostDoubts = 8;
    const std::vector<Doubt> doubts = doubtsOf(report);
    if (!doubts.empty()) text += '\n' + paint("Could not tell", Style::Yellow, colour) + '\n';
    for (const Doubt& doubt : std::span(doubts).first(std::min(doubts.size(), mostDoubts)))
        text += bullet(fmt::format("{} ({})", doubt.reason, testsOf(doubt)));
    if (doubts.size() > mostDoubts)
        text +=
            bullet(counted(doubts.size() - mostDoubts, "more reason") + ", which --html and --json list.");

    if (!report.notes.empty()) text += '\n' + paint("Notes", Style::Bold, colour) + '\n';
    for (const std::string& note : report.notes) text += bullet(note);
    text += '\n';
    for (const std::string& layer : report.judged) text += oneLine(layer) + '\n';
    return text + paint(totalOf(report), styleOf(verdictOf(report)), colour) + '\n';
}

} // namespace floorc::judge
