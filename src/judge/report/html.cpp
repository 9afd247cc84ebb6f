// The report as one page. It has no script and loads nothing, and its Content-Security-Policy tells the
// browser so: a teacher opens pages that hold whatever the students' compilers wrote.
#include "judge/report/formats.h"
#include "judge/report/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace floorc::judge {
namespace {

constexpr std::pair<std::string_view, std::string_view> styleSheet[] = {
#include "report_style.inc"
};

constexpr Room wholeRoom{.lines = 10000, .columns = 2000};
constexpr Room messageRoom{.lines = 200, .columns = 2000};
constexpr Room placeRoom{.lines = 7, .columns = 200};
constexpr Room outputRoom{.lines = 21, .columns = 120};

std::string sentence(std::string_view bytes) {
    return markupText(oneLine(bytes));
}

std::string paragraph(std::string_view bytes) {
    return bytes.empty() ? "" : fmt::format("<p>{}</p>\n", sentence(bytes));
}

/// The style sheet draws the lines' numbers, so they are not copied with the text.
std::string numbered(const Excerpt& excerpt) {
    std::string html = "<pre tabindex=\"0\"><code>";
    for (const Excerpt::Line& line : excerpt.lines)
        html += fmt::format("<{0} data-line=\"{1}\">{2}\n</{0}>", line.isMarked ? "mark" : "span",
                            line.number, markupText(line.text));
    if (excerpt.lines.empty() && excerpt.before == 0) html += "<i>nothing</i>";
    return html + "</code></pre>\n";
}

/// With a word on the lines that were left out.
std::string block(const Excerpt& excerpt) {
    const std::size_t total = excerpt.before + excerpt.lines.size() + excerpt.after;
    if (total == excerpt.lines.size()) return numbered(excerpt);
    return numbered(excerpt) + fmt::format("<small>{} in all</small>\n", counted(total, "line"));
}

std::string message(std::string_view bytes) {
    if (bytes.empty()) return "";
    const Excerpt excerpt = excerptOf(bytes, messageRoom);
    std::string text;
    for (const Excerpt::Line& line : excerpt.lines) text += markupText(line.text) + '\n';
    if (excerpt.after > 0) text += fmt::format("<i>… {}</i>", counted(excerpt.after, "more line"));
    return fmt::format("<pre class=\"message\">{}</pre>\n", text);
}

std::string part(std::string_view label, std::string_view html) {
    return html.empty() ? "" : fmt::format("<div><h3>{}</h3>\n{}</div>\n", label, html);
}

std::string outputsOf(const Fault& fault) {
    if (fault.expected.empty() && fault.got.empty()) return "";
    const Labels labels = labelsOf(fault.where);
    if (fault.where == Layer::FrontEnd)
        return part(labels.expected, message(fault.expected)) + part(labels.got, message(fault.got));
    const auto [expected, got] = compareOutputs(fault.expected, fault.got, outputRoom);
    return fmt::format("<div class=\"outputs\">\n{}{}</div>\n", part(labels.expected, block(expected)),
                       part(labels.got, block(got)));
}

std::string listingPart(const Fault& fault) {
    std::string html;
    if (fault.place && fault.place->line > 0) html += numbered(listingOf(fault, placeRoom));
    if (fault.place) html += paragraph(fault.place->remark);
    if (!fault.listing.empty()) {
        const std::size_t marked = fault.place && fault.place->line > 0 ? fault.place->line : 0;
        html += fmt::format("<details><summary>The whole listing</summary>\n{}</details>\n",
                            block(excerptOf(fault.listing, wholeRoom, marked)));
    }
    return part(labelsOf(fault.where).listing, html);
}

std::string articleOf(const Fault& fault, std::size_t index) {
    std::string html =
        fmt::format("<article id=\"fault-{}\">\n<h2><span class=\"failed\">{}.</span> {}</h2>\n", index + 1,
                    headingOf(fault, index), sentence(fault.summary));
    html += fmt::format("<p class=\"faint\">{}</p>\n", markupText(originOf(fault)));
    html += "<div class=\"columns\">\n" + part("Program", block(excerptOf(fault.program, wholeRoom)));
    html += "<div>\n" + part("Input", message(fault.input)) + outputsOf(fault);
    html += part("Complaint", message(fault.complaint)) + listingPart(fault) + "</div>\n</div>\n";
    html += part("Usual cause", paragraph(fault.cause)) + part("Repeat with", message(fault.command));
    return html + "</article>\n";
}

std::string signFor(Verdict verdict) {
    return fmt::format(R"(<b class="sign {0}" role="img" aria-label="{0}">{1}</b>)", nameOf(verdict),
                       signOf(verdict));
}

std::string linksTo(std::span<const std::size_t> faults, std::string_view words) {
    std::string html;
    for (const std::size_t index : faults)
        html += fmt::format(R"( <a href="#fault-{0}">{1}&nbsp;{0}</a>)", index + 1, words);
    return html;
}

std::string rowOf(const StageResult& stage) {
    std::string html = fmt::format("<details><summary>{}<span>{}</span><span>{}</span></summary>\n<ul>\n",
                                   signFor(verdictOf(stage)), sentence(stage.title), tallyOf(stage));
    for (const TestResult& test : stage.tests)
        html += fmt::format("<li>{}<code>{}</code> {}{}{}</li>\n", signFor(test.verdict), sentence(test.name),
                            sentence(test.title), linksTo(test.faults, "fault"),
                            linksTo(test.blockers, "blocked by fault"));
    return html + "</ul></details>\n";
}

std::string listSection(std::string_view heading, std::string_view items) {
    return items.empty() ? ""
                         : fmt::format("<section><h2>{}</h2>\n<ul>\n{}</ul></section>\n", heading, items);
}

std::string findingsOf(const Report& report) {
    std::string html = "<section class=\"stages\" aria-label=\"Stages\">\n";
    for (const StageResult& stage : report.stages) html += rowOf(stage);
    html += "</section>\n";
    for (std::size_t index = 0; index < report.faults.size(); ++index)
        html += articleOf(report.faults[index], index);
    std::string doubts;
    for (const Doubt& doubt : doubtsOf(report))
        doubts += fmt::format("<li>{} <span class=\"faint\">({})</span></li>\n", markupText(doubt.reason),
                              markupText(testsOf(doubt)));
    std::string notes;
    for (const std::string& note : report.notes) notes += fmt::format("<li>{}</li>\n", sentence(note));
    return html + listSection("Could not tell", doubts) + listSection("Notes", notes);
}

std::string runOf(const Report& report) {
    const std::string judged =
        report.judged.empty() ? "" : fmt::format(" {}.", fmt::join(report.judged, "; "));
    return fmt::format("<p class=\"faint\"><code>{}</code> ({}, seed {}). {}</p>\n", sentence(report.subject),
                       sentence(report.language), report.seed, sentence(judged));
}

std::string banner(Verdict verdict, std::string_view text) {
    return fmt::format("<p class=\"total {}\">{}</p>\n", nameOf(verdict), text);
}

std::string pageOf(std::string_view title, std::string_view body) {
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>floorjudge: {title}</title>
<style>
{style}</style>
</head>
<body><main>
<h1>floorjudge <span class="faint">{title}</span></h1>
{body}</main></body>
</html>
)",
                       fmt::arg("policy", "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; "
                                          "form-action 'none'"),
                       fmt::arg("title", sentence(title)), fmt::arg("style", styleSheet[0].second),
                       fmt::arg("body", body));
}

std::string bodyOf(const Report& report) {
    return runOf(report) + banner(verdictOf(report), totalOf(report)) + findingsOf(report);
}

} // namespace

std::string asHtml(const Report& report) {
    return pageOf(report.language, bodyOf(report));
}

std::string asHtml(const ClassRow& row) {
    if (row.trouble.empty()) return pageOf(row.student, bodyOf(row.report));
    return pageOf(row.student, banner(Verdict::Unsure, "This compiler could not be judged.") +
                                   message(row.trouble) + findingsOf(row.report));
}

} // namespace floorc::judge
