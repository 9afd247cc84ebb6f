// A `break` or a `continue` joins a list of its loop. A goto waits until the scope of every label is known.
#include "lower/translate/jumps.h"

#include <map>

namespace floorc::lower {

LoopExits Jumps::endLoop() {
    LoopExits exits = std::move(loops_.back().exits);
    loops_.pop_back();
    return exits;
}

void Jumps::lowerLeave(const ast::Leave& leave) {
    OpenLoop& loop = *std::find_if(loops_.rbegin(), loops_.rend(),
                                   [&](const OpenLoop& open) { return open.loop == leave.loop; });
    scopes_.freeArraysBetween(scopes_.current(), loop.scope);
    (leave.how == ast::Leave::How::Continue ? loop.exits.continues : loop.exits.breaks).append(out_.jump());
}

/// The code between a goto and its label is made last, when every label's scope is known. The gotos to a
/// label share one chain of blocks, with a block for each skipped variable, and each enters at the first that
/// it skips.
void Jumps::backpatchGotos() {
    // By the label's index and the innermost local that has a value already.
    std::map<std::pair<std::uint32_t, Scope>, tac::BlockId> entries;
    for (const OpenGoto& jump : gotos_) {
        out_.line = jump.line;
        const std::uint32_t index = jump.target->index;
        const Label& label = labels_[index];
        const Scope common = scopes_.commonScope(jump.scope, label.scope);
        entries.emplace(std::pair(index, label.scope), label.block);
        if (!entries.contains({index, common})) {
            tac::BlockId next = label.block;
            for (Scope local = label.scope; local != common; local = scopes_.outerOf(local)) {
                tac::BlockId& entry = entries[{index, scopes_.outerOf(local)}];
                if (!entry) {
                    entry = out_.startBlock();
                    scopes_.emptySkipped(local);
                    out_.jumpTo(next);
                }
                next = entry;
            }
        }
        const tac::BlockId target = entries.at({index, common});
        if (!scopes_.hasArraysBetween(jump.scope, common)) {
            out_.backpatch(jump.exits, target);
        } else {
            out_.startBlock(jump.exits);
            scopes_.freeArraysBetween(jump.scope, common);
            out_.jumpTo(target);
        }
    }
}

} // namespace floorc::lower
