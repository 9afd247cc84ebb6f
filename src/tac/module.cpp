#include "tac/module.h"

#include "base/internal_error.h"

#include <utility>

namespace floorc::tac {

const Operand& Phi::valueFrom(BlockId predecessor) const {
    for (const PhiInput& input : inputs)
        if (input.from == predecessor) return input.value;
    internalError("a phi has no input for one of its block's predecessors");
}

Operand& Phi::valueFrom(BlockId predecessor) {
    return const_cast<Operand&>(std::as_const(*this).valueFrom(predecessor));
}

int Module::sizeOf(Type type) const {
    switch (type) {
    case Type::Void: return 0;
    case Type::I8: return 1;
    case Type::I32: return 4;
    case Type::I64:
    case Type::F64: return 8;
    case Type::Ptr: return sizeOf(word);
    }
    internalError("unknown type");
}

} // namespace floorc::tac
