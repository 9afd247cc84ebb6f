#include "riscv/emit/reachable.h"

#include "tac/routines.h"

#include <unordered_map>

namespace floorc::riscv {
namespace {

using tac::Operand;

class Search {
public:
    Search(const tac::Module& module, const IdVector<tac::FunctionId, FlatCode>& code)
        : module_(module), code_(code), reachable_{std::vector<bool>(module.functions.size()),
                                                   std::vector<bool>(module.globals.size())} {
        for (tac::FunctionId id : module.functions.ids())
            if (module.functions[id].linkage != tac::Linkage::Private)
                exported_[module.functions[id].name] = id;
    }

    Reachable run() {
        reachExported(tac::programEntry);
        reachExported("finish");
        while (!work_.empty()) {
            const Operand next = work_.back();
            work_.pop_back();
            if (next.isFunction())
                visit(next.function());
            else
                for (const tac::Relocation& relocation : module_.globals[next.global()].relocations)
                    reach(relocation.target);
        }
        return reachable_;
    }

private:
    void reach(const Operand& operand) {
        if (operand.isFunction() && !reachable_.has(operand.function())) {
            reachable_.functions[operand.function().index()] = true;
            work_.push_back(operand);
        } else if (operand.isGlobal() && !reachable_.has(operand.global())) {
            reachable_.globals[operand.global().index()] = true;
            work_.push_back(operand);
        }
    }

    void reachExported(std::string_view name) {
        if (const tac::FunctionId id = exported_[name]) reach(Operand::function(id));
    }

    /// The three-address code names all that a function uses, but for the routines and places of its checks.
    void visit(tac::FunctionId id) {
        for (const tac::Block& block : module_.functions[id].blocks) {
            for (const tac::Phi& phi : block.phis)
                for (const tac::PhiInput& input : phi.inputs) reach(input.value);
            for (const tac::Instruction& instruction : block.code)
                for (const Operand& operand : instruction.operands) reach(operand);
        }
        for (const Instruction& instruction : code_[id].code) {
            if (instruction.kind == SymbolKind::Routine)
                reachExported(tac::nameOf(static_cast<tac::Routine>(instruction.symbol)));
            if (instruction.kind == SymbolKind::Datum && instruction.op == Op::La)
                reach(Operand::global(tac::GlobalId(instruction.symbol)));
        }
    }

    const tac::Module& module_;
    const IdVector<tac::FunctionId, FlatCode>& code_;
    std::unordered_map<std::string_view, tac::FunctionId> exported_;
    Reachable reachable_;
    std::vector<Operand> work_;
};

} // namespace

Reachable everything(const tac::Module& module) {
    return {std::vector<bool>(module.functions.size(), true), std::vector<bool>(module.globals.size(), true)};
}

Reachable findReachable(const tac::Module& module, const IdVector<tac::FunctionId, FlatCode>& code) {
    return Search(module, code).run();
}

} // namespace floorc::riscv
