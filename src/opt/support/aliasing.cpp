#include "opt/support/aliasing.h"

#include "opt/support/lists.h"

namespace floorc::opt {
namespace {

constexpr std::size_t heapBits = 48;
constexpr Locations wholeHeap((std::uint64_t{1} << heapBits) - 1);

/// Globals, slots and stack allocations are numbered together.
Locations object(std::size_t number) {
    return Locations().set(heapBits + number % (Locations().size() - heapBits));
}

/// True if that changed `into`.
bool include(Effects& into, const Effects& more) {
    const Effects before = into;
    into.reads |= more.reads;
    into.writes |= more.writes;
    return into.reads != before.reads || into.writes != before.writes;
}

bool isFixed(Operand address) {
    return address.isGlobal() || address.isSlot();
}

} // namespace

/// Builds the graph along which addresses flow, and pushes targets along it until nothing changes.
class Aliasing::Solver {
public:
    Solver(Aliasing& facts, const CallGraph& calls, std::size_t objects)
        : facts_(facts), calls_(calls), flowsTo_(facts.targets_.size()), escape_(facts.targets_.size() - 1),
          objects_(objects) {}

    void run() {
        for (const Global& global : facts_.module_.globals)
            for (const Relocation& relocation : global.relocations) flow(relocation.target, escape_);
        for (FunctionId id : facts_.module_.functions.ids()) addFunction(id);
        while (!work_.empty()) {
            const Node from = work_.back();
            work_.pop_back();
            for (Node to : flowsTo_[from]) add(to, facts_.targets_[from]);
        }
        facts_.escaped_ = facts_.targets_[escape_];
    }

private:
    Node node(VarId variable) const { return facts_.nodeOf(current_, variable); }

    void add(Node to, const Locations& targets) {
        if ((targets & ~facts_.targets_[to]).none()) return;
        facts_.targets_[to] |= targets;
        work_.push_back(to);
    }

    void flow(Operand from, Node to) {
        if (from.type() != Type::Ptr) return;
        if (from.isVariable())
            flowsTo_.add(node(from.var()), to);
        else
            add(to, facts_.fixedTarget(current_, from));
    }

    void addFunction(FunctionId id) {
        current_ = id;
        const Function& function = facts_.module_.functions[id];
        if (!calls_[id].hasKnownCallers)
            for (VarId parameter : function.parameters) add(node(parameter), wholeHeap);
        for (const Block& block : function.blocks) {
            for (const Phi& phi : block.phis)
                for (const PhiInput& input : phi.inputs) flow(input.value, node(phi.result));
            for (const Instruction& instruction : block.code) addInstruction(instruction);
        }
    }

    void addInstruction(const Instruction& instruction) {
        const bool givesAddress = instruction.result && instruction.type == Type::Ptr;
        switch (instruction.op) {
        case Op::Copy:
        case Op::Add:
        case Op::Element: flow(instruction.a(), node(instruction.result)); return;
        case Op::StackAllocate: add(node(instruction.result), object(objects_++)); return;
        case Op::Store: flow(instruction.b(), escape_); return;
        case Op::Convert:
        case Op::Return:
            for (Operand operand : instruction.operands) flow(operand, escape_);
            break;
        case Op::Call: addCall(instruction); break;
        case Op::Load: break;
        default: return;
        }
        if (givesAddress) add(node(instruction.result), wholeHeap);
    }

    void addCall(const Instruction& call) {
        const FunctionId id = call.callee();
        const Function* callee = id ? &facts_.module_.functions[id] : nullptr;
        // A routine keeps an address, or hands it back, only if it works on the heap.
        if (callee && callee->isExternal() && callee->effect != Effect::Allocates &&
            callee->effect != Effect::ChangesHeap && call.type != Type::Ptr)
            return;
        const bool isDefined = callee && !callee->isExternal();
        for (std::size_t i = 1; i < call.operands.size(); ++i)
            flow(call.operands[i], isDefined ? facts_.nodeOf(id, callee->parameters[i - 1]) : escape_);
    }

