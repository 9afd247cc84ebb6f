// Checks the rule that the pass in keep_bases.cpp establishes: between an exposed use of a derived address
// and the last collection before it, there is a `keep` of that address's base.
#include "opt/analysis/definitions.h"
#include "opt/analysis/derived_addresses.h"
#include "opt/optimise.h"
#include "tac/printer.h"

#include <fmt/format.h>

#include <set>

namespace floorc::opt {
namespace {

class KeepChecker {
public:
    explicit KeepChecker(Function& function) : function_(function), definitions_(function) {}

    bool isProtected(const ExposedUse& use) {
        const std::vector<Instruction>& code = function_.blocks[use.block].code;
        // An address that is never in the heap has the null base, and needs nothing kept.
        if (isBaseOf(Operand::zero(Type::Ptr), use.address)) return true;
        for (std::size_t i = use.index; i-- > use.lastCollection;)
            if (code[i].op == Op::Keep && isBaseOf(code[i].a(), use.address)) return true;
        return false;
    }

private:
    /// A supposed base, and a phi that it is said to be the base of.
    using Claim = std::pair<VarId, VarId>;

    /// Follows the address back along every path. A claim that leads round a loop to itself holds.
    bool isBaseOf(Operand base, Operand address) {
        std::set<Claim> assumed;
        std::vector<std::pair<Operand, Operand>> work{{base, address}};
        while (!work.empty()) {
            const Operand kept = work.back().first;
            const Operand origin = originOf(work.back().second);
            work.pop_back();
            if (origin == kept || !origin.isVariable() || definitions_.instruction(origin, Op::StackAllocate))
                continue;
            const Phi* phi = definitions_.phi(origin);
            if (!phi) return false;
            const Claim claim{kept.isVariable() ? kept.var() : VarId(), origin.var()};
            if (proven_.contains(claim) || !assumed.insert(claim).second) continue;
            const Phi* beside =
                definitions_.block(kept) == definitions_.block(origin) ? definitions_.phi(kept) : nullptr;
            for (const PhiInput& input : phi->inputs)
                work.emplace_back(beside ? beside->valueFrom(input.from) : kept, input.value);
        }
        proven_.merge(assumed);
        return true;
    }

    Operand originOf(Operand address) const {
        for (const Instruction* step = definitions_.instruction(address); step && derivesAddress(*step);
             step = definitions_.instruction(address))
            address = step->a();
        return address;
    }

    const Function& function_;
    const Definitions definitions_;
    std::set<Claim> proven_;
};

} // namespace

std::optional<std::string> findUnkeptAddress(const Module& module) {
    const CollectingCalls calls(module);
    for (const Function& function : module.functions) {
        if (function.form != Form::Ssa) continue;
        const std::vector<ExposedUse> uses = findExposedUses(function, calls);
        if (uses.empty()) continue;
        // Definitions can edit the function that it is given, so it gets a copy.
        Function copy = function;
        KeepChecker checker(copy);
        for (const ExposedUse& use : uses)
            if (!checker.isProtected(use))
                return fmt::format("a derived address is used with its base not kept, at `{}`, in\n{}",
                                   print(module, function, function.blocks[use.block].code[use.index]),
                                   print(module, function));
    }
    return std::nullopt;
}

} // namespace floorc::opt
