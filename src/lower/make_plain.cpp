// This step takes a function from Form::Source to Form::Plain. A variable that is an alias, or whose address
// is taken, gets an address. It is then loaded before each instruction that reads it, and stored after each
// that writes it.
#include "lower/debug/describe.h"
#include "lower/lower.h"
#include "lower/static_links.h"

#include <utility>

namespace floorc::lower {
namespace {

using namespace tac;

/// Also drops the empty blocks that only keep the source's shape.
void removeNeedlessBlocks(Function& function) {
    // Only forward jumps are followed, so a loop of empty blocks stays.
    IdVector<BlockId, BlockId> destination(function.blocks.size());
    for (std::size_t index = function.blocks.size(); index-- > 0;) {
        const BlockId id(index);
        const Block& block = function.blocks[id];
        const bool isEmpty =
            block.code.size() == 1 && block.terminator().op == Op::Jump && block.successors[0] > id;
        destination[id] = isEmpty ? destination[block.successors[0]] : id;
    }

    IdVector<BlockId, BlockId> renumbered(function.blocks.size());
    renumbered[entryBlock] = entryBlock;
    for (std::vector<BlockId> work{entryBlock}; !work.empty();) {
        Block& block = function.blocks[work.back()];
        work.pop_back();
        for (BlockId& successor : block.successors) {
            successor = destination[successor];
            if (!std::exchange(renumbered[successor], successor)) work.push_back(successor);
        }
    }
    std::size_t count = 0;
    for (const BlockId id : function.blocks.ids()) {
        if (!renumbered[id]) continue;
        renumbered[id] = BlockId(count++);
        if (renumbered[id] != id) function.blocks[renumbered[id]] = std::move(function.blocks[id]);
    }
    function.blocks.resize(count);
    for (Block& block : function.blocks)
        for (BlockId& successor : block.successors) successor = renumbered[successor];
}

class Flattener {
public:
    Flattener(const Module& module, Function& function)
        : module_(module), function_(function), scope_(std::exchange(function.scope, {})),
          addresses_(function.variables.size()), uses_(function.variables.size()) {}

    void run();

private:
    void findAddresses();
    void enter();
    void add(Instruction instruction);
    void leave(Instruction& exit);
    Operand load(VarId variable, Operand address, Line line);
    void store(VarId variable, Operand address, Operand value, Line line);
    Operand addressOf(VarId variable) const {
        return addresses_.contains(variable) ? addresses_[variable] : Operand();
    }
    Type storedType(VarId variable) const {
        return function_.variables[variable].isByte ? Type::I8 : function_.variables[variable].type;
    }

