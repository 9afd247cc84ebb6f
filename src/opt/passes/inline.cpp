// Inlining replaces a call by a copy of the callee's body. Callees are done before their callers. A call is
// inlined if the callee is about as small as the call, if it is the callee's only call, or if a loop or
// a recursion repeats it and the callee is of modest size. -Os leaves out that last case.
//
//     function @twice(n): return n + n
//                                         =>    y = add x, x
//     y = call @twice(x)
//
// Needs: SSA form. Keeps: SSA form. It has gvn, mem2reg, dce and simplify-cfg tidy each function that it
// changes.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/inlining.h"
#include "tac/flow.h"

#include <algorithm>

namespace floorc::opt {
namespace {

// Sizes are in instructions.
constexpr std::size_t tinyCallee = 14;
constexpr std::size_t warmCallee = 40;
constexpr std::size_t hotCallee = 90;
constexpr std::size_t onlyCallee = 600;
/// A caller grows beyond this by tiny callees only, and by those at most `maxGrowth`.
constexpr std::size_t largeCaller = 2000;
constexpr std::size_t maxGrowth = 20000;
/// In bytes. A callee's slots become part of the caller's frame, at every level of a recursion.
constexpr std::int64_t smallFrame = 64;

std::int64_t frameSize(const Function& function) {
    std::int64_t size = 0;
    for (const Slot& slot : function.slots) size += slot.size;
    return size;
}

class Inliner {
public:
    Inliner(Module& module, const Options& options)
        : module_(module), options_(options), calls_(module), sizes_(module.functions.size()),
          sites_(module.functions.size()), isRepeated_(module.functions.size()) {}

    void run() {
        findRepeatedFunctions();
        for (FunctionId id : calls_.bottomUp()) {
            if (module_.functions[id].isExternal()) continue;
            inlineInto(id);
            sizes_[id] = instructionCount(module_.functions[id]);
        }
    }

private:
    struct Site {
        BlockId block;
        std::size_t index;
        FunctionId callee;
        std::uint32_t loopDepth;
    };

    void findRepeatedFunctions() {
        for (auto id = calls_.bottomUp().rbegin(); id != calls_.bottomUp().rend(); ++id) {
            if (calls_[*id].callees.empty()) continue;
            sites_[*id] = findSites(module_.functions[*id]);
            for (const Site& site : sites_[*id])
                if (site.loopDepth > 0 || isRepeated_[*id] || calls_[*id].isRecursive)
                    isRepeated_[site.callee] = true;
        }
    }

    std::vector<Site> findSites(const Function& caller) const {
        const Flow flow(caller);
        const FlowGraph& graph = flow.graph();
        const Loops& loops = flow.loops();
        std::vector<Site> sites;
        for (BlockId id : graph.order())
            for (std::size_t i = 0; i < caller.blocks[id].code.size(); ++i)
                if (const FunctionId callee = caller.blocks[id].code[i].callee();
                    callee && !module_.functions[callee].isExternal() && !calls_[callee].isRecursive)
                    sites.push_back({id, i, callee, loops.depth(id)});
        return sites;
    }

    bool isWorthwhile(FunctionId caller, const Site& site, std::size_t callerSize) const {
        const std::size_t size = sizes_[site.callee];
        const bool mayRecur = calls_[caller].isRecursive || calls_[caller].isAddressTaken;
        if (mayRecur && frameSize(module_.functions[site.callee]) > smallFrame) return false;
        const bool favoursSize = options_.level == Level::Os;
        if (size <= (favoursSize ? module_.functions[site.callee].parameters.size() + 2 : tinyCallee))
            return true;
        if (callerSize + size > largeCaller) return false;
        if (calls_[site.callee].hasKnownCallers && calls_[site.callee].callers.size() == 1)
            return size <= onlyCallee;
        if (favoursSize) return false;
        if (site.loopDepth > 0 || calls_[caller].isRecursive) return size <= hotCallee;
        return size <= warmCallee && isRepeated_[caller];
    }

    void inlineInto(FunctionId id) {
        Function& caller = module_.functions[id];
        std::vector<Site>& sites = sites_[id];
        // The deepest loops have the first claim on the room to grow.
        std::ranges::stable_sort(sites, std::greater(), &Site::loopDepth);
        std::size_t size = instructionCount(caller);
        const std::size_t maxSize = size + maxGrowth;
        std::vector<Site> chosen;
        for (const Site& site : sites) {
            if (size > maxSize || sizes_[site.callee] == 0 || !isWorthwhile(id, site, size)) continue;
            size += sizes_[site.callee];
            chosen.push_back(site);
        }
        if (chosen.empty()) return;
        // From the end of each block, so that the calls before keep their places.
        std::ranges::sort(chosen, std::greater(),
                          [](const Site& site) { return std::pair(site.block, site.index); });
        for (const Site& site : chosen)
            inlineCall(caller, site.block, site.index, module_.functions[site.callee]);
        // The caller's own callers should judge it by its size after tidying.
        dropUnreachable(caller);
        const Tidier tidier(module_, id, options_);
        for (const std::string_view pass : {"gvn", "mem2reg", "dce"}) tidier.run(pass);
        dropUnusedSlots(caller);
        tidier.run("simplify-cfg");
    }

    Module& module_;
    const Options& options_;
    const CallGraph calls_;
    /// 0 for a function that is external or not done yet.
    IdVector<FunctionId, std::size_t> sizes_;
    IdVector<FunctionId, std::vector<Site>> sites_;
    /// Called from a loop or a recursion, directly or through other functions.
    IdVector<FunctionId, bool> isRepeated_;
};

} // namespace

void inlineCalls(Module& module, const Options& options) {
    Inliner(module, options).run();
}

} // namespace floorc::opt
