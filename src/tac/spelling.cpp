#include "tac/spelling.h"

namespace floorc::tac {

std::size_t nameLength(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size()) {
        const auto c = static_cast<unsigned char>(text[length]);
        const bool isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0x80;
        if (isLetter || (c >= '0' && c <= '9') || c == '.')
            ++length;
        else if (text.substr(length).starts_with("::"))
            length += 2;
        else
            break;
    }
    return length;
}

Type impliedType(const Module& module, const Function& function, const Instruction& instruction,
                 std::size_t index) {
    switch (instruction.op) {
    case Op::Add: return instruction.type == Type::Ptr && index == 1 ? module.word : instruction.type;
    case Op::Convert: return Type::I32;
    case Op::Element: return index == 0 ? Type::Ptr : Type::I32;
    case Op::Load:
    case Op::Store: return index == 0 ? Type::Ptr : valueType(instruction.type);
    case Op::StackRestore:
    case Op::Keep:
    case Op::CheckNull: return Type::Ptr;
    case Op::Return: return function.result;
    case Op::Call: {
        if (index == 0) return Type::Ptr;
        if (!module.functions.contains(instruction.callee())) return Type::I32;
        const Function& callee = module.functions[instruction.callee()];
        return index <= callee.parameters.size() ? callee.variables[callee.parameters[index - 1]].type
                                                 : Type::I32;
    }
    default: return showsType(instruction.op) ? instruction.type : Type::I32;
    }
}

} // namespace floorc::tac
