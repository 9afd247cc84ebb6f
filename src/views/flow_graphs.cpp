// The text in the boxes is that of the TAC printer, cut up at its labels.
#include "views/flow_graphs.h"

#include "base/unicode.h"
#include "tac/flow_graph.h"
#include "views/listing.h"
#include "views/markup.h"

#include <fmt/format.h>

namespace floorc::views {
namespace {

using Rows = std::vector<Listing::Row>;

constexpr std::string_view style = "    graph [fontname=Courier, fontsize=12, nodesep=0.3, ranksep=0.3];\n"
                                   "    node [fontname=Courier, fontsize=11, shape=box, margin=0.04];\n"
                                   "    edge [fontname=Courier, fontsize=10];\n";

/// For each defined function its blocks' rows, a label first. The printer puts blocks in reverse postorder.
std::vector<std::vector<Rows>> splitIntoBlocks(const Listing& listing) {
    std::vector<std::vector<Rows>> functions;
    for (const Listing::Row& row : listing.rows()) {
        const bool isIndented = row.text.starts_with(' ');
        if (!isIndented && row.text.ends_with(" {"))
            functions.emplace_back();
        else if (!functions.empty() && row.text.starts_with('b'))
            functions.back().push_back({row});
        else if (isIndented && !functions.back().empty())
            functions.back().back().push_back({row.text.substr(row.text.find_first_not_of(' ')), row.line});
    }
    return functions;
}

/// Graphviz refuses a label with a very long line.
std::string shown(std::string_view text) {
    constexpr std::size_t longestLine = 1000;
    const std::string_view start = firstCharacters(text, longestLine);
    return escapeMarkup(start) + (start.size() < text.size() ? "..." : "");
}

enum class Links : bool { Off, On };

std::string labelOf(const Rows& block, Links links) {
    std::string label = R"(<table border="0" cellspacing="0" cellpadding="1">)";
    for (const Listing::Row& row : block) {
        const std::string link =
            links == Links::On && row.line != 0 ? fmt::format(" href=\"#L{}\"", row.line) : "";
        const std::string text = shown(row.text);
        label += fmt::format("\n        <tr><td align=\"left\"{}>{}</td></tr>", link,
                             &row == &block.front() ? "<b>" + text + "</b>" : text);
    }
    return label + "</table>";
}

std::string edgeLabel(tac::Op terminator, std::size_t successor) {
    if (terminator == tac::Op::Branch) return successor == 0 ? " [label=\" true\"]" : " [label=\" false\"]";
    return terminator == tac::Op::Switch ? fmt::format(" [label=\" {}\"]", successor) : "";
}

std::string nodesAndEdges(const tac::Function& function, const std::vector<Rows>& blocks, std::size_t number,
                          Links links) {
    const tac::FlowGraph graph(function);
    const auto node = [&](tac::BlockId id) { return fmt::format("f{}_b{}", number, graph.position(id)); };
    std::string dot;
    for (const tac::BlockId id : graph.order()) {
        const tac::Block& block = function.blocks[id];
        dot += fmt::format("    {} [label=<{}>{}];\n", node(id), labelOf(blocks[graph.position(id)], links),
                           block.isRare ? ", style=dashed" : "");
        for (std::size_t i = 0; i < block.successors.size(); ++i)
            dot += fmt::format("    {} -> {}{};\n", node(id), node(block.successors[i]),
                               edgeLabel(block.terminator().op, i));
    }
    return dot;
}

/// Each graph's `dot` is only its nodes and edges.
std::vector<FunctionGraph> bodies(const tac::Module& module, Links links) {
    const Listing listing = listingOf(module);
    const std::vector<std::vector<Rows>> functions = splitIntoBlocks(listing);
    std::vector<FunctionGraph> graphs;
    for (const tac::Function& function : module.functions)
        if (!function.isExternal())
            graphs.push_back({function.name, function.blocks.size(),
                              nodesAndEdges(function, functions[graphs.size()], graphs.size(), links)});
    return graphs;
}

} // namespace

std::string flowGraph(const tac::Module& module) {
    std::string dot = fmt::format("digraph program {{\n{}", style);
    std::size_t number = 0;
    for (const FunctionGraph& graph : bodies(module, Links::Off))
        dot += fmt::format("  subgraph cluster_{} {{\n    label=<{} >;\n{}  }}\n", number++,
                           shown(graph.name), graph.dot);
    return dot + "}\n";
}

std::vector<FunctionGraph> functionGraphs(const tac::Module& module) {
    std::vector<FunctionGraph> graphs = bodies(module, Links::On);
    for (FunctionGraph& graph : graphs)
        graph.dot = fmt::format("digraph function {{\n    bgcolor=transparent;\n{}{}}}\n", style, graph.dot);
    return graphs;
}

} // namespace floorc::views
