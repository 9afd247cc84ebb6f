// The first `begin_block` shows the layout, and the other lines are read by it. That is how `6 := 9 _ a`,
// an assignment, is told from `6:= a b 9`, a comparison.
#include "judge/quads/listing.h"

#include "base/decode.h"

#include <algorithm>
#include <charconv>

namespace floorc::judge::quads {
namespace {

constexpr std::string_view spaces = " \t\r\f\v";
constexpr std::string_view digits = "0123456789";

struct Spelling {
    Operator op;
    /// In lower case, with a space before and after each.
    std::string_view words;
};

constexpr Spelling spellings[] = {
    {Operator::BeginBlock, " begin_block beginblock begin-block begin_program_block "},
    {Operator::EndBlock, " end_block endblock end-block end_program_block "},
    {Operator::Halt, " halt "},
    {Operator::Assign, " := assign "},
    {Operator::Add, " + "},
    {Operator::Subtract, " - "},
    {Operator::Multiply, " * "},
    {Operator::Divide, " / // "},
    {Operator::Remainder, " % "},
    {Operator::Equal, " = == "},
    {Operator::NotEqual, " <> != "},
    {Operator::Less, " < "},
    {Operator::GreaterOrEqual, " >= "},
    {Operator::Greater, " > "},
    {Operator::LessOrEqual, " <= "},
    {Operator::Jump, " jump jmp goto "},
    {Operator::JumpIfTrue, " jump_if_true "},
    {Operator::JumpIfFalse, " jump_if_false "},
    {Operator::Input, " in inp input read "},
    {Operator::Output, " out outp output print write "},
    {Operator::Parameter, " par param "},
    {Operator::Call, " call "},
    {Operator::Return, " retv ret return "},
};

Operator operatorOf(std::string_view spelling) {
    if (spelling.find(' ') != std::string_view::npos) return Operator::Unknown;
    const std::string word = ' ' + inLowerCase(spelling) + ' ';
    for (const auto& [op, words] : spellings)
        if (words.find(word) != std::string_view::npos) return op;
    return Operator::Unknown;
}

std::string_view trimmed(std::string_view text, std::string_view unwanted = spaces) {
    const std::size_t first = text.find_first_not_of(unwanted);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(unwanted) - first + 1);
}

std::string_view unquoted(std::string_view text) {
    const bool isQuoted =
        text.size() >= 2 && text.front() == text.back() && (text[0] == '\'' || text[0] == '"');
    return isQuoted ? trimmed(text.substr(1, text.size() - 2)) : text;
}

std::string_view unbracketed(std::string_view text) {
    const bool isBracketed =
        (text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'));
    return isBracketed ? trimmed(text.substr(1, text.size() - 2)) : text;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
        parts.push_back(trimmed(text.substr(start, end - start)));
        start = end + 1;
    }
    return parts;
}

struct Layout {
    bool hasColon = false;
    /// What stands in an unused field, besides `_` and nothing.
    std::string blank{};
};

/// Any line that starts with a number is a quad, though perhaps one with an unknown operator.
std::optional<Quad> readQuad(std::string_view line, const Layout& layout) {
    std::string_view rest = unbracketed(trimmed(line, " \t,;"));
    const auto skip = [&](std::string_view unwanted) {
        rest.remove_prefix(std::min(rest.find_first_not_of(unwanted), rest.size()));
    };
    skip("(['\" ");
    const std::optional<std::int64_t> label = numberIn(rest.substr(0, rest.find_first_not_of(digits)));
    if (!label) return std::nullopt;
    skip(digits);
    skip(")]'\"");
    skip(".,| \t");
    if (layout.hasColon && rest.starts_with(':')) rest.remove_prefix(1);
    rest = unbracketed(trimmed(rest));

    const bool hasSeparators = rest.find_first_of(",|") != std::string_view::npos;
    std::vector<std::string_view> parts = split(rest, hasSeparators ? ",|" : spaces);
    if (!hasSeparators) std::erase(parts, "");
    if (parts.empty()) return std::nullopt;
    // The operator may have only a space after it, though the other fields have commas.
    if (const std::size_t gap = parts[0].find_first_of(spaces); gap != std::string_view::npos) {
        const std::string_view head = parts[0];
        parts[0] = trimmed(head.substr(gap));
        parts.insert(parts.begin(), head.substr(0, gap));
    }

    Quad quad{.text = std::string(line), .label = *label, .spelling = std::string(unquoted(parts[0]))};
    quad.op = operatorOf(quad.spelling);
    for (std::size_t index = 1; index < parts.size(); ++index) {
        const std::string_view field = unquoted(parts[index]);
        quad.fields.emplace_back(field == "_" || field == layout.blank ? std::string_view() : field);
    }
    quad.fields.resize(std::max<std::size_t>(quad.fields.size(), 3));
    // Where the source assigns with `=`, so may the quads. A comparison would have a second operand.
    if (quad.spelling == "=" && quad.fields[1].empty() && !quad.fields[2].empty() &&
        !numberIn(quad.fields[2]))
        quad.op = Operator::Assign;
    return quad;
}

/// The lines of a text. Those of a comment in C are made empty, since quads there are not a listing.
std::vector<std::string_view> linesOf(std::string_view text) {
    std::vector<std::string_view> lines = split(text, "\n");
    bool isInComment = false;
    for (std::string_view& line : lines) {
        if (!isInComment && !line.starts_with("/*")) continue;
        isInComment = line.find("*/") == std::string_view::npos;
        line = {};
    }
    return lines;
}

std::optional<Layout> layoutOf(const std::vector<std::string_view>& lines) {
    for (const std::string_view line : lines) {
        Layout layout{.hasColon = line.find(':') != std::string_view::npos};
        const std::optional<Quad> quad = readQuad(line, layout);
        if (!quad || quad->op != Operator::BeginBlock) continue;
        if (quad->fields[1] == quad->fields[2] && !numberIn(quad->fields[1])) layout.blank = quad->fields[1];
        return layout;
    }
    return std::nullopt;
}

/// Sorts quads into blocks, and passes over the messages and tables around them.
class Collector {
public:
    void add(Quad quad);
    Listing finish() {
        return std::move(listing_.quads.size() >= longest_.quads.size() ? listing_ : longest_);
    }

private:
    void checkLabel(const Quad& quad);
    void doubt(const Quad& quad, const char* reason) {
        if (!listing_.doubt) listing_.doubt = Doubt{reason, quad.place()};
    }

