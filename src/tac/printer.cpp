#include "tac/printer.h"

#include "tac/flow_graph.h"
#include "tac/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace floorc::tac {
namespace {

std::string quoted(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '\n')
            result += "\\n";
        else if (c == '"' || c == '\\')
            result += {'\\', c};
        else if (c < ' ' || c > '~')
            result += fmt::format("\\{:02x}", static_cast<unsigned char>(c));
        else
            result += c;
    }
    return result + '"';
}

std::string realText(double value) {
    if (!std::isfinite(value)) return fmt::format("{:+}", value);
    const std::string text = fmt::format("{}", value);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

/// Tells things of the same name apart: the second `x` is `x.1`.
class UniqueNames {
public:
    std::string claim(const std::string& wanted) {
        std::string name = wanted;
        while (!copies_.try_emplace(name, 0).second) name = fmt::format("{}.{}", wanted, ++copies_[wanted]);
        const bool isBare =
            !name.empty() && nameLength(name) == name.size() && (name[0] < '0' || name[0] > '9');
        return isBare ? name : quoted(name);
    }

private:
    std::unordered_map<std::string, int> copies_;
};

/// The verifier prints faulty code, so any id may be out of range.
template <class Key>
std::string nameIn(const IdVector<Key, std::string>& names, Key id) {
    return names.contains(id) ? names[id] : "?";
}

struct ModuleNames {
    explicit ModuleNames(const Module& module) {
        UniqueNames symbols;
        // Names that link must keep their spelling, so they choose first.
        functions.resize(module.functions.size());
        for (const bool isPrivate : {false, true})
            for (FunctionId id : module.functions.ids())
                if ((module.functions[id].linkage == Linkage::Private) == isPrivate)
                    functions[id] = '@' + symbols.claim(module.functions[id].name);
        for (const Global& global : module.globals) globals.add('@' + symbols.claim(global.name));
        UniqueNames regionNames;
        for (const std::string& region : module.regions) regions.add(regionNames.claim(region));
    }

    std::string address(const Operand& operand) const {
        if (operand.isFunction()) return nameIn(functions, operand.function());
        return withOffset(nameIn(globals, operand.global()), operand.value());
    }
    static std::string withOffset(const std::string& name, std::int64_t offset) {
        return offset == 0 ? name : fmt::format("{}{:+}", name, offset);
    }

    IdVector<FunctionId, std::string> functions;
    IdVector<GlobalId, std::string> globals;
    IdVector<RegionId, std::string> regions;
};

class FunctionPrinter {
public:
    FunctionPrinter(const Module& module, const ModuleNames& names, const Function& function,
                    PrintOptions options)
        : module_(module), names_(names), function_(function), options_(options),
          variables_(function.variables.size()), isDeclared_(function.variables.size()),
          numbers_(function.blocks.size()) {
        UniqueNames unique;
        for (const Slot& slot : function.slots)
            slots_.add('$' + unique.claim(slot.name ? function.names[slot.name] : "slot"));
    }

    std::string print() {
        std::string text = heading();
        if (function_.isExternal()) return text + '\n';
        const std::string scope = sourceScope();
        std::string body;
        for (BlockId id : orderBlocks()) body += block(id);
        text += " {\n";
        for (SlotId id : slots_.ids())
            text += fmt::format("    slot {} {}{}\n", slots_[id], function_.slots[id].size,
                                function_.slots[id].isDemoted ? " demoted" : "");
        text += scope;
        for (VarId id : mentioned_)
            if (!isDeclared_[id]) text += fmt::format("    variable {} {}\n", typeOf(id), variables_[id]);
        return text + body + "}\n";
    }

    std::string instruction(const Instruction& instruction) {
        std::string text = instruction.result ? assigned(instruction.result) + " = " : "";
        text += wordFor(instruction.op);
        if (showsType(instruction.op) || (instruction.op == Op::Call && instruction.type != Type::Void))
            text += fmt::format(" {}", wordFor(instruction.type));
        for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
            text += separator(instruction, i);
            const std::string value =
                operand(instruction.operands[i], impliedType(module_, function_, instruction, i));
            const bool isAddress = i == 0 && (instruction.op == Op::Load || instruction.op == Op::Store);
            text += isAddress ? memory(instruction, value) : value;
        }
        if (instruction.op == Op::Call) text += instruction.operands.size() > 1 ? ")" : "()";
        if (instruction.op == Op::Element || instruction.op == Op::StackAllocate)
            text += fmt::format(" * {}", instruction.offset);
        return text;
    }

private:
    std::string heading() {
        std::string text = function_.isExternal()                   ? "external "
                           : function_.linkage == Linkage::Exported ? "exported function "
                                                                    : "function ";
        text += ownName() + '(';
        for (std::size_t i = 0; i < function_.parameters.size(); ++i) {
            const VarId parameter = function_.parameters[i];
            text += fmt::format("{}{}", i == 0 ? "" : ", ", typeOf(parameter));
            if (!function_.isExternal()) text += ' ' + declared(parameter);
        }
        text += ')';
        if (function_.result != Type::Void) text += fmt::format(" -> {}", wordFor(function_.result));
        if (function_.effect != Effect::None) text += fmt::format(" {}", wordFor(function_.effect));
        if (!function_.isExternal() && function_.form != Form::Plain)
            text += fmt::format(" {}", wordFor(function_.form));
        if (function_.inRuntime) text += " runtime";
        if (options_.lines && function_.line != 0) text += fmt::format(" !{}", function_.line);
        return text;
    }

    std::string sourceScope() {
        const SourceScope& scope = function_.scope;
        std::string text;
        if (!scope.title.empty()) text += fmt::format("    title {}\n", UniqueNames().claim(scope.title));
        if (scope.parent) text += fmt::format("    within {}\n", nameIn(names_.functions, scope.parent));
        for (const Alias& alias : scope.aliases) {
            text += fmt::format("    variable {} {} = {} ", typeOf(alias.variable), declared(alias.variable),
                                wordFor(alias.kind));
            text += (alias.kind == Alias::Kind::Outer ? outerVariable(alias)
                                                      : operand(alias.address, Type::Ptr)) +
                    '\n';
        }
        for (VarId id : scope.zeroed)
            text += fmt::format("    variable {} {} = 0\n", typeOf(id), declared(id));
        return text;
    }

    /// Where subprograms nest, a scope's variables have different names.
    std::string outerVariable(const Alias& alias) const {
        const Function& owner = module_.functions[alias.owner];
        const NameId name = owner.variables[alias.address.var()].name;
        return names_.functions[alias.owner] + ' ' + UniqueNames().claim(name ? owner.names[name] : "result");
    }

    std::string ownName() const {
        if (!module_.functions.empty()) {
            const Function* first = &*module_.functions.begin();
            if (!std::less<>()(&function_, first) &&
                std::less<>()(&function_, first + module_.functions.size()))
                return names_.functions[FunctionId(&function_ - first)];
        }
        return '@' + UniqueNames().claim(function_.name);
    }

    std::vector<BlockId> orderBlocks() {
        if (function_.blocks.empty()) return {};
        IdVector<BlockId, BlockList> edges(function_.blocks.size());
        for (BlockId id : edges.ids())
            for (BlockId next : function_.blocks[id].successors)
                if (edges.contains(next)) edges[id].push_back(next);
        const FlowGraph graph(std::move(edges));
        std::vector<BlockId> order = graph.order();
        for (BlockId id : function_.blocks.ids())
            if (!graph.isReachable(id)) order.push_back(id);
        for (std::size_t i = 0; i < order.size(); ++i) numbers_[order[i]] = i;
        return order;
    }

    std::size_t numberOf(BlockId id) const { return numbers_.contains(id) ? numbers_[id] : SIZE_MAX; }
    std::string label(BlockId id) const {
        return numbers_.contains(id) ? fmt::format("b{}", numbers_[id]) : "?";
    }

    std::string block(BlockId id) {
        const Block& block = function_.blocks[id];
        std::string text = label(id) + (block.isRare ? ": rare\n" : ":\n");
        for (const Phi& each : block.phis) text += "    " + phi(each) + '\n';
        for (const Instruction& each : block.code) {
            std::string line = instruction(each);
            if (isTerminator(each.op))
                for (std::size_t i = 0; i < block.successors.size(); ++i)
                    line += (i == 0 && each.operands.empty() ? " " : ", ") + label(block.successors[i]);
            text += options_.lines && each.line != 0 ? fmt::format("    {:<47} !{}\n", line, each.line)
                                                     : "    " + line + '\n';
        }
        return text;
    }

    std::string phi(const Phi& phi) {
        std::vector<PhiInput> inputs = phi.inputs;
        std::ranges::sort(inputs, {}, [&](const PhiInput& input) { return numberOf(input.from); });
        std::string text = fmt::format("{} = phi {}", assigned(phi.result), typeOf(phi.result));
        const Type type = variables_.contains(phi.result) ? function_.variables[phi.result].type : Type::Void;
        for (std::size_t i = 0; i < inputs.size(); ++i)
            text += fmt::format("{} {}: {}", i == 0 ? "" : ",", label(inputs[i].from),
                                operand(inputs[i].value, type));
        return text;
    }

    static std::string separator(const Instruction& instruction, std::size_t index) {
        if (index == 0) return " ";
        if (index == 1 && instruction.op == Op::Call) return "(";
        if (instruction.op == Op::Compare || instruction.op == Op::Branch)
            return fmt::format(" {} ", wordFor(instruction.condition));
        return ", ";
    }

    std::string memory(const Instruction& access, const std::string& address) const {
        std::string text = '[' + address;
        if (access.offset != 0)
            text +=
                fmt::format(" {} {}", access.offset < 0 ? '-' : '+', std::abs(std::int64_t{access.offset}));
        if (access.region) text += " in " + nameIn(names_.regions, access.region);
        return text + ']';
    }

    std::string operand(const Operand& operand, Type implied) {
        switch (operand.kind()) {
        case Operand::Kind::None: return "?";
        case Operand::Kind::Variable: return variable(operand.var());
        case Operand::Kind::VarAddress: return '&' + variable(operand.var());
        case Operand::Kind::Real: return realText(operand.real());
        case Operand::Kind::Slot:
            return ModuleNames::withOffset(nameIn(slots_, operand.slot()), operand.value());
        case Operand::Kind::Global:
        case Operand::Kind::Function: return names_.address(operand);
        case Operand::Kind::Integer: break;
        }
        return operand.type() == implied ? std::to_string(operand.value())
                                         : fmt::format("{}:{}", operand.value(), wordFor(operand.type()));
    }

    std::string variable(VarId id) {
        if (!variables_.contains(id)) return "?";
        if (variables_[id].empty()) {
            const NameId name = function_.variables[id].name;
            variables_[id] = name ? unique_.claim(function_.names[name]) : fmt::format("%{}", ++temporaries_);
            mentioned_.push_back(id);
        }
        return variables_[id];
    }

    std::string declared(VarId id) {
        if (isDeclared_.contains(id)) isDeclared_[id] = true;
        return variable(id);
    }

    /// An assignment declares its variable, but cannot say that it is a byte.
    std::string assigned(VarId id) { return typeOf(id) == wordFor(Type::I8) ? variable(id) : declared(id); }

    std::string_view typeOf(VarId id) const {
        if (!variables_.contains(id)) return "?";
        return wordFor(function_.variables[id].isByte ? Type::I8 : function_.variables[id].type);
    }

    const Module& module_;
    const ModuleNames& names_;
    const Function& function_;
    PrintOptions options_;
    UniqueNames unique_;
    int temporaries_ = 0;
    IdVector<VarId, std::string> variables_;
    IdVector<VarId, bool> isDeclared_;
    std::vector<VarId> mentioned_;
    IdVector<SlotId, std::string> slots_;
    IdVector<BlockId, std::size_t> numbers_;
};

