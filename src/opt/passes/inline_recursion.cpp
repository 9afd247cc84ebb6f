// Recursive inlining. A small recursive function is inlined into itself, a bounded number of times. Each
// level saves the calls of one level of the recursion, with their saving and restoring of registers.
//
//     function @walk(n):                      function @walk(n):
//         call @visit(n)                =>        call @visit(n)
//         if n > 0: call @walk(n - 1)             if n > 0: call @visit(n - 1)
//                                                           if n - 1 > 0: call @walk(n - 2)
//
// Needs: SSA form. Keeps: SSA form.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/inlining.h"

namespace floorc::opt {
namespace {

constexpr std::size_t maxSize = 120;
constexpr int maxLevels = 3;

std::vector<std::pair<BlockId, std::size_t>> selfCalls(const Function& function, FunctionId self) {
    std::vector<std::pair<BlockId, std::size_t>> sites;
    for (BlockId id : function.blocks.ids())
        for (std::size_t i = function.blocks[id].code.size(); i-- > 0;)
            if (function.blocks[id].code[i].callee() == self) sites.emplace_back(id, i);
    return sites;
}

void inlineInto(Function& function, FunctionId self) {
    const std::size_t size = instructionCount(function);
    if (2 * size > maxSize || !function.slots.empty() || selfCalls(function, self).empty()) return;
    const Function original = function;
    for (int level = 0; level < maxLevels; ++level) {
        const auto sites = selfCalls(function, self);
        if (instructionCount(function) + sites.size() * size > maxSize) break;
        for (const auto& [block, index] : sites) inlineCall(function, block, index, original);
    }
    dropUnreachable(function);
}

} // namespace

void inlineRecursion(Module& module) {
    for (FunctionId id : module.functions.ids()) inlineInto(module.functions[id], id);
}

} // namespace floorc::opt
