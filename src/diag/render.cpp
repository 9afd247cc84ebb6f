// A message is shown with its source line, and with marks under the part that it is about.
#include "diag/render.h"

#include "base/unicode.h"

#include <algorithm>

namespace floorc::diag {
namespace {

constexpr std::string_view bold = "\033[1m";
constexpr std::string_view red = "\033[1;31m";
constexpr std::string_view green = "\033[1;32m";
constexpr std::string_view magenta = "\033[1;35m";
constexpr std::string_view cyan = "\033[1;36m";
constexpr std::string_view plain = "\033[0m";

/// A line of more characters than this is clipped to the part around the message's place.
constexpr std::size_t longestLine = 120;
/// A message can quote a name, which can be of any length.
constexpr std::size_t longestText = 400;
constexpr std::string_view ellipsis = "...";

/// A line as the terminal will show it, with tabs expanded and nothing in it that the terminal would obey.
struct ShownLine {
    std::string text;
    std::size_t width = 0;

    void append(std::string_view source) {
        while (!source.empty()) {
            const char32_t character = takeCharacter(source);
            if (character == '\t') {
                do text += ' ';
                while (++width % 4 != 0);
                continue;
            }
            const char32_t shown = isVisible(character) ? character : U'\uFFFD';
            appendCharacter(text, shown);
            width += widthOf(shown);
        }
    }
};

/// The part of a line that is shown.
Range windowAround(const SourceFile& file, Range line, Location location) {
    const auto after = [&](Location from, std::size_t characters) {
        return from + static_cast<Location>(firstCharacters(file.text({from, line.end}), characters).size());
    };
    if (after(line.begin, longestLine) == line.end) return line;
    const std::size_t column = file.columnAt(location);
    const Location begin = after(line.begin, column > longestLine / 2 ? column - longestLine / 3 : 0);
    return {begin, after(begin, longestLine * 3 / 4)};
}

class Renderer {
public:
    Renderer(const Sources& sources, Colour colour) : sources_(sources), colour_(colour) {}

    void add(const Diagnostic& diagnostic);
    void addNote(std::string_view text) {
        out_ += fmt::format("floorc: {} {}\n", paint(cyan, "note:"), text);
    }
    std::string take() { return std::move(out_); }

private:
    void addHeading(const SourceFile& file, const Diagnostic& diagnostic);
    void addSource(const SourceFile& file, Range range);
    void addFixed(const SourceFile& file, const std::vector<Fix>& fixes);
    std::string paint(std::string_view code, std::string_view text) const {
        return colour_ == Colour::On ? fmt::format("{}{}{}", code, text, plain) : std::string(text);
    }

    const Sources& sources_;
    Colour colour_;
    std::string out_;
};

void Renderer::add(const Diagnostic& diagnostic) {
    const SourceFile& file = sources_.fileAt(diagnostic.range.begin);
    addHeading(file, diagnostic);
    addSource(file, diagnostic.range);
    if (!diagnostic.fixes.empty()) addFixed(file, diagnostic.fixes);
    for (const Diagnostic& note : diagnostic.notes) add(note);
}

void Renderer::addHeading(const SourceFile& file, const Diagnostic& diagnostic) {
    const Location location = diagnostic.range.begin;
    const std::string place =
        fmt::format("{}:{}:{}:", file.name(), file.lineAt(location), file.columnAt(location));
    const std::string severity = diagnostic.severity == Severity::Error     ? paint(red, "error:")
                                 : diagnostic.severity == Severity::Warning ? paint(magenta, "warning:")
                                                                            : paint(cyan, "note:");
    ShownLine text;
    const std::string_view kept = firstCharacters(diagnostic.text, longestText);
    text.append(kept);
    if (kept.size() < diagnostic.text.size()) text.append(ellipsis);
    out_ += fmt::format("{} {} {}", paint(bold, place), severity, paint(bold, text.text));
    if (!diagnostic.option.empty()) out_ += fmt::format(" [{}]", diagnostic.option);
    out_ += '\n';
}

void Renderer::addSource(const SourceFile& file, Range range) {
    const std::uint32_t number = file.lineAt(range.begin);
    const Range line = file.rangeOfLine(number);
    if (line.empty()) return;
    const Range window = windowAround(file, line, range.begin);
    const Location end = std::clamp(range.end, range.begin, window.end);

    ShownLine shown;
    if (window.begin > line.begin) shown.append(ellipsis);
    shown.append(file.text({window.begin, range.begin}));
    const std::size_t indent = shown.width;
    shown.append(file.text({range.begin, end}));
    const std::string underline = '^' + std::string(std::max(shown.width, indent + 1) - indent - 1, '~');
    shown.append(file.text({end, window.end}));
    if (window.end < line.end) shown.append(ellipsis);

    const std::string margin = fmt::format("{:5}", number);
    out_ += fmt::format("{} | {}\n", margin, shown.text);
    out_ += fmt::format("{:{}} | {:{}}{}\n", "", margin.size(), "", indent, paint(green, underline));
}

/// Shows the line of the first fix, with every fix on that line made. A fix may add lines.
void Renderer::addFixed(const SourceFile& file, const std::vector<Fix>& fixes) {
    const std::uint32_t number = file.lineAt(fixes.front().range.begin);
    const Range line = file.rangeOfLine(number);
    const Range window = windowAround(file, line, fixes.front().range.begin);

    const std::string margin = fmt::format("{:>{}}", "fix", fmt::format("{:5}", number).size());
    ShownLine shown;
    const auto endLine = [&] {
        if (shown.text.find_first_not_of(' ') != std::string::npos)
            out_ += fmt::format("{} | {}\n", paint(green, margin), shown.text);
        shown = {};
    };
    const auto appendNew = [&](std::string_view text) {
        shown.text += colour_ == Colour::On ? green : "";
        shown.append(text);
        shown.text += colour_ == Colour::On ? plain : "";
    };
    if (window.begin > line.begin) shown.append(ellipsis);
    Location done = window.begin;
    for (const Fix& fix : fixes) {
        if (fix.range.begin > window.end) break;
        shown.append(file.text({done, fix.range.begin}));
        std::string_view rest = firstCharacters(fix.replacement, longestLine);
        for (; rest.find('\n') != std::string_view::npos; rest.remove_prefix(rest.find('\n') + 1)) {
            appendNew(rest.substr(0, rest.find('\n')));
            endLine();
        }
        appendNew(rest);
        done = std::min(fix.range.end, window.end);
    }
    shown.append(file.text({done, window.end}));
    if (window.end < line.end) shown.append(ellipsis);
    endLine();
}

} // namespace

std::string render(const Engine& engine, Colour colour) {
    Renderer renderer(engine.sources(), colour);
    for (const Diagnostic& diagnostic : engine.messages()) renderer.add(diagnostic);
    if (engine.isCutShort())
        renderer.addNote(fmt::format("stopping after the first {} messages", engine.messages().size()));
    return renderer.take();
}

} // namespace floorc::diag
