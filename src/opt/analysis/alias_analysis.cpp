#include "opt/analysis/alias_analysis.h"

namespace floorc::opt {
namespace {

constexpr std::size_t heapBits = 48;
constexpr Locations wholeHeap((std::uint64_t{1} << heapBits) - 1);

/// Globals, slots and stack allocations are numbered together.
Locations object(std::size_t number) {
    return Locations().set(heapBits + number % (Locations().size() - heapBits));
}

/// True if that changed `into`.
bool include(Locations& into, const Locations& more) {
    const Locations before = into;
    return (into |= more) != before;
}

bool include(Effects& into, const Effects& more) {
    const bool readsMore = include(into.reads, more.reads);
    const bool doesMore = more.hasOthers && !std::exchange(into.hasOthers, true);
    return include(into.writes, more.writes) || readsMore || doesMore;
}

bool mayKeepArguments(const Function& routine) {
    return routine.effect == Effect::Allocates || routine.effect == Effect::ChangesHeap ||
           routine.result == Type::Ptr;
}

bool isFixed(Operand address) {
    return address.isGlobal() || address.isSlot();
}

} // namespace

AliasAnalysis::AliasAnalysis(const Module& module, Client client) : module_(module), client_(client) {
    const CallGraph calls(module);
    std::size_t objects = module.globals.size();
    for (FunctionId id : module.functions.ids()) {
        const Function& function = module.functions[id];
        const Locations given = calls[id].hasKnownCallers ? Locations() : wholeHeap;
        functions_.add({objects, std::vector(function.parameters.size(), given)});
        objects += function.slots.size() + (allocatesOnStack(function) ? function.names.size() + 1 : 0);
    }
    for (const Global& global : module.globals)
        for (const Relocation& relocation : global.relocations)
            if (relocation.target.isGlobal()) escaped_ |= object(relocation.target.global().index());
    findParameters(calls);
    if (client == Client::Optimiser) findEffects(calls);
}

void AliasAnalysis::findParameters(const CallGraph& calls) {
    IdVector<FunctionId, bool> isStale(functions_.size(), true);
    // Callers first, so that only recursion needs another round.
    for (bool again = true; std::exchange(again, false);)
        for (auto id = calls.bottomUp().rbegin(); id != calls.bottomUp().rend(); ++id) {
            if (!isStale[*id] || isOpaque(module_.functions[*id])) continue;
            isStale[*id] = false;
            std::vector<FunctionId> changed;
            passOn(*id, changed);
            for (FunctionId callee : changed) again = isStale[callee] = true;
        }
}

/// Follows the addresses that leave a function, as arguments or out of sight.
void AliasAnalysis::passOn(FunctionId id, std::vector<FunctionId>& changed) {
    const Memory memory(*this, id);
    forEachInstruction(module_.functions[id], [&](const Instruction& it) {
        if (it.op == Op::Store) escaped_ |= memory.directTargets(it.b());
        const FunctionId callee = it.callee();
        if (callee && !isOpaque(module_.functions[callee])) {
            for (std::size_t i = 1; i < it.operands.size(); ++i)
                if (include(functions_[callee].parameters[i - 1], memory.directTargets(it.operands[i])))
                    changed.push_back(callee);
        } else if (it.op == Op::Convert || it.op == Op::Return ||
                   (it.op == Op::Call && (!callee || mayKeepArguments(module_.functions[callee])))) {
            for (Operand operand : it.operands) escaped_ |= memory.directTargets(operand);
        }
    });
}

void AliasAnalysis::findEffects(const CallGraph& calls) {
    for (FunctionId id : calls.bottomUp()) {
        const Memory memory(*this, id);
        forEachInstruction(module_.functions[id], [&](const Instruction& instruction) {
            if (accessesMemory(instruction.op) || instruction.op == Op::Call)
                include(functions_[id].effects, memory.effects(instruction));
        });
        everRead_ |= functions_[id].effects.reads;
    }
    // One bottom-up walk has settled all but cycles and indirect calls.
    std::vector<FunctionId> work(calls.bottomUp().rbegin(), calls.bottomUp().rend());
    while (!work.empty()) {
        const FunctionId id = work.back();
        work.pop_back();
        for (FunctionId caller : calls[id].callers)
            if (include(functions_[caller].effects, functions_[id].effects)) work.push_back(caller);
        if (!calls[id].isAddressTaken || !include(indirectEffects_, functions_[id].effects)) continue;
        for (FunctionId caller : calls.bottomUp())
            if (calls[caller].callsIndirectly && include(functions_[caller].effects, indirectEffects_))
                work.push_back(caller);
    }
    everRead_ |= wholeHeap | escaped_;
}

Memory::Memory(const AliasAnalysis& aliasing, FunctionId function)
    : aliasing_(aliasing), function_(aliasing.module_.functions[function]),
      summary_(aliasing.functions_[function]), targets_(function_.variables.size()) {
    for (std::size_t i = 0; i < function_.parameters.size(); ++i)
        targets_[function_.parameters[i]] = summary_.parameters[i];
    while (propagate()) {
    }
}

bool Memory::propagate() {
    bool changed = false;
    for (const Block& block : function_.blocks) {
        for (const Phi& phi : block.phis)
            if (function_.variables[phi.result].type == Type::Ptr)
                for (const PhiInput& input : phi.inputs)
                    changed |= include(targets_[phi.result], directTargets(input.value));
        for (const Instruction& it : block.code)
            if (it.result && function_.variables[it.result].type == Type::Ptr)
                changed |= include(targets_[it.result], resultTargets(it));
    }
    return changed;
}

Locations Memory::resultTargets(const Instruction& instruction) const {
    switch (instruction.op) {
    case Op::Copy:
    case Op::Add:
    case Op::Element: return directTargets(instruction.a());
    case Op::StackAllocate: {
        // An array is known by its name, which lasts when passes renumber variables and copy code.
        const NameId name = function_.variables[instruction.result].name;
        return object(summary_.firstObject + function_.slots.size() + (name ? name.index() + 1 : 0));
    }
    default: return wholeHeap;
    }
}

Locations Memory::directTargets(Operand address) const {
    if (address.type() != Type::Ptr) return {};
    if (address.isVariable())
        return targets_.contains(address.var()) ? targets_[address.var()] : ~Locations();
    if (address.isGlobal()) return object(address.global().index());
    if (address.isSlot()) return object(summary_.firstObject + address.slot().index());
    return address.isInteger() && address.value() != 0 ? wholeHeap : Locations();
}

Locations Memory::targets(Operand address) const {
    const Locations direct = directTargets(address);
    return overlap(direct, aliasing_.escaped_) ? direct | wholeHeap : direct;
}

Locations Memory::locations(const Instruction& instruction) const {
    const Locations all = targets(instruction.a());
    return instruction.region ? all & (~wholeHeap).set(instruction.region.index() % heapBits) : all;
}

Access Memory::access(const Instruction& instruction, const Definitions& definitions) const {
    Access access{.offset = instruction.offset,
                  .type = instruction.type,
                  .size = module().sizeOf(instruction.type),
                  .locations = locations(instruction)};
    access.setBase(instruction.a(), definitions);
    if (const Instruction* element = definitions.instruction(access.base, Op::Element)) {
        access.scale = element->offset;
        access.setIndex(element->b(), definitions);
        access.setBase(element->a(), definitions);
    }
    return access;
}

Effects Memory::effects(const Instruction& instruction) const {
    switch (instruction.op) {
    case Op::Load: return {locations(instruction), {}};
    case Op::Store: return {{}, locations(instruction)};
    case Op::Call: return callEffects(instruction);
    default: return {};
    }
}

Effects Memory::callEffects(const Instruction& call) const {
    if (!call.callee()) return aliasing_.indirectEffects_;
    const Function& callee = module().functions[call.callee()];
    if (!callee.isExternal()) return aliasing_.functions_[call.callee()].effects;
    Locations arguments;
    for (Operand operand : call.operands)
        if (operand.type() == Type::Ptr) arguments |= targets(operand);
    switch (callee.effect) {
    case Effect::None: return {{}, {}, true};
    case Effect::Stops: return {arguments, {}};
    case Effect::ReadsArguments: return {arguments, {}, true};
    case Effect::WritesArguments: return {arguments, arguments, true};
    case Effect::Allocates: return {arguments | wholeHeap, {}, true};
    case Effect::ChangesHeap: break;
    }
    return {arguments | wholeHeap, arguments | wholeHeap, true};
}

bool Memory::isRepeatable(const Instruction& instruction) const {
    if (instruction.op != Op::Call) return false;
    const Effects effects = callEffects(instruction);
    return !effects.hasOthers && effects.writes.none();
}

void Access::setBase(Operand address, const Definitions& definitions) {
    const Sum sum = definitions.asSum(address);
    base = isFixed(sum.base) ? sum.base.withOffset(0) : sum.base;
    offset += sum.constant + (isFixed(sum.base) ? sum.base.value() : 0);
}

void Access::setIndex(Operand value, const Definitions& definitions) {
    const Sum sum = value.isInteger() ? Sum{{}, value.value()} : definitions.asIndexSum(value);
    index = sum.base;
    offset += sum.constant * scale;
    if (!index) scale = 0;
}

bool Access::isSameAs(const Access& other) const {
    return base == other.base && index == other.index && scale == other.scale && offset == other.offset &&
           type == other.type;
}

bool Access::mayOverlap(const Access& other) const {
    if (base == other.base && index == other.index && scale == other.scale)
        return offset < other.offset + other.size && other.offset < offset + size;
    if (isFixed(base) && isFixed(other.base) && base != other.base) return false;
    return overlap(locations, other.locations);
}

} // namespace floorc::opt
