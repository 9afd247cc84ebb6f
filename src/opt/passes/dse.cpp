// Dead-store elimination (DSE). A store is removed if the program never loads from that memory, or if a later
// store in its block overwrites it first. A check that fails between the two does not matter, as it ends the
// program.
//
//     store [p], a
//     x = add a, 1          =>    x = add a, 1
//     store [p], x                store [p], x
//
// Lattice: walking a block backward, the set of addresses that will be overwritten before they are read. It
// is empty at the end of every block, so no meet is needed.
// Needs: SSA form and alias analysis. Keeps: SSA form and the flow graph.
#include "opt/passes/passes.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::size_t maxPending = 16;

/// `overwritten` holds the later stores that nothing has read between here and them.
bool isDead(const Access& store, const std::vector<Access>& overwritten, const Memory& memory) {
    return (store.locations.any() && !overlap(store.locations, memory.everRead())) ||
           std::ranges::any_of(overwritten, [&](const Access& later) { return later.isSameAs(store); });
}

} // namespace

void removeDeadStores(Function& function, const Memory& memory) {
    const Definitions definitions(function);
    std::vector<Access> overwritten;
    for (Block& block : function.blocks) {
        overwritten.clear();
        for (auto it = block.code.rbegin(); it != block.code.rend(); ++it) {
            if (it->op == Op::Call) {
                const Locations read = memory.effects(*it).reads;
                std::erase_if(overwritten,
                              [&](const Access& later) { return overlap(later.locations, read); });
            }
            if (!accessesMemory(it->op)) continue;
            const Access access = memory.access(*it, definitions);
            if (it->op == Op::Load)
                std::erase_if(overwritten, [&](const Access& later) { return later.mayOverlap(access); });
            else if (isDead(access, overwritten, memory))
                discard(*it);
            else if (overwritten.size() < maxPending)
                overwritten.push_back(access);
        }
    }
    sweep(function);
}

} // namespace floorc::opt
