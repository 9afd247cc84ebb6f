// Keeps a heap object alive while an address derived from it is in use. Such an address may lie outside the
// object, where the collector would not recognise it (see derived_addresses.h). So wherever it is used after
// a call that may collect, a `keep` of its base address goes just before the use.
//
//     end = add ptr box, 32            end = add ptr box, 32
//     call @allocate(8)          =>    call @allocate(8)
//     x = load i32 [end - 4]           keep box
//                                      x = load i32 [end - 4]
//
// The base is then live wherever the derived address is, whatever follows the use. Where a phi chooses
// between addresses in different objects, a second phi beside it chooses between their bases.
// Needs: SSA form. Keeps: SSA form and the flow graph.
#include "opt/analysis/derived_addresses.h"
#include "opt/passes/passes.h"

namespace floorc::opt {
namespace {

/// Finds the base of each derived address. The base of an address outside the heap is null.
class Bases {
public:
    explicit Bases(Function& function)
        : function_(function), definitions_(function), isDerived_(findDerivedAddresses(function)),
          bases_(function.variables.size()) {}

    /// The answer may be a new phi, which `addPhis` completes or replaces.
    Operand of(Operand address) {
        std::vector<VarId> chain;
        const Instruction* step = nullptr;
        while ((step = definitions_.instruction(address)) && derivesAddress(*step) &&
               !bases_[address.var()]) {
            chain.push_back(address.var());
            address = step->a();
        }
        const Operand base = ofOrigin(address);
        for (VarId link : chain) bases_[link] = base;
        return base;
    }

    /// Returns what stands for each new phi that turned out to have one value.
    Substitution addPhis() {
        // Finding the base of an input may add to the list.
        for (std::size_t i = 0; i < phis_.size(); ++i) {
            std::vector<PhiInput> inputs = phis_[i].phi.inputs;
            for (PhiInput& input : inputs) input.value = of(input.value);
            phis_[i].phi.inputs = std::move(inputs);
        }
        Substitution replaced;
        const auto isTrivial = [&](const NewPhi& it) {
            const Operand sole = soleValue(it.phi, replaced, function_.use(it.phi.result));
            if (sole) replaced.set(it.phi.result, sole);
            return static_cast<bool>(sole);
        };
        while (std::erase_if(phis_, isTrivial) > 0) {
        }
        for (NewPhi& it : phis_) {
            for (PhiInput& input : it.phi.inputs) input.value = replaced.resolve(input.value);
            function_.blocks[it.block].phis.push_back(std::move(it.phi));
        }
        return replaced;
    }

private:
    struct NewPhi {
        BlockId block;
        Phi phi;
    };

    Operand ofOrigin(Operand address) {
        if (!address.isVariable() || definitions_.instruction(address, Op::StackAllocate))
            return Operand::zero(Type::Ptr);
        if (!isDerived_[address.var()]) return address;
        Operand& base = bases_[address.var()];
        if (!base) {
            base = function_.use(function_.newVariable(Type::Ptr));
            phis_.push_back({definitions_.block(address), {base.var(), definitions_.phi(address)->inputs}});
        }
        return base;
    }

    Function& function_;
    const Definitions definitions_;
    const IdVector<VarId, bool> isDerived_;
    IdVector<VarId, Operand> bases_;
    std::vector<NewPhi> phis_;
};

/// Gives each use its base in place of its address, and drops those that need no `keep` of their own.
std::vector<ExposedUse> findKeeps(Function& function, std::vector<ExposedUse> uses) {
    Bases bases(function);
    for (ExposedUse& use : uses) use.address = bases.of(use.address);
    Substitution replaced = bases.addPhis();

    std::vector<ExposedUse> keeps;
    IdVector<VarId, ExposedUse> lastKeep(function.variables.size());
    for (ExposedUse use : uses) {
        use.address = replaced.resolve(use.address);
        if (!use.address.isVariable()) continue;
        ExposedUse& last = lastKeep[use.address.var()];
        if (last.block != use.block || last.lastCollection != use.lastCollection) keeps.push_back(use);
        last = use;
    }
    return keeps;
}

void insertKeeps(Function& function, const std::vector<ExposedUse>& keeps) {
    for (auto next = keeps.begin(); next != keeps.end();) {
        const BlockId id = next->block;
        std::vector<Instruction>& code = function.blocks[id].code;
        const std::vector<Instruction> old = std::exchange(code, {});
        for (std::size_t i = 0; i < old.size(); ++i) {
            for (; next != keeps.end() && next->block == id && next->index == i; ++next)
                code.push_back(
                    {.op = Op::Keep, .type = Type::Ptr, .line = old[i].line, .operands = {next->address}});
            code.push_back(old[i]);
        }
    }
}

} // namespace

void keepBases(Module& module) {
    const CollectingCalls calls(module);
    if (!calls.exist()) return;
    for (Function& function : module.functions)
        if (std::vector<ExposedUse> uses = findExposedUses(function, calls); !uses.empty())
            insertKeeps(function, findKeeps(function, std::move(uses)));
}

} // namespace floorc::opt
