#include "stepper/probes.h"

#include "interp/console.h"
#include "pipeline/pipeline.h"

#include <algorithm>
#include <unordered_map>

namespace floorc::stepper {
namespace {

using namespace tac;
using views::Quad;

constexpr Operand null = Operand::zero(Type::Ptr);

class LayoutMaker {
public:
    LayoutMaker(const Module& module, const views::QuadBlock& block)
        : module_(module), function_(module.functions[block.function]), block_(block),
          isPlaced_(function_.variables.size()) {}

    Layout run() {
        for (const VarId parameter : function_.parameters) addParameter(parameter);
        for (const Alias& alias : function_.scope.aliases) {
            // A variable of an enclosing function is shown in that function's frame.
            if (alias.kind == Alias::Kind::Outer) isPlaced_[alias.variable] = true;
            if (alias.kind == Alias::Kind::Global) add(alias.variable, Role::Local, true).isGlobal = true;
        }
        for (const VarId variable : function_.variables.ids())
            if (function_.variables[variable].name && !isPlaced_[variable])
                add(variable, Role::Local, std::ranges::count(function_.scope.zeroed, variable) > 0);
        for (const SlotId id : function_.slots.ids())
            if (const Slot& slot = function_.slots[id]; slot.name)
                layout_.push_back({.name = function_.names[slot.name],
                                   .size = slot.size,
                                   .isSetOnEntry = true,
                                   .address = Operand::slot(id)});
        for (const VarId temporary : block_.temporaries)
            if (!isPlaced_[temporary]) add(temporary, Role::Temporary, false);
        return std::move(layout_);
    }

private:
    /// A parameter that is not passed by value is an address, and an alias has the name that the source gave.
    void addParameter(VarId parameter) {
        const std::vector<Alias>& aliases = function_.scope.aliases;
        const auto alias = std::ranges::find(aliases, function_.use(parameter), &Alias::address);
        isPlaced_[parameter] = true;
        if (alias == aliases.end())
            add(parameter, Role::ByValue, true);
        else if (alias->kind == Alias::Kind::Copy)
            add(alias->variable, Role::ByCopy, true).origin = alias->address;
        else
            add(alias->variable, Role::ByReference, true);
    }

    Entry& add(VarId id, Role role, bool isSetOnEntry) {
        const Variable& variable = function_.variables[id];
        const Type type = variable.isByte ? Type::I8 : variable.type;
        isPlaced_[id] = true;
        return layout_.emplace_back(Entry{.name = block_.names[id],
                                          .role = role,
                                          .variable = id,
                                          .type = type,
                                          .size = module_.sizeOf(type),
                                          .isSetOnEntry = isSetOnEntry,
                                          .address = Operand::addressOf(id)});
    }

    const Module& module_;
    const Function& function_;
    const views::QuadBlock& block_;
    IdVector<VarId, std::uint8_t> isPlaced_;
    Layout layout_;
};

/// Linking would look for an external function in the runtime, so until then this one has a body.
Function makeWatchFunction() {
    Function watch{.name = std::string(interp::watchFunction), .inRuntime = true};
    for (const Type type : {Type::I32, Type::I32, Type::Ptr})
        watch.parameters.push_back(watch.newVariable(type));
    watch.blocks[watch.newBlock()].code.push_back({.op = Op::Return});
    return watch;
}

class Prober {
public:
    Prober(const Module& original, const views::Quads& quads)
        : original_(original), quads_(quads), module_(original),
          watch_(module_.functions.add(makeWatchFunction())) {
        // A jump or a `par` changes no memory, so the stepper can follow those in the listing.
        for (std::size_t number = 1; number <= quads.list.size(); ++number)
            if (const Quad& quad = quads.list[number - 1];
                quad.instruction && quad.kind != Quad::Kind::Jump && quad.kind != Quad::Kind::Parameter)
                quadOf_[quad.instruction] = number;
    }

    ProbedProgram run() {
        IdVector<FunctionId, Layout> layouts(original_.functions.size());
        for (const views::QuadBlock& block : quads_.blocks) {
            layouts[block.function] = LayoutMaker(original_, block).run();
            probeFunction(block, layouts[block.function]);
        }
        Module linked = pipeline::compileModule(
            std::move(module_), {.goal = pipeline::Goal::Interpretable, .level = opt::Level::O0});
        for (Function& function : linked.functions) {
            if (!function.inRuntime || function.name != interp::watchFunction) continue;
            function.linkage = Linkage::External;
            function.blocks = {};
        }
        return {std::move(linked), std::move(layouts)};
    }

private:
    void probeFunction(const views::QuadBlock& block, const Layout& layout) {
        const Function& original = original_.functions[block.function];
        Function& function = module_.functions[block.function];
        probe(Event::Enter, block.function.index());
        for (std::size_t index = 0; index < layout.size(); ++index) {
            probe(Event::Place, index, layout[index].address);
            if (layout[index].origin) probe(Event::Origin, index, layout[index].origin);
        }
        for (const BlockId id : original.blocks.ids()) {
            for (const Instruction& instruction : original.blocks[id].code) {
                if (instruction.op == Op::Branch) probeTest(function, instruction);
                if (const auto quad = quadOf_.find(&instruction); quad != quadOf_.end())
                    probe(Event::Reach, quad->second);
                else if (instruction.op == Op::Return)
                    probe(Event::Reach, endOf(block));
                if (instruction.op == Op::Return) probe(Event::Leave, 0);
                code_.push_back(instruction);
            }
            function.blocks[id].code = std::exchange(code_, {});
        }
    }

    /// The last return of a function has no quad but its `halt` or `end_block`.
    std::size_t endOf(const views::QuadBlock& block) const {
        std::size_t number = block.firstQuad;
        const auto kind = [&] { return quads_.list[number - 1].kind; };
        while (kind() != Quad::Kind::Halt && kind() != Quad::Kind::EndBlock) ++number;
        return number;
    }

    void probeTest(Function& function, Instruction comparison) {
        comparison.op = Op::Compare;
        comparison.result = function.newVariable(Type::I32);
        code_.push_back(comparison);
        call(Event::Test, function.use(comparison.result), null);
    }

    void probe(Event event, std::size_t number, Operand address = null) {
        call(event, Operand::integer(Type::I32, static_cast<std::int64_t>(number)), address);
    }

    void call(Event event, Operand number, Operand address) {
        const Operand kind = Operand::integer(Type::I32, static_cast<int>(event));
        code_.push_back({.op = Op::Call, .operands = {Operand::function(watch_), kind, number, address}});
    }

    const Module& original_;
    const views::Quads& quads_;
    Module module_;
    FunctionId watch_;
    std::unordered_map<const Instruction*, std::size_t> quadOf_;
    /// The new code of the block being rewritten.
    std::vector<Instruction> code_;
};

} // namespace

ProbedProgram addProbes(const Module& module, const views::Quads& quads) {
    return Prober(module, quads).run();
}

} // namespace floorc::stepper
