#include "opt/analysis/loop_tree.h"

#include "opt/analysis/induction.h"

namespace floorc::opt {

LoopTree::LoopTree(const LoopNest& nest) : owners_(nest.graph().size()) {
    for (const LoopView& loop : nest.loops())
        for (BlockId block : loop.blocks)
            if (!owners_[block]) owners_[block] = &loop;
}

bool LoopTree::isSeldomEntered(const LoopView& loop, const Definitions& definitions) const {
    constexpr std::int64_t few = 8;
    const Function& function = definitions.function();
    if (function.blocks[loop.header].isRare) return true;
    if (function.name != programEntry || function.linkage != Linkage::Exported) return false;
    std::int64_t entries = 1;
    for (const LoopView* outer = parent(loop); outer && entries <= few; outer = parent(*outer)) {
        const std::optional<ExitTest> exit = Induction(*outer, definitions).exitTest();
        entries *= exit ? exit->tripCount().value_or(few + 1) : few + 1;
    }
    return entries <= few;
}

} // namespace floorc::opt
