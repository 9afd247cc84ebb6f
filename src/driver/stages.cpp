#include "driver/stages.h"

#include "driver/failure.h"
#include "link/link.h"
#include "lower/lower.h"
#include "views/flow_graphs.h"
#include "views/quads.h"
#include "views/symbols.h"
#include "views/syntax.h"

#include <algorithm>

namespace floorc::driver {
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

std::vector<views::Drawing> drawGraphs(const tac::Module& module, const Toolchain& tools) {
    const std::optional<std::string> missing = Toolchain::missingForDrawing();
    std::vector<views::Drawing> drawings;
    std::size_t blocks = 0;
    for (const views::FunctionGraph& graph : views::functionGraphs(module)) {
        views::Drawing& drawing = drawings.emplace_back(views::Drawing{graph.name});
        if (missing) {
            drawing.excuse = fmt::format("Not drawn: {}.", *missing);
        } else if (graph.blocks > maxGraphBlocks || graph.dot.size() > maxGraphBytes ||
                   blocks > maxPageBlocks) {
            drawing.excuse = "Too large to draw here. floorc --emit cfg gives the graph.";
        } else {
            drawing.svg = tools.draw(graph.dot);
            blocks += std::max(graph.blocks, leastBlocksCharged);
        }
    }
    return drawings;
}

void recordPasses(tac::Module& module, const Options& options, views::Stages& stages) {
    const std::vector<opt::PassInfo> passes = opt::passes();
    const bool optimises = options.level != opt::Level::O0;
    stages.passes.push_back(
        {"as generated",
         optimises ? "Three-address code, before any pass." : "Three-address code. At -O0 no pass runs.",
         views::listingOf(module)});
    std::size_t bytes = 0;
    const auto record = [&](std::string_view name, const tac::Module& changed, double) {
        stages.leavesOutPasses = bytes > maxPassBytes;
        if (stages.leavesOutPasses) return;
        views::Listing code = views::listingOf(changed);
        if (code.text() == stages.passes.back().code.text()) return;
        bytes += code.text().size();
        stages.passes.push_back({std::string(name),
                                 std::string(std::ranges::find(passes, name, &opt::PassInfo::name)->summary),
                                 std::move(code)});
    };
    opt::optimise(module, {.level = options.level, .disabled = options.disabledPasses, .afterPass = record});
    if (stages.leavesOutPasses) stages.passes.push_back({"the rest", "", views::listingOf(module)});
}

views::Listing assemblyOf(tac::Module& module, riscv::Target target) {
    link::addRuntime(module, target);
    std::vector<tac::Line> lines;
    std::string text = riscv::generateAssembly(module, {.target = target, .origins = &lines});
    return views::Listing(std::move(text), std::move(lines));
}

} // namespace

views::Stages recordStages(const ast::Program& program, const languages::Language& language,
                           const Options& options, const Toolchain& tools) {
    if (const std::optional<std::string> missing = Toolchain::missingForDrawing())
        report("note", fmt::format("{}. The page will have no flow graphs", *missing));
    tac::Module module = lower::lower(program);
    views::Stages stages{.settings = fmt::format("{}, -O{}, {}", language.traits.name,
                                                 static_cast<int>(options.level), options.target->name),
                         .tokens = allTokens(program, language),
                         .tree = views::syntaxTree(program),
                         .symbols = views::symbols(program, module),
                         .quads = views::quads(module)};
    lower::makePlain(module);
    stages.graphs = drawGraphs(module, tools);
    recordPasses(module, options, stages);
    if (options.level != opt::Level::O0) stages.optimisedGraphs = drawGraphs(module, tools);
    stages.assembly = assemblyOf(module, options.target->machine);
    return stages;
}

} // namespace floorc::driver
