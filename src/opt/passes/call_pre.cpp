// Partial-redundancy elimination (PRE) for calls. A function that changes nothing gives the same result for
// the same arguments. So where one body makes such a call twice, the second uses the result of the first if
// that was made, and a flag says whether it was. The control flow mostly settles the flag, and later passes
// then fold it away. Recursive inlining is what most often brings equal calls together.
//
//     if c: a = call @f(n)              if c: r = call @f(n); made = 1; a = r
//     b = call @f(n)              =>    if not made: r = call @f(n)
//                                       b = copy r
//
// Needs: SSA form and alias analysis. Keeps: SSA form, by repairing it.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"
#include "tac/dominators.h"

#include <algorithm>

namespace floorc::opt {
namespace {

/// Finding the equal ones is quadratic in this.
constexpr std::size_t maxCalls = 64;

struct Group {
    /// The callee and the arguments. `n - 2` computed on two paths is two variables, but the same Sum.
    std::vector<Sum> call;
    /// It dominates every call. The arguments cannot change without control passing here again.
    BlockId top;
    std::size_t count = 0;
    Operand isMade{};
    Operand result{};
};

struct Site {
    BlockId block;
    std::size_t index;
    std::size_t group;
};

void replace(Function& function, const Site& site, const Group& group) {
    const BlockId after = splitBlock(function, site.block, site.index + 1);
    const BlockId make = splitBlock(function, site.block, site.index);
    Block& making = function.blocks[make];
    const Line line = making.code[0].line;
    const VarId result = std::exchange(making.code[0].result, group.result.var());
    making.code.push_back(makeCopy(group.isMade.var(), Operand::integer(Type::I32, 1), line));
    making.code.push_back(makeJump(line));
    making.successors = {after};

    function.blocks[site.block].code.push_back(
        makeBranch({Condition::Eq, group.isMade, Operand::zero(Type::I32)}, line));
    function.blocks[site.block].successors = {make, after};
    std::vector<Instruction>& rest = function.blocks[after].code;
    rest.insert(rest.begin(), makeCopy(result, group.result, line));
}

} // namespace

void reuseCalls(Function& function, const Memory& memory) {
    const Definitions definitions(function);
    std::vector<Group> groups;
    std::vector<Site> sites;
    for (BlockId id : function.blocks.ids())
        for (std::size_t i = function.blocks[id].code.size(); i-- > 0 && sites.size() < maxCalls;) {
            const Instruction& call = function.blocks[id].code[i];
            if (!call.result || !memory.isRepeatable(call) ||
                overlap(memory.effects(call).reads, memory.written()))
                continue;
            std::vector<Sum> key;
            for (Operand operand : call.operands) key.push_back(definitions.asSum(operand));
            auto group = std::ranges::find(groups, key, &Group::call);
            if (group == groups.end()) group = groups.insert(group, {key, id});
            ++group->count;
            sites.push_back({id, i, static_cast<std::size_t>(group - groups.begin())});
        }
    std::erase_if(sites, [&](const Site& site) { return groups[site.group].count == 1; });
    if (sites.empty()) return;

    const Dominators dominators{FlowGraph(function)};
    for (const Site& site : sites) {
        Group& group = groups[site.group];
        group.top = dominators.common(group.top, site.block);
        if (!group.isMade) {
            group.isMade = function.use(function.newVariable(Type::I32));
            group.result =
                function.use(function.newVariable(function.blocks[site.block].code[site.index].type));
        }
        replace(function, site, group);
    }
    for (const Group& group : groups) {
        if (!group.isMade) continue;
        std::vector<Instruction>& code = function.blocks[group.top].code;
        code.insert(code.begin(), makeCopy(group.isMade.var(), Operand::zero(Type::I32), code.front().line));
    }
    rebuildSsa(function);
}

} // namespace floorc::opt
