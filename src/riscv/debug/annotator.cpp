// The directives that tell a debugger each instruction's line, and how to find the caller's frame from it.
// Blocks with and without a frame lie in any order, so the frame's state is followed along the jumps.
// Every path brings the same state to an instruction, so the first that arrives settles it.
#include "riscv/debug/dwarf.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace floorc::riscv {

namespace {

bool isEntry(const tac::Function& function) {
    return function.linkage == tac::Linkage::Exported && function.name == tac::programEntry;
}

/// A backtrace ends at the program's entry. The usual way to end it is to call the return address undefined,
/// but gdb then cannot find that frame's variables. So an entry that has some is given the symbol `main`
/// instead, at which gdb stops too.
bool hidesCaller(const tac::Function& function) {
    return isEntry(function) && function.symbols.empty();
}

/// A breakpoint on a function belongs after its variables have their first values. Lines cannot tell where
/// that is if the body starts on the heading's line, so in a function with symbols that code is given no
/// line.
bool endsPrologue(const tac::Function& source, const Code& code, std::size_t index) {
    if (source.symbols.empty() || code[index].line == 0 || code[index].isInStub) return false;
    while (index-- > 0)
        if (code[index].op != Op::Label) return code[index].line == 0;
    return false;
}

} // namespace

Annotator::Annotator(std::string& out, const tac::Module& module, tac::FunctionId id, const FlatCode& flat)
    : out_(out), module_(module), id_(id), flat_(flat), isLabelled_(flat.code.size() + 1) {
    isLabelled_.front() = isLabelled_.back() = true;
    for (const Scope& scope : scopesOf(module.functions[id], flat))
        isLabelled_[scope.start] = isLabelled_[scope.end] = true;
    findFrameStates();
}

std::string Annotator::labelAt(tac::FunctionId id, std::size_t index) {
    return fmt::format(".Lplace{}.{}", id.index(), index);
}

/// A scope's code runs from the first instruction with one of its lines to the last. The stubs of checks do
/// not count, as they lie apart from the rest of their lines.
std::vector<Annotator::Scope> Annotator::scopesOf(const tac::Function& source, const FlatCode& flat) {
    std::vector<Scope> scopes;
    for (const tac::Symbol& symbol : source.symbols)
        if (symbol.firstLine != 0) scopes.push_back({symbol.firstLine, symbol.lastLine, SIZE_MAX, 0});
    if (scopes.empty()) return scopes;
    const auto outerFirst = [](const Scope& scope) { return std::pair(scope.firstLine, ~scope.lastLine); };
    std::ranges::sort(scopes, {}, outerFirst);
    const auto areSame = [&](const Scope& a, const Scope& b) { return outerFirst(a) == outerFirst(b); };
    scopes.erase(std::unique(scopes.begin(), scopes.end(), areSame), scopes.end());

    std::vector<std::pair<tac::Line, std::size_t>> byLine;
    for (std::size_t i = 0; i < flat.code.size(); ++i)
        if (!flat.code[i].isInStub) byLine.emplace_back(flat.code[i].line, i);
    std::ranges::sort(byLine);
    for (Scope& scope : scopes)
        for (auto next = std::ranges::lower_bound(byLine, std::pair(scope.firstLine, std::size_t{0}));
             next != byLine.end() && next->first <= scope.lastLine; ++next) {
            scope.start = std::min(scope.start, next->second);
            scope.end = std::max(scope.end, next->second + 1);
        }
    std::erase_if(scopes, [](const Scope& scope) { return scope.end == 0; });
    return scopes;
}

void Annotator::findFrameStates() {
    const Code& code = flat_.code;
    std::vector<std::size_t> labels(flat_.labelCount);
    for (std::size_t i = 0; i < code.size(); ++i)
        if (code[i].op == Op::Label) labels[code[i].symbol] = i;
    frameStates_.resize(code.size(), FrameState::Same);
    std::vector<std::pair<std::size_t, FrameState>> work{{0, FrameState::Absent}};
    while (!work.empty()) {
        const auto [index, before] = work.back();
        work.pop_back();
        if (index == code.size() || frameStates_[index] != FrameState::Same) continue;
        frameStates_[index] = before;
        const Instruction& instruction = code[index];
        const FrameState after = instruction.frameState == FrameState::Same ? before : instruction.frameState;
        if (instruction.op == Op::Switch)
            for (std::uint32_t label : flat_.tables[instruction.symbol])
                work.emplace_back(labels[label], after);
        if (instruction.kind == SymbolKind::Label) work.emplace_back(labels[instruction.symbol], after);
        if (!isTerminator(instruction.op) || instruction.op == Op::Branch)
            work.emplace_back(index + 1, after);
    }
}

void Annotator::before(std::size_t index) {
    const auto out = std::back_inserter(out_);
    const tac::Function& source = module_.functions[id_];
    if (isLabelled_[index]) fmt::format_to(out, "{}:\n", labelAt(id_, index));
    if (index == 0 && isEntry(source) && !hidesCaller(source)) out_ += "main:\n";
    if (index == 0 || flat_.code[index - 1].op == Op::Break) startFrames();
    if (index == flat_.code.size() || flat_.code[index].op == Op::Break) {
        out_ += "\t.cfi_endproc\n";
        return;
    }
    const Instruction& instruction = flat_.code[index];
    if (instruction.op == Op::Label) return;
    if (frameStates_[index] != FrameState::Same) changeFrameState(frameStates_[index]);
    const tac::Line line = instruction.line != 0 || line_ != 0 ? instruction.line : source.line;
    const bool startsBody = endsPrologue(source, flat_.code, index);
    if (line == 0 || (line == line_ && !startsBody)) return;
    line_ = line;
    const FileLine place = fileLineOf(module_, line);
    // A breakpoint on a line belongs in its code, not in the stub that reports its failure.
    fmt::format_to(out, "\t.loc {} {} 0 is_stmt {}{}\n", place.file + 1, place.line,
                   instruction.isInStub ? 0 : 1, startsBody ? " prologue_end" : "");
}

/// The assembler describes each section apart, and remembers nothing from the one before.
void Annotator::startFrames() {
    frameState_ = FrameState::Absent;
    line_ = 0;
    out_ += "\t.cfi_startproc\n";
    if (hidesCaller(module_.functions[id_])) out_ += "\t.cfi_undefined ra\n";
}

void Annotator::changeFrameState(FrameState next) {
    if (next == frameState_) return;
    const auto out = std::back_inserter(out_);
    const Frame& frame = flat_.frame;
    const Reg base = next == FrameState::Based ? frame.base : reg::sp;
    fmt::format_to(out, "\t.cfi_def_cfa {}, {}\n", base.index(), next == FrameState::Absent ? 0 : frame.size);
    const bool isSaved = next >= FrameState::Saved;
    if (isSaved != (std::exchange(frameState_, next) >= FrameState::Saved)) {
        for (const auto& [reg, offset] : frame.saves) {
            if (hidesCaller(module_.functions[id_]) && reg == reg::ra) continue;
            if (isSaved)
                fmt::format_to(out, "\t.cfi_offset {}, {}\n", reg.index(), offset - frame.size);
            else
                fmt::format_to(out, "\t.cfi_restore {}\n", reg.index());
        }
    }
}

} // namespace floorc::riscv