    Aliasing& facts_;
    const CallGraph& calls_;
    Lists<Node, Node> flowsTo_;
    /// Stands for all the addresses that are lost sight of.
    Node escape_;
    std::size_t objects_;
    FunctionId current_;
    std::vector<Node> work_;
};

Aliasing::Aliasing(const Module& module) : module_(module), effects_(module.functions.size()) {
    std::size_t nodes = 0;
    std::size_t objects = module.globals.size();
    for (const Function& function : module.functions) {
        firstNode_.add(std::exchange(nodes, nodes + function.variables.size()));
        firstSlot_.add(std::exchange(objects, objects + function.slots.size()));
    }
    firstNode_.add(nodes);
    targets_.resize(nodes + 1);
    const CallGraph calls(module);
    Solver(*this, calls, objects).run();
    findEffects(calls);
}

Locations Aliasing::fixedTarget(FunctionId function, Operand address) const {
    if (address.isGlobal()) return object(address.global().index());
    if (address.isSlot()) return object(firstSlot_[function] + address.slot().index());
    return address.isInteger() && address.value() != 0 ? wholeHeap : Locations();
}

void Aliasing::findEffects(const CallGraph& calls) {
    for (FunctionId id : calls.bottomUp()) {
        const Memory memory(*this, id);
        forEachInstruction(module_.functions[id], [&](const Instruction& instruction) {
            if (accessesMemory(instruction.op) || instruction.op == Op::Call)
                include(effects_[id], memory.effects(instruction));
        });
        everRead_ |= effects_[id].reads;
    }
    // One bottom-up walk has settled all but cycles and indirect calls.
    std::vector<FunctionId> work(calls.bottomUp().rbegin(), calls.bottomUp().rend());
    while (!work.empty()) {
        const FunctionId id = work.back();
        work.pop_back();
        for (FunctionId caller : calls[id].callers)
            if (include(effects_[caller], effects_[id])) work.push_back(caller);
        if (!calls[id].isAddressTaken || !include(indirectEffects_, effects_[id])) continue;
        for (FunctionId caller : calls.bottomUp())
            if (calls[caller].callsIndirectly && include(effects_[caller], indirectEffects_))
                work.push_back(caller);
    }
    everRead_ |= wholeHeap | escaped_;
}

Memory::Memory(const Aliasing& aliasing, FunctionId function)
    : aliasing_(aliasing), function_(function),
      knownVariables_(aliasing.firstNode_[FunctionId(function.index() + 1)] - aliasing.firstNode_[function]) {
}

Locations Memory::targets(Operand address) const {
    if (address.isVariable() && address.var().index() >= knownVariables_) return ~Locations();
    const Locations direct = address.isVariable()
                                 ? aliasing_.targets_[aliasing_.nodeOf(function_, address.var())]
                                 : aliasing_.fixedTarget(function_, address);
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
    const auto setBase = [&](Operand address) {
        const Sum sum = definitions.asSum(address);
        access.base = isFixed(sum.base) ? sum.base.withOffset(0) : sum.base;
        access.offset += sum.constant + (isFixed(sum.base) ? sum.base.value() : 0);
    };
    setBase(instruction.a());
    if (const Instruction* element = definitions.instruction(access.base, Op::Element)) {
        const Sum index = definitions.asIndexSum(element->b());
        access.index = index.base;
        access.scale = element->offset;
        access.offset += index.constant * access.scale;
        setBase(element->a());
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
    if (!callee.isExternal()) return aliasing_.effects_[call.callee()];
    Locations arguments;
    for (Operand operand : call.operands)
        if (operand.type() == Type::Ptr) arguments |= targets(operand);
    switch (callee.effect) {
    case Effect::None: return {};
    case Effect::ReadsArguments:
    case Effect::Stops: return {arguments, {}};
    case Effect::WritesArguments: return {arguments, arguments};
    case Effect::Allocates: return {arguments | wholeHeap, {}};
    case Effect::ChangesHeap: break;
    }
    return {arguments | wholeHeap, arguments | wholeHeap};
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
