// Debugging information in DWARF 4. The assembler builds the line table and the call frames from directives
// among the instructions; the tree of functions, variables and types is written out here, in dwarf.cpp.
#pragma once

#include "riscv/emit/labels.h"
#include "riscv/machine.h"

namespace floorc::riscv {

/// Writes the directives that go with one function's instructions, and notes where its source blocks lie.
class Annotator {
public:
    /// The stretch of code for a block of the source that declares something.
    struct Scope {
        tac::Line firstLine;
        tac::Line lastLine;
        /// Instructions' indexes: of its first, and one past its last.
        std::size_t start;
        std::size_t end;
    };

    Annotator(std::string& out, const tac::Module& module, tac::FunctionId id, const FlatCode& flat);

    /// To be called with each instruction's index before it is written, and then with the count.
    void before(std::size_t index);

    /// Outer ones first.
    static std::vector<Scope> scopesOf(const tac::Function& source, const FlatCode& flat);
    /// The label that is put before an instruction at which the function or a scope starts or ends.
    static std::string labelAt(tac::FunctionId id, std::size_t index);

private:
    void findFrameStates();
    void startFrames();
    void changeFrameState(FrameState next);

    std::string& out_;
    const tac::Module& module_;
    tac::FunctionId id_;
    const FlatCode& flat_;
    std::vector<bool> isLabelled_;
    /// Before each instruction.
    std::vector<FrameState> frameStates_;
    FrameState frameState_ = FrameState::Absent;
    tac::Line line_ = 0;
};

/// These enclose the user's functions, which must be in sections of their own.
void beginDebugged(std::string& out, const tac::Module& module);
void endDebugged(std::string& out);

/// `folder` is where the source files' relative names start from.
void writeDebugInfo(std::string& out, const tac::Module& module, const Labels& labels,
                    const IdVector<tac::FunctionId, FlatCode>& code, std::string_view folder);

} // namespace floorc::riscv