    const Module& module_;
    Function& function_;
    SourceScope scope_;
    /// For the variables that live in memory.
    IdVector<VarId, Operand> addresses_;
    IdVector<VarId, std::uint32_t> uses_;
    /// The new code of the block being rewritten.
    std::vector<Instruction> code_;
};

void Flattener::run() {
    removeNeedlessBlocks(function_);
    findAddresses();
    enter();
    for (Block& block : function_.blocks) {
        for (Instruction& instruction : block.code) {
            if (instruction.op == Op::Return) leave(instruction);
            add(std::move(instruction));
        }
        block.code.assign(std::make_move_iterator(code_.begin()), std::make_move_iterator(code_.end()));
        code_.clear();
    }
    for (Variable& variable : function_.variables) variable.isByte = false;
    for (Symbol& symbol : function_.symbols) {
        if (symbol.isAddress || !addressOf(symbol.place.var())) continue;
        symbol.place = addresses_[symbol.place.var()];
        symbol.isAddress = true;
    }
    function_.form = Form::Plain;
}

void Flattener::findAddresses() {
    for (const Alias& alias : scope_.aliases)
        if (alias.kind != Alias::Kind::Copy) addresses_[alias.variable] = alias.address;
    for (const Block& block : function_.blocks) {
        for (const Instruction& instruction : block.code) {
            for (const Operand operand : instruction.operands) {
                if (operand.isVariable()) ++uses_[operand.var()];
                if (operand.kind() != Operand::Kind::VarAddress || addresses_[operand.var()]) continue;
                const Slot slot{module_.sizeOf(storedType(operand.var())),
                                function_.variables[operand.var()].name};
                addresses_[operand.var()] = Operand::slot(function_.slots.add(slot));
            }
        }
    }
}

/// Gives the parameters and the zeroed variables their first values.
void Flattener::enter() {
    const Line line = prologueLine(function_);
    const auto assign = [&](VarId variable, Operand value) {
        add({.op = Op::Copy, .type = value.type(), .result = variable, .line = line, .operands = {value}});
    };
    for (const VarId parameter : function_.parameters)
        if (addresses_[parameter]) store(parameter, addresses_[parameter], function_.use(parameter), line);
    for (const Alias& alias : scope_.aliases)
        if (alias.kind == Alias::Kind::Copy)
            assign(alias.variable, load(alias.variable, alias.address, line));
    for (const VarId variable : scope_.zeroed)
        if (!addresses_[variable].isGlobal())
            assign(variable, Operand::zero(function_.variables[variable].type));
}

void Flattener::add(Instruction instruction) {
    for (Operand& operand : instruction.operands) {
        if (operand.kind() == Operand::Kind::VarAddress)
            operand = addresses_[operand.var()];
        else if (operand.isVariable() && addressOf(operand.var()))
            operand = load(operand.var(), addresses_[operand.var()], instruction.line);
    }
    const VarId result = instruction.result;
    const Line line = instruction.line;
    if (const Operand address = addressOf(result)) {
        if (instruction.op == Op::Copy) return store(result, address, instruction.a(), line);
        const Operand value =
            function_.use(instruction.result = function_.newVariable(function_.variables[result].type));
        code_.push_back(std::move(instruction));
        return store(result, address, value, line);
    }
    // The source's `t = a + b; x = t` needs no t.
    if (instruction.op == Op::Copy && instruction.a().isVariable() && !code_.empty()) {
        const VarId source = instruction.a().var();
        const bool isUsedOnce =
            !uses_.contains(source) || (uses_[source] == 1 && !function_.variables[source].name);
        if (isUsedOnce && code_.back().result == source) {
            code_.back().result = result;
            return;
        }
    }
    code_.push_back(std::move(instruction));
}

/// Copies parameters back. The result is read first, since that may change it.
void Flattener::leave(Instruction& exit) {
    if (exit.operands.empty() && function_.result != Type::Void)
        exit.operands = {Operand::zero(function_.result)};
    for (const Alias& alias : scope_.aliases) {
        if (alias.kind != Alias::Kind::Copy) continue;
        for (Operand& result : exit.operands)
            if (result.isVariable() && addressOf(result.var()))
                result = load(result.var(), addresses_[result.var()], exit.line);
        add({.op = Op::Store,
             .type = storedType(alias.variable),
             .line = exit.line,
             .operands = {alias.address, function_.use(alias.variable)}});
    }
}

Operand Flattener::load(VarId variable, Operand address, Line line) {
    const VarId loaded = function_.newVariable(function_.variables[variable].type);
    code_.push_back({.op = Op::Load,
                     .type = storedType(variable),
                     .result = loaded,
                     .line = line,
                     .operands = {address}});
    return function_.use(loaded);
}

void Flattener::store(VarId variable, Operand address, Operand value, Line line) {
    code_.push_back(
        {.op = Op::Store, .type = storedType(variable), .line = line, .operands = {address, value}});
}

} // namespace

void makePlain(Module& module) {
    makeStaticLinks(module);
    addTableHeaders(module);
    for (Function& function : module.functions)
        if (function.form == Form::Source) Flattener(module, function).run();
}

} // namespace floorc::lower
