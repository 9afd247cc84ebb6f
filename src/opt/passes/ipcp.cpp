// Interprocedural constant propagation (IPCP), with dead-argument elimination. Where every call of a function
// is known, a parameter that is always given the same constant becomes that constant, and one that is not
// used is no longer passed. An array that is always the same global then costs nothing to pass.
//
//     function @scale(x, by): return x * by          function @scale(x): return x * 10
//     a = call @scale(i, 10)                   =>    a = call @scale(i)
//     b = call @scale(j, 10)                         b = call @scale(j)
//
// Needs: SSA form. Keeps: SSA form and the flow graph.
#include "opt/passes/passes.h"

namespace floorc::opt {
namespace {

struct Call {
    FunctionId caller;
    Instruction* instruction;
};

/// A function that hands a parameter on to itself unchanged learns nothing about it, and makes no use of it.
bool handsOn(const Call& call, const Function& callee, std::size_t index) {
    return call.caller == call.instruction->callee() &&
           call.instruction->operands[index + 1] == callee.use(callee.parameters[index]);
}

Operand commonConstant(const std::vector<Call>& calls, const Function& callee, std::size_t index) {
    Operand common;
    for (const Call& call : calls) {
        if (handsOn(call, callee, index)) continue;
        const Operand argument = call.instruction->operands[index + 1];
        if (argument.isVariable() || argument.isSlot() || (common && argument != common)) return {};
        common = argument;
    }
    return common;
}

void simplifyFunction(Function& function, const std::vector<Call>& calls) {
    IdVector<VarId, std::uint32_t> uses = countUses(function);
    Substitution constants;
    for (std::size_t i = function.parameters.size(); i-- > 0;) {
        const VarId parameter = function.parameters[i];
        for (const Call& call : calls)
            if (handsOn(call, function, i)) --uses[parameter];
        const Operand constant = commonConstant(calls, function, i);
        if (!constant && uses[parameter] > 0) continue;
        constants.set(parameter, constant);
        function.parameters.erase(function.parameters.begin() + static_cast<std::ptrdiff_t>(i));
        for (const Call& call : calls) call.instruction->operands.erase(&call.instruction->operands[i + 1]);
    }
    constants.apply(function);
}

} // namespace

void simplifyParameters(Module& module) {
    const CallGraph graph(module);
    IdVector<FunctionId, std::vector<Call>> calls(module.functions.size());
    for (FunctionId id : module.functions.ids())
        forEachInstruction(module.functions[id], [&](Instruction& instruction) {
            if (const FunctionId callee = instruction.callee()) calls[callee].push_back({id, &instruction});
        });
    // Callers first, so that a constant goes all the way down.
    for (auto id = graph.bottomUp().rbegin(); id != graph.bottomUp().rend(); ++id)
        if (graph[*id].hasKnownCallers) simplifyFunction(module.functions[*id], calls[*id]);
}

} // namespace floorc::opt
