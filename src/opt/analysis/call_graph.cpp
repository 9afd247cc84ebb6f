#include "opt/analysis/call_graph.h"

#include "tac/call_order.h"

#include <span>

namespace floorc::opt {

CallGraph::CallGraph(const Module& module) : nodes_(module.functions.size()) {
    for (FunctionId id : module.functions.ids()) addEdges(id, module.functions[id]);
    for (const Global& global : module.globals)
        for (const Relocation& relocation : global.relocations) noteAddress(relocation.target);
    for (FunctionId id : module.functions.ids())
        nodes_[id].hasKnownCallers =
            module.functions[id].linkage == Linkage::Private && !nodes_[id].isAddressTaken;
    const auto calleesOf = [&](FunctionId id) { return std::span(nodes_[id].callees); };
    bottomUp_ = tac::calleesFirst(nodes_.size(), calleesOf, tac::SearchOrder::FirstToLast);
    findCycles();
}

void CallGraph::noteAddress(Operand operand) {
    if (operand.isFunction()) nodes_[operand.function()].isAddressTaken = true;
}

void CallGraph::addEdges(FunctionId id, const Function& function) {
    for (const Block& block : function.blocks) {
        for (const Phi& phi : block.phis)
            for (const PhiInput& input : phi.inputs) noteAddress(input.value);
        for (const Instruction& instruction : block.code) {
            const FunctionId callee = instruction.callee();
            for (std::size_t i = callee ? 1 : 0; i < instruction.operands.size(); ++i)
                noteAddress(instruction.operands[i]);
            if (callee) {
                nodes_[id].callees.push_back(callee);
                nodes_[callee].callers.push_back(id);
            } else if (instruction.op == Op::Call) {
                nodes_[id].callsIndirectly = true;
            }
        }
    }
}

/// Kosaraju's algorithm: in reverse postorder, what reaches a function and is not yet placed is its
/// component.
void CallGraph::findCycles() {
    IdVector<FunctionId, FunctionId> component(nodes_.size());
    for (auto root = bottomUp_.rbegin(); root != bottomUp_.rend(); ++root) {
        if (component[*root]) continue;
        component[*root] = *root;
        for (std::vector<FunctionId> work{*root}; !work.empty();) {
            const FunctionId id = work.back();
            work.pop_back();
            for (FunctionId caller : nodes_[id].callers) {
                if (!component[caller]) {
                    component[caller] = *root;
                    work.push_back(caller);
                }
                if (component[caller] == *root) nodes_[id].isRecursive = true;
            }
        }
    }
}

} // namespace floorc::opt
