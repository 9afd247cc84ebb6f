#include "interp/machine.h"

#include "interp/liveness.h"
#include "interp/primitives.h"
#include "tac/evaluate.h"

#include <cstring>

namespace floorc::interp {
namespace {

using tac::Op;
using tac::Type;
using Reason = Stop::Reason;

/// The stack is claimed from the budget in pieces of this size, apart from the first.
constexpr std::int64_t stackPiece = 1 << 20;

/// Clears the addresses in the heap that dead cells hold, in every frame below this one.
[[gnu::noinline]] void clearDeadCells(const Machine& machine, Liveness& liveness, std::int64_t frame) {
    const auto cellsAt = [&](std::int64_t address) {
        return reinterpret_cast<std::int64_t*>(machine.memory.at(address));
    };
    while (frame != machine.stack.start) {
        const std::int64_t call = cellsAt(frame)[callStepCell];
        const std::int64_t caller = cellsAt(frame)[callerFrameCell];
        if (call < 0 || call >= std::ssize(machine.program.steps) ||
            machine.program.steps[call].code != Code::Call || caller < machine.stack.start ||
            caller >= frame || caller % 8 != 0)
            return;
        const auto step = static_cast<std::int32_t>(call);
        std::int64_t* const cells = cellsAt(caller);
        for (Place cell = firstParameterCell, end = liveness.cellsAt(step); cell < end; ++cell)
            if (cells[cell] > machine.stack.end && cells[cell] < machine.memory.end() &&
                !liveness.isLiveDuring(step, cell))
                cells[cell] = 0;
        frame = caller;
    }
}

/// One run of the machine. It is a local of Machine::call and all its methods are inlined there, so that its
/// members can live in the host's registers.
class Run {
public:
    Run(const Machine& machine, Liveness& liveness)
        : machine_(machine), liveness_(liveness), steps_(machine.program.steps.data()),
          constants_(machine.program.constants.data()), firstAddress_(machine.memory.start()),
          top_(machine.stack.start), claimedEnd_(std::min(top_ + stackPiece, machine.stack.end)) {
        findMemory();
    }

    Stop start(tac::FunctionId function, std::initializer_list<std::int64_t> arguments,
               std::int64_t maxSteps) {
        std::int64_t stepsLeft = maxSteps;
        std::ranges::copy(arguments, cellsAt(top_) + firstParameterCell);
        bool goesOn = enter(machine_.program.functions[function], 0, 0);
        const Step* step = steps_;
        while (goesOn) {
            step = next_++;
            stepsLeft -= step->cost;
            goesOn = stepsLeft >= 0 ? execute(*step) : stop(Reason::OutOfSteps);
        }
        return {reason_, result_, machine_.program.lines[static_cast<std::size_t>(step - steps_)],
                maxSteps - std::max<std::int64_t>(stepsLeft, 0)};
    }

private:
    /// False when the run is over.
    bool execute(const Step& step) {
        switch (step.code) {
        case Code::Add32: return integer<Op::Add, Type::I32>(step);
        case Code::Sub32: return integer<Op::Sub, Type::I32>(step);
        case Code::Mul32: return integer<Op::Mul, Type::I32>(step);
        case Code::Div32: return integer<Op::Div, Type::I32>(step);
        case Code::Rem32: return integer<Op::Rem, Type::I32>(step);
        case Code::FloorDiv32: return integer<Op::FloorDiv, Type::I32>(step);
        case Code::FloorRem32: return integer<Op::FloorRem, Type::I32>(step);
        case Code::Neg32: return integer<Op::Neg, Type::I32>(step);
        case Code::Shl32: return integer<Op::Shl, Type::I32>(step);
        case Code::Shr32: return integer<Op::Shr, Type::I32>(step);
        case Code::Sar32: return integer<Op::Sar, Type::I32>(step);
        case Code::MulHigh32: return integer<Op::MulHigh, Type::I32>(step);
        case Code::MulHighUnsigned32: return integer<Op::MulHighUnsigned, Type::I32>(step);
        case Code::Add64: return integer<Op::Add, Type::I64>(step);
        case Code::Sub64: return integer<Op::Sub, Type::I64>(step);
        case Code::Mul64: return integer<Op::Mul, Type::I64>(step);
        case Code::Div64: return integer<Op::Div, Type::I64>(step);
        case Code::Rem64: return integer<Op::Rem, Type::I64>(step);
        case Code::FloorDiv64: return integer<Op::FloorDiv, Type::I64>(step);
        case Code::FloorRem64: return integer<Op::FloorRem, Type::I64>(step);
        case Code::Neg64: return integer<Op::Neg, Type::I64>(step);
        case Code::Shl64: return integer<Op::Shl, Type::I64>(step);
        case Code::Shr64: return integer<Op::Shr, Type::I64>(step);
        case Code::Sar64: return integer<Op::Sar, Type::I64>(step);
        case Code::MulHigh64: return integer<Op::MulHigh, Type::I64>(step);
        case Code::MulHighUnsigned64: return integer<Op::MulHighUnsigned, Type::I64>(step);
        case Code::And32:
        case Code::And64: return integer<Op::And, Type::I64>(step);
        case Code::Or32:
        case Code::Or64: return integer<Op::Or, Type::I64>(step);
        case Code::Xor32:
        case Code::Xor64: return integer<Op::Xor, Type::I64>(step);
        case Code::AddReal: return real<Op::Add>(step);
        case Code::SubReal: return real<Op::Sub>(step);
        case Code::MulReal: return real<Op::Mul>(step);
        case Code::DivReal: return real<Op::Div>(step);
        case Code::NegReal: return real<Op::Neg>(step);
        case Code::Copy: return set(step, at(step.a));
        case Code::ToReal: return set(step, std::bit_cast<std::int64_t>(static_cast<double>(at(step.a))));
        case Code::Compare: return set(step, tac::holds(step.condition, at(step.a), at(step.b)));
        case Code::CompareReal: return set(step, tac::holds(step.condition, realAt(step.a), realAt(step.b)));
        case Code::Element: return set(step, tac::wrap(Type::I64, bitsAt(step.a) + bitsAt(step.b) * step.x));
        case Code::Load8: return load<std::uint8_t>(step);
        case Code::Load32: return load<std::int32_t>(step);
        case Code::Load64: return load<std::int64_t>(step);
        case Code::Store8: return store<std::uint8_t>(step);
        case Code::Store32: return store<std::int32_t>(step);
        case Code::Store64: return store<std::int64_t>(step);
        case Code::StackAllocate: return allocate(step);
        case Code::StackSave: return set(step, top_);
        case Code::StackRestore: return restore(at(step.a));
        case Code::Jump: return go(step.r);
        case Code::IfEqual: return branch(step, at(step.a) == at(step.b));
        case Code::IfLess: return branch(step, at(step.a) < at(step.b));
        case Code::IfBelow: return branch(step, bitsAt(step.a) < bitsAt(step.b));
        case Code::IfReal: return branch(step, tac::holds(step.condition, realAt(step.a), realAt(step.b)));
        case Code::Switch: return choose(step);
        case Code::Call: return call(step);
        case Code::Return: return leave(at(step.a));
        case Code::Primitive: return primitive(step);
        case Code::Unreachable: break;
        }
        return stop(Reason::BadAccess);
    }

