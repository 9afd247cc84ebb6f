// Function specialisation, or procedure cloning (Cooper, Hall and Kennedy, 1993). A function that was not
// inlined gets a copy for the constants that a call gives it, if it would do less work for knowing them. A
// recursive call that hands the same constants on goes to the same copy. ipcp then stops passing them.
//
//     function @digits(n, base):                     function @digits(n, base):
//         ... call @digits(n / base, base)     =>        ... call @digits(n / 10, 10)
//     a = call @digits(x, 10)                        and another copy for 2
//     b = call @digits(y, 2)
//
// Needs: SSA form. Keeps: SSA form.
#include "opt/analysis/call_graph.h"
#include "opt/passes/passes.h"

#include <algorithm>

namespace floorc::opt {
namespace {

// Sizes are in instructions.
constexpr std::size_t maxCallee = 400;
constexpr std::size_t maxGrowth = 2000;
constexpr std::size_t maxCopies = 4;

/// One for each parameter, and none where it is not fixed.
using Constants = std::vector<Operand>;

/// A constant makes a division cheap, may decide a branch, and names the function that a call goes to.
bool gainsFrom(const Instruction& instruction, Operand parameter) {
    switch (instruction.op) {
    case Op::Div:
    case Op::Rem:
    case Op::FloorDiv:
    case Op::FloorRem: return instruction.b() == parameter;
    case Op::Branch:
        return (instruction.a() == parameter && instruction.b().isNumber()) ||
               (instruction.b() == parameter && instruction.a().isNumber());
    case Op::Call: return instruction.a() == parameter;
    default: return false;
    }
}

/// A parameter that changes as the recursion goes down would be known only at the top.
bool isWorthFixing(const Function& function, FunctionId self, std::size_t index) {
    const Operand parameter = function.use(function.parameters[index]);
    bool gains = false;
    bool changes = false;
    forEachInstruction(function, [&](const Instruction& instruction) {
        gains |= gainsFrom(instruction, parameter);
        if (instruction.callee() != self) return;
        const Operand argument = instruction.operands[index + 1];
        changes |= argument.isVariable() && argument != parameter;
    });
    return gains && !changes;
}

class Specialiser {
public:
    explicit Specialiser(Module& module) : module_(module), originals_(module.functions.size()) {
        const CallGraph calls(module);
        for (const FunctionId id : module.functions.ids()) {
            const Function& function = module.functions[id];
            if (function.isExternal() || function.inRuntime || calls[id].callers.size() < 2 ||
                instructionCount(function) > maxCallee)
                continue;
            for (std::size_t i = 0; i < function.parameters.size(); ++i)
                if (isWorthFixing(function, id, i)) originals_[id].fixable.push_back(i);
        }
    }

    /// Copies are added at the end, so their own calls are looked at too.
    void run() {
        for (std::uint32_t index = 0; index < module_.functions.size(); ++index) {
            const FunctionId caller(index);
            for (const BlockId block : module_.functions[caller].blocks.ids())
                for (std::size_t i = 0; i < module_.functions[caller].blocks[block].code.size(); ++i)
                    redirect(caller, block, i);
        }
    }

private:
    struct Copy {
        Constants constants;
        FunctionId function;
    };
    struct Original {
        std::vector<std::size_t> fixable{};
        std::vector<Copy> copies{};
    };

    /// The call is given by its position, since adding a function moves the others.
    void redirect(FunctionId caller, BlockId block, std::size_t index) {
        const Instruction& call = module_.functions[caller].blocks[block].code[index];
        const FunctionId callee = call.callee();
        if (!callee || !originals_.contains(callee) || originals_[callee].fixable.empty()) return;
        Constants constants(call.operands.size() - 1);
        for (const std::size_t i : originals_[callee].fixable)
            if (const Operand argument = call.operands[i + 1]; argument.isNumber() || argument.isFunction())
                constants[i] = argument;
        if (std::ranges::count(constants, Operand()) == std::ssize(constants)) return;
        if (const FunctionId copy = copyFor(callee, constants))
            module_.functions[caller].blocks[block].code[index].a() = Operand::function(copy);
    }

    FunctionId copyFor(FunctionId callee, const Constants& constants) {
        std::vector<Copy>& copies = originals_[callee].copies;
        if (const auto found = std::ranges::find(copies, constants, &Copy::constants); found != copies.end())
            return found->function;
        const std::size_t size = instructionCount(module_.functions[callee]);
        if (copies.size() == maxCopies || growth_ + size > maxGrowth) return {};
        growth_ += size;

        Function copy = module_.functions[callee];
        copy.linkage = Linkage::Private;
        Substitution substitution;
        for (std::size_t i = 0; i < constants.size(); ++i)
            if (constants[i]) substitution.set(copy.parameters[i], constants[i]);
        substitution.apply(copy);
        copies.push_back({constants, module_.functions.add(std::move(copy))});
        return copies.back().function;
    }

    Module& module_;
    IdVector<FunctionId, Original> originals_;
    std::size_t growth_ = 0;
};

} // namespace

void specialiseFunctions(Module& module) {
    Specialiser(module).run();
}

} // namespace floorc::opt
