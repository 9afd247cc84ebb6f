// The order of the back end's passes. `compile` takes one function from three-address code to a list of
// machine instructions. Callees are compiled before their callers, so that a call is known to change only
// the registers that its callee really uses.
#include "riscv/back_end.h"

#include "base/internal_error.h"
#include "opt/analysis/alias_analysis.h"
#include "riscv/debug/dwarf.h"
#include "riscv/debug/gates.h"
#include "riscv/emit/reachable.h"
#include "riscv/emit/writer.h"
#include "riscv/regalloc/allocation.h"
#include "riscv/transform/dead_registers.h"
#include "tac/call_order.h"

#include <algorithm>
#include <span>

namespace floorc::riscv {
namespace {

using Batch = std::vector<tac::FunctionId>;

/// A function's callees are in earlier batches, or round a cycle in later ones, but never in its own. So the
/// functions of one batch can be compiled at once.
std::vector<Batch> compilationOrder(const tac::Module& module) {
    IdVector<tac::FunctionId, std::vector<tac::FunctionId>> callees(module.functions.size());
    for (tac::FunctionId caller : module.functions.ids())
        for (const tac::Block& block : module.functions[caller].blocks)
            for (const tac::Instruction& instruction : block.code)
                if (const tac::FunctionId callee = instruction.callee()) callees[caller].push_back(callee);
    const auto calleesOf = [&](tac::FunctionId caller) { return std::span(callees[caller]); };

    std::vector<Batch> batches;
    IdVector<tac::FunctionId, std::size_t> heights(module.functions.size());
    for (tac::FunctionId id : tac::calleesFirst(callees.size(), calleesOf, tac::SearchOrder::LastToFirst)) {
        std::size_t below = 0;
        for (tac::FunctionId callee : callees[id]) below = std::max(below, heights[callee]);
        heights[id] = below + 1;
        if (below == batches.size()) batches.emplace_back();
        batches[below].push_back(id);
    }
    return batches;
}

Callee summarise(const Function& function) {
    Callee callee{.clobbers = scratchRegisters, .mayReturn = function.mayReturn()};
    for (const Block& block : function.blocks)
        for (const Instruction& instruction : block.code) {
            callee.clobbers |= only(instruction.rd) & callerSaved;
            if (instruction.op == Op::Call || instruction.op == Op::TailCall)
                callee.clobbers |= function.transfers[instruction.imm].clobbers;
        }
    return callee;
}

Allocation prepareAndAllocate(Function& function, tac::FunctionId id) {
    duplicateReturns(function);
    formTailCalls(function, id);
    ControlFlow flow(function);
    estimateFrequencies(function, flow);
    delayIncrements(function, flow);
    placeConstants(function, flow);
    scheduleInstructions(function, flow);
    return allocateRegisters(function, flow);
}

FlatCode compile(Program& program, const DeadRegisters& deadRegisters, tac::FunctionId id) {
    Function function = selectInstructions(program, id);
    function.favoursSize = program.favoursSize;
    const bool isOptimised = function.isOptimised;
    const Allocation allocation = isOptimised ? prepareAndAllocate(function, id) : allocateLocally(function);
    const RegisterSet kept = DeadRegisters::keptIn(function, allocation);
    applyAllocation(function, allocation);
    deadRegisters.clear(function, id, kept);
    program.callees[id] = summarise(function);
    buildFrame(function, program);
    FlatCode flat =
        flatten(function, isOptimised ? layOutBlocks(function) : sourceOrder(function), program.data);
    relaxBranches(flat, program.target);
    flat.frame = std::move(function.frame);
    return flat;
}

struct Compiled {
    Program program;
    /// Empty for a function that is left out.
    IdVector<tac::FunctionId, FlatCode> code;
};

bool isOptimised(const tac::Module& module) {
    return std::ranges::any_of(module.functions, [](const tac::Function& function) {
        return !function.inRuntime && function.form == tac::Form::Ssa;
    });
}

Compiled compileAll(const tac::Module& module, const Options& options, const Reachable& wanted) {
    Program program{module,
                    options.target,
                    options.debugFolder.has_value(),
                    options.favoursSize,
                    DataLayout(module, options.target, wanted),
                    {}};
    program.callees.resize(module.functions.size());
    std::optional<opt::AliasAnalysis> aliasing;
    if (!options.favoursSize && isOptimised(module))
        program.aliasing = &aliasing.emplace(module, opt::AliasAnalysis::Client::Scheduler);
    IdVector<tac::FunctionId, FlatCode> code(module.functions.size());
    const DeadRegisters deadRegisters(module);
    for (const Batch& batch : compilationOrder(module))
        options.workers.forEach(batch.size(), [&](std::size_t index) {
            const tac::FunctionId id = batch[index];
            if (module.functions[id].isExternal())
                program.callees[id] = {.mayReturn = module.functions[id].effect != tac::Effect::Stops};
            else if (wanted.has(id))
                code[id] = compile(program, deadRegisters, id);
        });
    program.aliasing = nullptr;
    return {std::move(program), std::move(code)};
}

/// The code holds the data's offsets, so leaving data out means compiling again. In the rare case that this
/// changes which frames need a check of the stack, everything is kept.
Compiled withoutUnreachable(Compiled whole, const Options& options) {
    const tac::Module& module = whole.program.module;
    const Reachable reachable = findReachable(module, whole.code);
    Compiled trimmed = compileAll(module, options, reachable);
    if (findReachable(module, trimmed.code) == reachable) return trimmed;
    return whole;
}

std::string write(const Compiled& compiled, const Options& options) {
    const auto& [program, code] = compiled;
    const tac::Module& module = program.module;
    std::size_t length = 0;
    for (const FlatCode& flat : code) length += flat.code.size();

    constexpr std::size_t usualLineLength = 32;
    Labels labels(module);
    const bool hasVariables = options.debugFolder && !module.sourceTypes.empty();
    const std::string gates = hasVariables ? addGates(module, labels) : "";
    std::string out = options.target == Target::Rars ? "" : "\t.option norelax\n\t.option nopic\n";
    out.reserve(length * usualLineLength);
    writeCode(out, program, labels, options, code);
    writeData(out, program, labels);
    if (options.debugFolder) writeDebugInfo(out, module, labels, code, *options.debugFolder);
    out += gates;
    if (options.origins) options.origins->resize(std::ranges::count(out, '\n'));
    return out;
}

} // namespace

std::string generateAssembly(const tac::Module& module, const Options& options) {
    if (module.word != wordOf(options.target)) internalError("the module's word is not the target's");
    Compiled whole = compileAll(module, options, everything(module));
    if (options.target != Target::Rars) return write(whole, options);
    return write(withoutUnreachable(std::move(whole), options), options);
}

} // namespace floorc::riscv
