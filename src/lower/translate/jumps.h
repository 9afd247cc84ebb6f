// Translates `break`, `continue` and `goto`. Their targets often have no code yet, so each jump waits on a
// list until it is backpatched (see emitter.h): at the end of its loop, or for a goto at the end of the
// function. A jump that crosses scopes also runs the code that block_scopes.h gives for that.
#pragma once

#include "lower/storage/block_scopes.h"

namespace floorc::lower {

/// The jumps out of the body of a loop, which are still to be backpatched.
struct LoopExits {
    Exits breaks{};
    Exits continues{};
};

class Jumps {
public:
    Jumps(FunctionContext& context, BlockScopes& scopes)
        : out_(context.out), scopes_(scopes), labels_(context.hasLabels() ? context.source->labelCount : 0) {}

    /// These two go round the body of a loop. `breaks` are the jumps by which its condition ends it.
    void beginLoop(const ast::Loop& loop, Exits breaks) {
        loops_.push_back({&loop, scopes_.current(), {std::move(breaks)}});
    }
    LoopExits endLoop();
    /// A `break` or a `continue`.
    void lowerLeave(const ast::Leave& leave);

    void placeLabel(const ast::Labelled& label) {
        labels_[label.index] = {out_.startBlock(), scopes_.current()};
    }
    void lowerGoto(const ast::Goto& jump) {
        gotos_.push_back({jump.target, scopes_.current(), out_.jump(), out_.line});
    }
    /// Comes after all the function's statements.
    void backpatchGotos();

private:
    using Scope = BlockScopes::Scope;

    struct OpenLoop {
        const ast::Loop* loop;
        Scope scope;
        LoopExits exits;
    };

    struct Label {
        tac::BlockId block;
        Scope scope;
    };

    struct OpenGoto {
        const ast::Labelled* target;
        Scope scope;
        Exits exits;
        tac::Line line;
    };

    Emitter& out_;
    BlockScopes& scopes_;
    /// The outermost is first.
    std::vector<OpenLoop> loops_;
    std::vector<Label> labels_;
    std::vector<OpenGoto> gotos_;
};

} // namespace floorc::lower