    std::int64_t at(Place place) const { return place < 0 ? constants_[~place] : frame_[place]; }
    std::uint64_t bitsAt(Place place) const { return static_cast<std::uint64_t>(at(place)); }
    double realAt(Place place) const { return std::bit_cast<double>(at(place)); }
    std::int64_t* cellsAt(std::int64_t address) const {
        return reinterpret_cast<std::int64_t*>(bytes_ + (address - firstAddress_));
    }
    std::int64_t frameAddress() const {
        return reinterpret_cast<std::byte*>(frame_) - bytes_ + firstAddress_;
    }
    bool isInStack(std::int64_t address) const {
        return address >= machine_.stack.start && address <= machine_.stack.end && address % 8 == 0;
    }

    void findMemory() {
        bytes_ = machine_.memory.at(firstAddress_);
        accessible_ = static_cast<std::uint64_t>(machine_.memory.end() - firstAddress_);
    }

    bool set(const Step& step, std::int64_t value) {
        frame_[step.r] = value;
        return true;
    }
    bool go(std::int32_t target) {
        next_ = steps_ + target;
        return true;
    }
    bool stop(Reason reason, std::int64_t result = 0) {
        reason_ = reason;
        result_ = result;
        return false;
    }

    template <Op Operation, Type Width>
    bool integer(const Step& step) {
        return set(step, tac::evaluateInteger(Operation, Width, at(step.a), at(step.b)));
    }
    template <Op Operation>
    bool real(const Step& step) {
        return set(step,
                   std::bit_cast<std::int64_t>(tac::evaluateReal(Operation, realAt(step.a), realAt(step.b))));
    }

    /// Null if the step's address is outside the memory.
    std::byte* accessed(const Step& step, std::size_t size) const {
        const std::uint64_t address = bitsAt(step.a) + static_cast<std::uint64_t>(std::int64_t{step.x});
        const std::uint64_t offset = address - static_cast<std::uint64_t>(firstAddress_);
        return offset <= accessible_ - size ? bytes_ + offset : nullptr;
    }
    template <class Stored>
    bool load(const Step& step) {
        const std::byte* const address = accessed(step, sizeof(Stored));
        if (!address) return stop(Reason::BadAccess);
        Stored value;
        std::memcpy(&value, address, sizeof value);
        return set(step, value);
    }
    template <class Stored>
    bool store(const Step& step) {
        std::byte* const address = accessed(step, sizeof(Stored));
        if (!address) return stop(Reason::BadAccess);
        const auto value = static_cast<Stored>(at(step.b));
        std::memcpy(address, &value, sizeof value);
        return true;
    }

