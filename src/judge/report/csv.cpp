// A teacher's table, as RFC 4180 has it. Students choose their folders' names and their compilers' messages,
// so no cell may be one that a spreadsheet would run as a formula.
#include "judge/report/formats.h"
#include "judge/report/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace floorc::judge {
namespace {

using Cells = std::vector<std::string>;

constexpr Layer layers[] = {Layer::FrontEnd, Layer::Quads, Layer::Assembly, Layer::C, Layer::Executable};
constexpr Verdict verdicts[] = {Verdict::Passed, Verdict::Failed, Verdict::Blocked, Verdict::Unsure};

bool opensFormula(std::string_view text) {
    constexpr std::string_view signs[] = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
    return std::ranges::any_of(signs, [&](std::string_view sign) { return text.starts_with(sign); });
}

/// An apostrophe makes a formula text. Where the comma is the decimal sign, as in Greece and Poland, a
/// spreadsheet also starts a new cell after each semicolon.
std::string cellOf(std::string_view bytes) {
    const std::string text = oneLine(bytes);
    std::string cell;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const bool startsCell = index == 0 || text[index - 1] == ';';
        if (startsCell && opensFormula(std::string_view(text).substr(index))) cell += '\'';
        if (text[index] == '"') cell += '"';
        cell += text[index];
    }
    return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

std::string recordOf(Cells cells) {
    for (std::string& cell : cells) cell = cellOf(cell);
    return fmt::format("{}\r\n", fmt::join(cells, ","));
}

/// The titles of the stages that anyone reached, in the order in which they first come.
Cells stageTitles(std::span<const ClassRow> rows) {
    Cells titles;
    for (const ClassRow& row : rows)
        for (const StageResult& stage : row.report.stages)
            if (std::ranges::find(titles, stage.title) == titles.end()) titles.push_back(stage.title);
    return titles;
}

/// In words, because a spreadsheet takes "3/4" for a date.
std::string scoreOf(const Report& report, const std::string& title) {
    const auto stage = std::ranges::find(report.stages, title, &StageResult::title);
    if (stage == report.stages.end()) return "";
    return fmt::format("{} of {}", countOf(*stage, Verdict::Passed), stage->tests.size());
}

Cells cellsFor(const ClassRow& row, const Cells& titles) {
    const Report& report = row.report;
    Cells cells{row.student};
    // A compiler that was not judged has no counts: "0 faults" would read as a clean result.
    const bool wasJudged = row.trouble.empty() || !report.stages.empty();
    const auto add = [&](auto count) { cells.push_back(wasJudged ? std::to_string(count) : ""); };
    for (const Verdict verdict : verdicts) add(report.count(verdict));
    add(report.faults.size());
    for (const Layer layer : layers) add(std::ranges::count(report.faults, layer, &Fault::where));
    for (const std::string& title : titles) cells.push_back(scoreOf(report, title));
    cells.push_back(row.trouble);
    cells.push_back(row.page);
    return cells;
}

} // namespace

std::string asCsv(std::span<const ClassRow> rows) {
    const Cells titles = stageTitles(rows);
    Cells heading{"student"};
    for (const Verdict verdict : verdicts) heading.emplace_back(nameOf(verdict));
    heading.emplace_back("faults");
    for (const Layer layer : layers) heading.push_back(fmt::format("faults in {}", nameOf(layer)));
    heading.insert(heading.end(), titles.begin(), titles.end());
    heading.insert(heading.end(), {"trouble", "page"});

    std::string csv = recordOf(heading);
    for (const ClassRow& row : rows) csv += recordOf(cellsFor(row, titles));
    return csv;
}

} // namespace floorc::judge
