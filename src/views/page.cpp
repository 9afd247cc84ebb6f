// The page is made by filling each {{name}} in page/page.html with the HTML for one stage.
#include "views/page.h"

#include "base/internal_error.h"
#include "views/markup.h"

#include <fmt/format.h>

#include <span>

namespace floorc::views {
namespace {

struct Part {
    std::string_view name;
    std::string_view text;
};

constexpr Part files[] = {
#include "page_files.inc"
};

std::string_view partNamed(std::span<const Part> parts, std::string_view name) {
    for (const Part& part : parts)
        if (part.name == name) return part.text;
    internalError(fmt::format("the page has no part '{}'", name));
}

/// Replaces each {{name}} in one scan, so that nothing in a user's text is taken for one.
std::string fill(std::string_view form, std::span<const Part> parts) {
    std::string text;
    for (std::size_t open = 0; (open = form.find("{{")) != std::string_view::npos;) {
        const std::size_t close = form.find("}}", open);
        text.append(form.substr(0, open)).append(partNamed(parts, form.substr(open + 2, close - open - 2)));
        form.remove_prefix(close + 2);
    }
    return text.append(form);
}

std::string rowsOf(const Listing& listing) {
    std::string html;
    for (const auto& [text, line] : listing.rows())
        html += line == 0 ? fmt::format("<div>{}</div>", escapeMarkup(text))
                          : fmt::format("<div data-line=\"{}\">{}</div>", line, escapeMarkup(text));
    return html;
}

/// Takes the line's pieces off the front of `pieces`.
std::string colouredLine(const SourceFile& file, Range line, std::span<const ColouredText>& pieces) {
    std::string html;
    for (; !pieces.empty() && pieces.front().range.begin < line.end; pieces = pieces.subspan(1)) {
        const auto [range, colour] = pieces.front();
        if (colour == Colour::Name) continue;
        html += escapeMarkup(file.text({line.begin, range.begin}));
        html += fmt::format("<span class=\"{}\">{}</span>", nameOf(colour), escapeMarkup(file.text(range)));
        line.begin = range.end;
    }
    return html + escapeMarkup(file.text(line));
}

std::string sourceRows(const Sources& sources, std::span<const ColouredText> pieces) {
    std::string html;
    for (const auto& file : sources.files()) {
        if (sources.files().size() > 1) html += fmt::format("<h3>{}</h3>", escapeMarkup(file->name()));
        for (std::uint32_t line = 1; line <= file->lineCount(); ++line)
            html += fmt::format("<div data-line=\"{}\" data-number=\"{}\">{}</div>\n",
                                file->firstLine() + line - 1, line,
                                colouredLine(*file, file->rangeOfLine(line), pieces));
    }
    return html;
}

std::string choice(std::string_view name, std::string_view summary, std::string_view html) {
    return fmt::format("<article data-name=\"{}\"><p>{}</p>{}</article>\n", escapeMarkup(name),
                       escapeMarkup(summary), html);
}

std::string graphChoice(std::string_view name, const std::vector<Drawing>& drawings) {
    std::string html;
    for (const Drawing& drawing : drawings)
        html += fmt::format("<h3>{}</h3>{}", escapeMarkup(drawing.name),
                            drawing.svg.empty()
                                ? fmt::format("<p class=\"excuse\">{}</p>", escapeMarkup(drawing.excuse))
                                : drawing.svg);
    return drawings.empty() ? "" : choice(name, "", html);
}

std::string passChoices(const Stages& stages) {
    std::string html;
    for (const PassResult& pass : stages.passes) {
        const bool followsGap = stages.leavesOutPasses && &pass == &stages.passes.back();
        html += choice(pass.name,
                       followsGap ? "The program is large, so the passes before this are shown as one."
                                  : pass.summary,
                       fmt::format("<div class=\"rows\">{}</div>", rowsOf(pass.code)));
    }
    return html;
}

} // namespace

std::string page(const Sources& sources, const Stages& stages) {
    return fill(partNamed(files, "page.html"),
                std::initializer_list<Part>{
                    {"style", partNamed(files, "page.css")},
                    {"script", partNamed(files, "panes.js")},
                    {"title", escapeMarkup(sources.files().front()->name())},
                    {"settings", escapeMarkup(stages.settings)},
                    {"source", sourceRows(sources, stages.colours)},
                    {"tokens", rowsOf(stages.tokens)},
                    {"tree", rowsOf(stages.tree)},
                    {"symbols", rowsOf(stages.symbols)},
                    {"quads", rowsOf(stages.quads)},
                    {"graphs", graphChoice("as generated", stages.graphs) +
                                   graphChoice("optimised", stages.optimisedGraphs)},
                    {"passes", passChoices(stages)},
                    {"assembly", rowsOf(stages.assembly)},
                });
}

} // namespace floorc::views