    Listing listing_;
    /// Some compilers print all the quads so far after each block, or print the whole listing twice.
    Listing longest_;
    std::vector<std::size_t> open_;
};

void Collector::add(Quad quad) {
    if (open_.empty() && quad.op == Operator::Unknown) return;
    if (!listing_.quads.empty() && quad.label == listing_.quads[0].label && quad.op == listing_.quads[0].op &&
        quad.fields[0] == listing_.quads[0].fields[0]) {
        longest_ = finish();
        listing_ = {};
        open_.clear();
    }
    // A numbered line of a table after the listing may look like a quad, but its numbers start again.
    const bool isBetweenBlocks = open_.empty() && !listing_.blocks.empty() && quad.op != Operator::BeginBlock;
    if (isBetweenBlocks && quad.label <= listing_.quads.back().label) return;
    checkLabel(quad);
    if (quad.op == Operator::BeginBlock) {
        open_.push_back(listing_.blocks.size());
        const std::vector<std::string> operands = quad.operands();
        listing_.blocks.push_back({.name = operands.empty() ? "" : operands[0]});
    }
    if (!open_.empty()) {
        QuadBlock& block = listing_.blocks[open_.back()];
        block.quads.push_back(listing_.quads.size());
        block.halts |= quad.op == Operator::Halt;
        block.isClosed = quad.op == Operator::EndBlock;
        if (block.isClosed) open_.pop_back();
    } else if (quad.op == Operator::Halt && !listing_.blocks.empty()) {
        listing_.blocks.back().halts = true;
    } else if (quad.op != Operator::Jump || !listing_.quads.empty()) {
        doubt(quad, "this quad is outside every block");
    }
    listing_.quads.push_back(std::move(quad));
}

void Collector::checkLabel(const Quad& quad) {
    if (listing_.quads.empty()) return;
    const Quad& last = listing_.quads.back();
    const std::int64_t step =
        listing_.quads.size() > 1 ? listing_.quads[1].label - listing_.quads[0].label : 1;
    if (quad.label <= last.label)
        doubt(quad, "the quads' labels do not rise here");
    else if (!open_.empty() && quad.line != last.line + 1 && quad.label - last.label > step)
        doubt(quad, "a line before this one may be a quad, but cannot be read as one");
}

} // namespace

std::vector<std::string> Quad::operands() const {
    std::vector<std::string> used = fields;
    std::erase(used, "");
    return used;
}

std::optional<std::int64_t> numberIn(std::string_view text) {
    std::int64_t value = 0;
    if (text.empty() || text.find_first_not_of(digits) != std::string_view::npos) return std::nullopt;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) return std::nullopt;
    return value;
}

bool looksTemporary(std::string_view name) {
    const std::size_t number = name.find_last_not_of(digits) + 1;
    if (number == 0 || number == name.size()) return false;
    const std::string stem = inLowerCase(trimmed(name.substr(0, number), "_@$%#."));
    return stem.empty() || stem == "t" || stem == "tmp" || stem == "temp";
}

std::string inLowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

Listing readListing(std::string_view bytes) {
    const std::string text = decode(bytes, Alphabet::Greek).value_or("");
    const std::vector<std::string_view> lines = linesOf(text);
    const std::optional<Layout> layout = layoutOf(lines);
    if (!layout) return {.doubt = Doubt{"no numbered 'begin_block' quad was found"}};
    Collector collector;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        std::optional<Quad> quad = readQuad(lines[index], *layout);
        if (!quad) continue;
        quad->line = static_cast<int>(index + 1);
        collector.add(std::move(*quad));
    }
    return collector.finish();
}

} // namespace floorc::judge::quads
