#include "pipeline/page_recorder.h"

#include "syntax/lexer.h"
#include "views/flow_graphs.h"
#include "views/quads.h"
#include "views/symbols.h"
#include "views/syntax.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::pipeline {
namespace {

// Past these, Graphviz would take minutes and a browser would crawl.
constexpr std::size_t maxGraphBlocks = 250;
constexpr std::size_t maxGraphBytes = 1 << 20;
constexpr std::size_t maxPageBlocks = 1500;
/// Starting Graphviz takes about as long as laying out this many.
constexpr std::size_t leastBlocksCharged = 10;
constexpr std::size_t maxPassBytes = 4 << 20;

views::Listing allTokens(const ast::Program& program, const languages::Language& language) {
    // The scanner's warnings have been shown already.
    diag::Engine unheard(program.sources);
    views::Listing all;
    for (const ast::Unit& unit : program.units) {
        const views::Listing tokens = views::tokens(language, *unit.file, unheard);
        for (const auto& [text, line] : tokens.rows()) all.add(text, line);
    }
    return all;
}

std::vector<views::ColouredText> allColours(const Sources& sources, const languages::Language& language) {
    diag::Engine unheard(sources);
    NameTable names;
    std::vector<views::ColouredText> all;
    for (const auto& file : sources.files()) {
        const syntax::Scanned scanned =
            syntax::scan(language.grammar, language.traits, *file, names, unheard);
        const std::vector<views::ColouredText> pieces =
            views::colour(language.grammar, *file, scanned.tokens);
        all.insert(all.end(), pieces.begin(), pieces.end());
    }
    return all;
}

std::vector<views::Drawing> drawGraphs(const tac::Module& module, const GraphDrawer& drawer) {
    std::vector<views::Drawing> drawings;
    std::size_t blocks = 0;
    for (const views::FunctionGraph& graph : views::functionGraphs(module)) {
        views::Drawing& drawing = drawings.emplace_back(views::Drawing{graph.name});
        if (!drawer.draw) {
            drawing.excuse = fmt::format("Not drawn: {}.", drawer.whyNot);
        } else if (graph.blocks > maxGraphBlocks || graph.dot.size() > maxGraphBytes ||
                   blocks > maxPageBlocks) {
            drawing.excuse = "Too large to draw here. floorc --emit cfg gives the graph.";
        } else {
            drawing.svg = drawer.draw(graph.dot);
            blocks += std::max(graph.blocks, leastBlocksCharged);
        }
    }
    return drawings;
}

} // namespace

Observer PageRecorder::watchingWith(const Observer& other) {
    const auto afterStage = [this, &other](const Result& result, double seconds) {
        if (other.afterStage) other.afterStage(result, seconds);
        recordStage(result);
    };
    const auto afterPass = [this, &other](std::string_view pass, const tac::Module& module, double seconds) {
        if (other.afterPass) other.afterPass(pass, module, seconds);
        recordPass(pass, module);
    };
    if (options_.isPageBrief) return {afterStage, other.afterPass};
    return {afterStage, afterPass};
}

void PageRecorder::recordStage(const Result& result) {
    const tac::Module& module = result.module;
    const bool optimises = options_.level != opt::Level::O0;
    if (options_.isPageBrief && result.stage != Stage::Lower && result.stage != Stage::BackEnd) return;
    switch (result.stage) {
    case Stage::Lower: recordSourceForm(result); break;
    case Stage::MakePlain:
        stages_.graphs = drawGraphs(module, options_.graphs);
        stages_.passes.push_back(
            {"as generated",
             optimises ? "Three-address code, before any pass." : "Three-address code. At -O0 no pass runs.",
             views::listingOf(module)});
        break;
    case Stage::Optimise:
        if (stages_.leavesOutPasses) stages_.passes.push_back({"the rest", "", views::listingOf(module)});
        if (optimises) stages_.optimisedGraphs = drawGraphs(module, options_.graphs);
        break;
    case Stage::BackEnd: stages_.assembly = views::Listing(result.text, result.origins); break;
    default: break;
    }
}

void PageRecorder::recordSourceForm(const Result& result) {
    stages_.settings = fmt::format("{}, {}, {}", result.language.traits.name, opt::nameOf(options_.level),
                                   options_.target->name);
    stages_.colours = allColours(result.sources, result.language);
    stages_.tokens = allTokens(*result.program, result.language);
    stages_.tree = views::syntaxTree(*result.program);
    stages_.symbols = views::symbols(*result.program, result.module);
    stages_.quads = views::quads(result.module, result.language.traits.words.signs);
}

void PageRecorder::recordPass(std::string_view name, const tac::Module& module) {
    stages_.leavesOutPasses = passBytes_ > maxPassBytes;
    if (stages_.leavesOutPasses) return;
    views::Listing code = views::listingOf(module);
    if (code.text() == stages_.passes.back().code.text()) return;
    passBytes_ += code.text().size();
    const std::vector<opt::PassInfo> passes = opt::passes();
    const std::string_view summary = std::ranges::find(passes, name, &opt::PassInfo::name)->summary;
    stages_.passes.push_back({std::string(name), std::string(summary), std::move(code)});
}

} // namespace floorc::pipeline
