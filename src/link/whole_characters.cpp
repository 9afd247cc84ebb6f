#include "link/whole_characters.h"

#include "base/unicode.h"
#include "tac/routines.h"

#include <algorithm>

namespace floorc::link {
namespace {

using namespace tac;

bool calls(const Module& program, const Instruction& instruction, Routine routine) {
    if (!instruction.callee()) return false;
    const Function& callee = program.functions[instruction.callee()];
    return callee.isExternal() && callee.name == nameOf(routine);
}

/// The globals whose addresses go anywhere but to writeString.
IdVector<GlobalId, bool> findChangeable(const Module& program) {
    IdVector<GlobalId, bool> mayChange(program.globals.size());
    const auto note = [&](const Operand& operand) {
        if (operand.isGlobal()) mayChange[operand.global()] = true;
    };
    for (const Global& global : program.globals)
        for (const Relocation& relocation : global.relocations) note(relocation.target);
    for (const Function& function : program.functions)
        for (const Block& block : function.blocks) {
            for (const Phi& phi : block.phis)
                for (const PhiInput& input : phi.inputs) note(input.value);
            for (const Instruction& instruction : block.code)
                if (!calls(program, instruction, Routine::WriteString))
                    std::ranges::for_each(instruction.operands, note);
        }
    return mayChange;
}

bool isAsciiConstant(const Operand& operand) {
    return operand.isInteger() && operand.value() >= 0 && operand.value() < 128;
}

/// The array of this length must hold the zero byte that ends the text.
bool holdsWholeText(const Global& array, const Operand& length) {
    const std::string_view text = array.bytes.c_str();
    return length.isInteger() && std::ssize(text) < length.value() && isUtf8(text);
}

} // namespace

bool writesOnlyWholeCharacters(const Module& program) {
    const IdVector<GlobalId, bool> mayChange = findChangeable(program);
    const auto isWhole = [&](const Instruction& instruction) {
        if (calls(program, instruction, Routine::WriteChar)) return isAsciiConstant(instruction.operands[1]);
        if (!calls(program, instruction, Routine::WriteString)) return true;
        const Operand& array = instruction.operands[1];
        return array.isGlobal() && array.value() == 0 && !mayChange[array.global()] &&
               holdsWholeText(program.globals[array.global()], instruction.operands[2]);
    };
    for (const Function& function : program.functions)
        for (const Block& block : function.blocks)
            if (!std::ranges::all_of(block.code, isWhole)) return false;
    return true;
}

} // namespace floorc::link
