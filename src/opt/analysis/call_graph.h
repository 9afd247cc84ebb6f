// Who calls whom. The whole program is in view, so the answers are exact for a private function.
#pragma once

#include "opt/support/edit.h"

#include <vector>

namespace floorc::opt {

class CallGraph {
public:
    struct Node {
        /// One entry for each direct call.
        std::vector<FunctionId> callees{};
        std::vector<FunctionId> callers{};
        bool callsIndirectly = false;
        bool isAddressTaken = false;
        /// Its direct calls are all the calls there are, so its parameters and result may be changed.
        bool hasKnownCallers = false;
        /// On a cycle of direct calls.
        bool isRecursive = false;
    };

    explicit CallGraph(const Module& module);

    const Node& operator[](FunctionId function) const { return nodes_[function]; }
    /// Every function, callees before their callers except along cycles.
    const std::vector<FunctionId>& bottomUp() const { return bottomUp_; }

private:
    void addEdges(FunctionId id, const Function& function);
    void noteAddress(Operand operand);
    void findCycles();

    IdVector<FunctionId, Node> nodes_;
    std::vector<FunctionId> bottomUp_;
};

} // namespace floorc::opt
