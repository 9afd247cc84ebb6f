// This view is one self-contained HTML page that shows a program at every stage. Its markup, style and script
// are in page/.
#pragma once

#include "base/source.h"
#include "views/colours.h"
#include "views/listing.h"

#include <string>
#include <vector>

namespace floorc::views {

/// A function's control-flow graph as Graphviz drew it, or else a sentence on why it did not.
struct Drawing {
    std::string name;
    std::string svg{};
    std::string excuse{};
};

struct PassResult {
    std::string name;
    std::string summary;
    Listing code;
};

struct Stages {
    /// The language, the level and the target.
    std::string settings;
    /// Of all the files.
    std::vector<ColouredText> colours{};
    Listing tokens{};
    Listing tree{};
    Listing symbols{};
    Listing quads{};
    std::vector<Drawing> graphs{};
    /// Empty at -O0.
    std::vector<Drawing> optimisedGraphs{};
    /// The code that the optimiser was given, then its result after each pass that changed it.
    std::vector<PassResult> passes{};
    bool leavesOutPasses = false;
    Listing assembly{};
};

std::string page(const Sources& sources, const Stages& stages);

} // namespace floorc::views
