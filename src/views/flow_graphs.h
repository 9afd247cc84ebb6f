// This view draws control-flow graphs in Graphviz's DOT language. Each basic block is a box that holds its
// three-address code.
#pragma once

#include "tac/module.h"

#include <string>
#include <vector>

namespace floorc::views {

/// One graph, with a frame round each function.
std::string flowGraph(const tac::Module& module);

struct FunctionGraph {
    std::string name;
    std::size_t blocks;
    /// Each instruction in it is a link to "#L" and its line.
    std::string dot;
};

std::vector<FunctionGraph> functionGraphs(const tac::Module& module);

} // namespace floorc::views
