// Linking two modules into one.
#pragma once

#include "tac/module.h"

namespace floorc::link {

/// Moves the library's functions, globals and regions to the end of the program's. Each of the program's
/// external functions is dropped, and its uses go to the function that the library exports under that name,
/// or itself takes from outside.
void merge(tac::Module& program, tac::Module library);

/// Calls `visit` with each of the module's operands, those of phis and relocations too.
template <class Visit>
void forEachOperand(tac::Module& module, Visit visit) {
    for (tac::Global& global : module.globals)
        for (tac::Relocation& relocation : global.relocations) visit(relocation.target);
    for (tac::Function& function : module.functions)
        for (tac::Block& block : function.blocks) {
            for (tac::Phi& phi : block.phis)
                for (tac::PhiInput& input : phi.inputs) visit(input.value);
            for (tac::Instruction& instruction : block.code)
                for (tac::Operand& operand : instruction.operands) visit(operand);
        }
}

} // namespace floorc::link
