// Follows the program through its listing as the probes report, and counts the quads.
#include "stepper/stepper.h"

#include "interp/interpreter.h"
#include "stepper/frames.h"

#include <algorithm>

namespace floorc::stepper {
namespace {

using views::Quad;
using State = Snapshot::State;

constexpr std::size_t mostOutput = 1 << 20;
/// The probes are instructions too. This limit only ends a loop that has no quads but jumps.
constexpr interp::Limits limits{.steps = 100 * mostSteps, .stackBytes = 16 << 20, .memoryBytes = 256 << 20};

class Follower {
public:
    Follower(const tac::Module& module, const views::Quads& quads, const ProbedProgram& program,
             const Destination& destination)
        : module_(module), quads_(quads), program_(program), destination_(destination),
          firstQuads_(module.functions.size()) {
        for (const views::QuadBlock& block : quads.blocks) firstQuads_[block.function] = block.firstQuad;
    }

    /// False when the run is to stop.
    bool hear(Event event, std::size_t number, std::int64_t address, const interp::Memory& memory) {
        switch (event) {
        case Event::Enter: enter(tac::FunctionId(number)); break;
        case Event::Place: place(program_.layouts[frames_.back().function][number], address); break;
        case Event::Origin: frames_.back().cells.back().origin = address; break;
        case Event::Test: relationHolds_ = number == 1; break;
        case Event::Reach: return walkTo(number, memory);
        case Event::Leave: frames_.pop_back(); break;
        }
        return true;
    }

    Snapshot& snapshot() { return snapshot_; }

private:
    const Quad& quad(std::size_t number) const { return quads_.list[number - 1]; }

    void enter(tac::FunctionId function) {
        frames_.push_back({.function = function,
                           .name = quad(firstQuads_[function]).fields[1],
                           .staticLink = staticLinkFor(frames_, module_.functions[function].scope.parent),
                           .nextQuad = firstQuads_[function]});
    }

    void place(const Entry& entry, std::int64_t address) {
        std::vector<Cell>& cells = (entry.isGlobal ? frames_.front() : frames_.back()).cells;
        if (!entry.isGlobal || std::ranges::count(cells, address, &Cell::address) == 0)
            cells.push_back({.entry = &entry, .address = address, .isSet = entry.isSetOnEntry});
    }

    /// Notes the variable that the last quad of the frame has set.
    void markSet(Frame& frame) const {
        if (frame.lastQuad == 0) return;
        const tac::Instruction& instruction = *quad(frame.lastQuad).instruction;
        for (Cell& cell : frame.cells) cell.isSet = cell.isSet || cell.entry->variable == instruction.result;
    }

    /// Takes the quads that have no probe, and then this one.
    bool walkTo(std::size_t last, const interp::Memory& memory) {
        Frame& frame = frames_.back();
        markSet(frame);
        frame.lastQuad = 0;
        while (frame.lastQuad != last) {
            if (stopsAt(frame.nextQuad, memory)) return false;
            ++snapshot_.steps;
            const Quad& next = quad(frame.lastQuad = frame.nextQuad);
            const bool jumps =
                next.kind == Quad::Kind::Jump || (next.kind == Quad::Kind::Relation && relationHolds_);
            frame.nextQuad = jumps ? next.target : frame.nextQuad + 1;
        }
        return true;
    }

    bool stopsAt(std::size_t number, const interp::Memory& memory) {
        snapshot_.quad = number;
        snapshot_.line = views::lineOf(module_, quad(number));
        const std::size_t depth = frames_.size() - 1;
        const bool isThere = snapshot_.steps >= destination_.steps && depth <= destination_.depth &&
                             (destination_.line == 0 || destination_.line == snapshot_.line);
        if (!isThere && snapshot_.steps < mostSteps) return false;
        snapshot_.state = snapshot_.steps < mostSteps ? State::Paused : State::TooLong;
        snapshot_.depth = depth;
        snapshot_.frames = show(frames_, memory);
        return true;
    }

    const tac::Module& module_;
    const views::Quads& quads_;
    const ProbedProgram& program_;
    const Destination& destination_;
    IdVector<tac::FunctionId, std::size_t> firstQuads_;
    Frames frames_{Frame{}};
    bool relationHolds_ = false;
    Snapshot snapshot_{.state = State::Ended};
};

} // namespace

Snapshot runTo(const tac::Module& module, const ast::Signs& signs, std::string_view input,
               const Destination& destination) {
    const views::Quads quads = views::makeQuads(module, signs);
    const ProbedProgram program = addProbes(module, quads);
    Follower follower(module, quads, program, destination);
    interp::Console console{.input = input, .mostOutput = mostOutput};
    console.watch = [&](const std::int64_t* arguments, const interp::Memory& memory) {
        return follower.hear(static_cast<Event>(arguments[0]), static_cast<std::size_t>(arguments[1]),
                             arguments[2], memory);
    };
    const interp::Outcome::Ending ending = interp::runConfined(program.module, limits, console).ending;

    Snapshot snapshot = std::move(follower.snapshot());
    snapshot.output = std::move(console.output);
    if (ending == interp::Outcome::Ending::OutOfSteps || ending == interp::Outcome::Ending::OutputFull)
        snapshot.state = State::TooLong;
    else
        snapshot.errors = std::move(console.errors);
    return snapshot;
}

} // namespace floorc::stepper
