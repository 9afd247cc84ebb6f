// A function's flow graph, dominators and loops. Most passes change no edge, so the function keeps what was
// last found, and it serves the next pass too if the edges are still the same.
#pragma once

#include "tac/loops.h"

#include <memory>

namespace floorc::tac {

/// A snapshot: make another after changing an edge. Each part is found when it is first asked for.
class Flow {
public:
    explicit Flow(const Function& function);

    const FlowGraph& graph() const;
    const Dominators& dominators() const;
    const Loops& loops() const;

private:
    std::shared_ptr<FlowFacts> facts_;
};

} // namespace floorc::tac