    /// Whether the stack can grow by so many bytes.
    bool hasRoom(std::int64_t bytes) {
        if (bytes <= claimedEnd_ - top_) [[likely]]
            return true;
        if (bytes > machine_.stack.end - top_) return false;
        const std::int64_t end = std::min(top_ + bytes + stackPiece, machine_.stack.end);
        return machine_.memory.claim(end - std::exchange(claimedEnd_, end));
    }

    bool allocate(const Step& step) {
        const std::int64_t count = at(step.a);
        if (count < 0 || count > (machine_.stack.end - top_) / step.x || !hasRoom(count * step.x))
            return stop(Reason::StackOverflow);
        return set(step, std::exchange(top_, top_ + ((count * step.x + 7) & -8)));
    }
    bool restore(std::int64_t mark) {
        top_ = mark;
        return isInStack(mark) || stop(Reason::BadAccess);
    }

    bool branch(const Step& step, bool holds) { return go(holds ? step.r : step.x); }
    bool choose(const Step& step) {
        const std::int64_t index = at(step.a);
        return index >= 0 && index < step.b ? go(machine_.program.lists[step.x + index])
                                            : stop(Reason::BadAccess);
    }

    bool call(const Step& step) {
        const Program& program = machine_.program;
        const std::uint64_t function = bitsAt(step.a) - 1;
        if (function >= program.functions.size()) return stop(Reason::BadAccess);
        std::int64_t* const parameters = cellsAt(top_) + firstParameterCell;
        for (std::int32_t i = 0; i < step.b; ++i) parameters[i] = at(program.lists[step.x + i]);
        return enter(program.functions[tac::FunctionId(function)], &step - steps_, frameAddress());
    }

    bool enter(const Callee& callee, std::int64_t callStep, std::int64_t callerFrame) {
        if (!hasRoom(callee.frameBytes)) return stop(Reason::StackOverflow);
        frame_ = cellsAt(top_);
        frame_[callStepCell] = callStep;
        frame_[callerFrameCell] = callerFrame;
        frame_[ownFrameCell] = top_;
        top_ += callee.frameBytes;
        return go(callee.entry);
    }

    bool leave(std::int64_t result) {
        top_ = frameAddress();
        if (top_ == machine_.stack.start) return stop(Reason::Returned, result);
        const std::uint64_t callStep = bitsAt(callStepCell);
        if (callStep >= machine_.program.steps.size() || steps_[callStep].code != Code::Call ||
            !isInStack(at(callerFrameCell)))
            return stop(Reason::BadAccess);
        frame_ = cellsAt(at(callerFrameCell));
        next_ = steps_ + callStep + 1;
        return set(steps_[callStep], result);
    }

    bool primitive(const Step& step) {
        const auto which = static_cast<Primitive>(step.x);
        if (which == Primitive::Exit) return stop(Reason::Exited, at(firstParameterCell));
        if (which == Primitive::FindRoots) return findRoots();
        if (which == Primitive::Watch)
            return machine_.console->watch(frame_ + firstParameterCell, machine_.memory) ||
                   stop(Reason::Returned);
        const std::int64_t frame = frameAddress();
        const std::int64_t result =
            callPrimitive(which, machine_.memory, machine_.console, frame_ + firstParameterCell);
        if (machine_.console && machine_.console->isFull()) return stop(Reason::OutputFull);
        findMemory();
        frame_ = cellsAt(frame);
        return set(step, result);
    }

    /// There are no registers: every variable is in the stack.
    bool findRoots() {
        const std::size_t word = machine_.program.wordBytes;
        std::byte* const roots = accessed({.a = firstParameterCell}, 2 * word);
        if (!roots) return stop(Reason::BadAccess);
        const std::int64_t top = frameAddress();
        clearDeadCells(machine_, liveness_, top);
        std::memcpy(roots, &machine_.stack.start, word);
        std::memcpy(roots + word, &top, word);
        return true;
    }

    const Machine& machine_;
    Liveness& liveness_;
    const Step* const steps_;
    const std::int64_t* const constants_;
    const std::int64_t firstAddress_;
    const Step* next_ = nullptr;
    std::byte* bytes_ = nullptr;
    std::uint64_t accessible_ = 0;
    std::int64_t* frame_ = nullptr;
    std::int64_t top_;
    /// The stack has been claimed up to here.
    std::int64_t claimedEnd_;
    Reason reason_ = Reason::Returned;
    std::int64_t result_ = 0;
};

} // namespace

[[gnu::flatten]] Stop Machine::call(tac::FunctionId function, std::initializer_list<std::int64_t> arguments,
                                    std::int64_t maxSteps) const {
    Liveness liveness(program);
    return Run(*this, liveness).start(function, arguments, maxSteps);
}

} // namespace floorc::interp
