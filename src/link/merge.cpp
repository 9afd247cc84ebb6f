#include "link/merge.h"

namespace floorc::link {
namespace {

using namespace tac;

FunctionId exportedAs(const Module& module, const std::string& name) {
    for (FunctionId id : module.functions.ids())
        if (module.functions[id].linkage != Linkage::Private && module.functions[id].name == name) return id;
    return {};
}

/// Renumbers the library's ids to follow so many functions, and the program's globals and regions.
void moveAfter(Module& library, const Module& program, std::size_t functions) {
    forEachOperand(library, [&](Operand& operand) {
        if (operand.isFunction())
            operand = Operand::function(FunctionId(operand.function().index() + functions));
        if (operand.isGlobal())
            operand =
                Operand::global(GlobalId(operand.global().index() + program.globals.size()), operand.value());
    });
    for (Function& function : library.functions)
        for (Block& block : function.blocks)
            for (Instruction& instruction : block.code)
                if (instruction.region)
                    instruction.region = RegionId(instruction.region.index() + program.regions.size());
}

} // namespace

void merge(Module& program, Module library) {
    IdVector<FunctionId, FunctionId> newIds(program.functions.size());
    IdVector<FunctionId, Function> functions;
    for (FunctionId id : newIds.ids())
        if (!program.functions[id].isExternal()) newIds[id] = functions.add(std::move(program.functions[id]));
    for (FunctionId id : newIds.ids())
        if (!newIds[id])
            if (const FunctionId definition = exportedAs(library, program.functions[id].name)) {
                newIds[id] = FunctionId(definition.index() + functions.size());
                library.functions[definition].effect = program.functions[id].effect;
            }
    program.functions = std::move(functions);
    forEachOperand(program, [&](Operand& operand) {
        if (operand.isFunction()) operand = Operand::function(newIds[operand.function()]);
    });

    moveAfter(library, program, program.functions.size());
    for (Function& function : library.functions) program.functions.add(std::move(function));
    for (Global& global : library.globals) program.globals.add(std::move(global));
    for (std::string& region : library.regions) program.regions.add(std::move(region));
}

} // namespace floorc::link