std::string globalText(const ModuleNames& names, GlobalId id, const Global& global) {
    std::string text = fmt::format("global {} {}", names.globals[id], global.size);
    if (global.alignment != 1) text += fmt::format(" align {}", global.alignment);
    if (global.isRoot) text += " root";
    if (!global.bytes.empty()) text += " = " + quoted(global.bytes);
    for (const Relocation& relocation : global.relocations)
        text += fmt::format(", {}: {}", relocation.offset, names.address(relocation.target));
    return text + '\n';
}

} // namespace

std::string print(const Module& module, PrintOptions options) {
    const ModuleNames names(module);
    std::string text = module.word == Type::I32 ? "word i32\n" : "";
    if (options.lines)
        for (const SourceFile& file : module.files)
            text += fmt::format("file {} !{}\n", quoted(file.name), file.firstLine);
    for (const std::string& region : names.regions) text += fmt::format("region {}\n", region);
    for (GlobalId id : module.globals.ids()) text += globalText(names, id, module.globals[id]);
    for (const Function& function : module.functions)
        if (function.isExternal()) text += FunctionPrinter(module, names, function, options).print();
    for (const Function& function : module.functions) {
        if (function.isExternal()) continue;
        if (!text.empty()) text += '\n';
        text += FunctionPrinter(module, names, function, options).print();
    }
    return text;
}

std::string print(const Module& module, const Function& function, PrintOptions options) {
    return FunctionPrinter(module, ModuleNames(module), function, options).print();
}

std::string print(const Module& module, const Function& function, const Instruction& instruction) {
    const ModuleNames names(module);
    FunctionPrinter printer(module, names, function, {});
    printer.print();
    return printer.instruction(instruction);
}

} // namespace floorc::tac
