// The names that the functions share are chosen first. Then each function is written, a quad at a time.
#include "views/c_program.h"

#include "base/internal_error.h"
#include "base/string_literal.h"
#include "tac/spelling.h"
#include "views/quads.h"

#include <fmt/format.h>

#include <unordered_map>

namespace floorc::views {
namespace {

using namespace tac;
using Kind = Quad::Kind;

std::string_view helperFile(std::string_view name) {
    constexpr std::pair<std::string_view, std::string_view> files[] = {
#include "c_files.inc"
    };
    for (const auto& [path, text] : files)
        if (path == name) return text;
    internalError("no such C file is embedded");
}

/// A prefix keeps the source's names apart from C's, and a number from each other.
class Identifiers {
public:
    std::string make(std::string_view prefix, std::string_view name) {
        const std::string wanted = fmt::format("{}_{}", prefix, name);
        std::string identifier = wanted;
        while (!copies_.try_emplace(identifier, 1).second)
            identifier = fmt::format("{}_{}", wanted, ++copies_[wanted]);
        return identifier;
    }

private:
    std::unordered_map<std::string, int> copies_;
};

/// What the functions share at file scope.
struct FileScope {
    FileScope(const Module& module, const Quads& quads) {
        for (const Function& function : module.functions) {
            functions.add(function.linkage == Linkage::Private ? identifiers.make("f", function.name)
                                                               : function.name);
            captured.add(IdVector<VarId, std::string>(function.variables.size()));
        }
        for (const Function& function : module.functions)
            for (const Alias& alias : function.scope.aliases)
                if (alias.kind == Alias::Kind::Outer) capture(module, alias.owner, alias.address.var());
        // A subprogram cannot call one declared later, so a cycle has a call of the caller itself or of one
        // around it.
        IdVector<FunctionId, bool> hasEnded(module.functions.size());
        for (const Quad& quad : quads.list) {
            if (quad.kind == Kind::EndBlock) hasEnded[quad.function] = true;
            if (quad.kind == Kind::Call && !hasEnded[quad.x.function()]) isRecursive = true;
        }
    }

    void capture(const Module& module, FunctionId ownerId, VarId variable) {
        std::string& place = captured[ownerId][variable];
        if (!place.empty()) return;
        const Function& owner = module.functions[ownerId];
        const std::string& name = owner.names[owner.variables[variable].name];
        place = owner.linkage == Linkage::Exported ? identifiers.make("g", name)
                                                   : '*' + identifiers.make("p", owner.name + '_' + name);
        declarations += fmt::format("static integer {};\n", place);
    }

    Identifiers identifiers;
    IdVector<FunctionId, std::string> functions;
    /// How inner functions name each variable that they use: as a static, or by `*` and a static pointer.
    IdVector<FunctionId, IdVector<VarId, std::string>> captured;
    std::string declarations;
    bool isRecursive = false;
};

class FunctionWriter {
public:
    FunctionWriter(const Module& module, const FileScope& file, const Quads& quads, const QuadBlock& block)
        : function_(module.functions[block.function]), file_(file), quads_(quads), block_(block),
          places_(function_.variables.size()), isEntry_(function_.linkage == Linkage::Exported) {
        nameParameters();
        nameOtherVariables();
        shareCaptured();
    }

    std::string heading() const {
        std::string parameters;
        for (VarId id : function_.parameters)
            parameters += fmt::format("{}integer {}{}", parameters.empty() ? "" : ", ",
                                      function_.variables[id].type == Type::Ptr ? "*" : "", places_[id]);
        return fmt::format("static {} {}({})", hasResult() ? "integer" : "void",
                           file_.functions[block_.function], parameters.empty() ? "void" : parameters);
    }

    std::string definition() const {
        std::size_t last = block_.firstQuad;
        while (quads_.list[last - 1].kind != Kind::EndBlock) ++last;
        std::string text = heading() + " {\n" + locals_;
        if (hasResult()) text += "    integer result = 0;\n";
        for (std::size_t number = block_.firstQuad; number <= last; ++number) {
            const Quad& quad = quads_.list[number - 1];
            const auto& [op, x, y, z] = quad.fields;
            const std::string code =
                checks(quad.checksBefore) + statement(quad, last) + checks(quad.checksAfter);
            text += fmt::format("    {:<7}{:<48} // {}, {}, {}, {}\n", fmt::format("L_{}:", number),
                                code.empty() ? " ;" : code, op, x, y, z);
        }
        return text + "}\n";
    }

private:
    bool hasResult() const { return function_.result != Type::Void && !isEntry_; }

    void nameParameters() {
        for (const Alias& alias : function_.scope.aliases) {
            const std::string& name = block_.names[alias.variable];
            if (alias.kind == Alias::Kind::Outer) {
                places_[alias.variable] = file_.captured[alias.owner][alias.address.var()];
                continue;
            }
            const std::string pointer = places_[alias.address.var()] = identifiers_.make("r", name);
            places_[alias.variable] = '*' + pointer;
            if (alias.kind != Alias::Kind::Copy) continue;
            places_[alias.variable] = identifiers_.make("v", name);
            locals_ += fmt::format("    integer {} = *{};\n", places_[alias.variable], pointer);
            exit_ += fmt::format(" *{} = {};", pointer, places_[alias.variable]);
        }
        for (VarId id : function_.parameters)
            if (places_[id].empty()) places_[id] = identifiers_.make("v", block_.names[id]);
    }

    void nameOtherVariables() {
        constexpr std::size_t longestLine = 90;
        std::string line;
        const auto endLine = [&] { locals_ += fmt::format("    integer {};\n", std::exchange(line, {})); };
        for (VarId id : places_.ids()) {
            const std::string& name = block_.names[id];
            if (isEntry_) places_[id] = file_.captured[block_.function][id];
            if (!places_[id].empty() || name.empty()) continue;
            places_[id] = name.starts_with("t@") ? "T_" + name.substr(2) : identifiers_.make("v", name);
            line += fmt::format("{}{} = 0", line.empty() ? "" : ", ", places_[id]);
            if (line.size() > longestLine) endLine();
        }
        if (!line.empty()) endLine();
    }

    void shareCaptured() {
        if (isEntry_) return;
        if (file_.isRecursive) entry_ = " check_stack();";
        for (VarId id : places_.ids()) {
            if (file_.captured[block_.function][id].empty()) continue;
            const std::string pointer = file_.captured[block_.function][id].substr(1);
            locals_ += fmt::format("    integer *saved_{0} = {0};\n", pointer);
            entry_ += fmt::format(" {} = {};", pointer, addressOf(id));
            exit_ += fmt::format(" {0} = saved_{0};", pointer);
        }
    }

    std::string addressOf(VarId id) const {
        return places_[id][0] == '*' ? places_[id].substr(1) : '&' + places_[id];
    }

    std::string value(const Operand& operand) const {
        if (operand.isInteger()) return std::to_string(operand.value());
        return operand.isVariable() ? places_[operand.var()] : addressOf(operand.var());
    }

    std::string arguments(const Instruction& call) const {
        std::string text;
        for (std::size_t i = 1; i < call.operands.size(); ++i)
            text += (i == 1 ? "" : ", ") + value(call.operands[i]);
        return text;
    }

    std::string checks(const std::vector<const Instruction*>& checks) const {
        std::string text;
        for (const Instruction* check : checks)
            text += check->op == Op::Call
                        ? fmt::format(" check_range({});", arguments(*check))
                        : fmt::format(" check_divisor({}, {});", value(check->a()), check->line);
        return text;
    }

    std::string operation(const Quad& quad) const {
        const auto call = [&](std::string_view helper) {
            return fmt::format("{}({}, {})", helper, value(quad.x), value(quad.y));
        };
        switch (quad.instruction->op) {
        case Op::Copy: return value(quad.x);
        case Op::Add: return call("add");
        case Op::Sub:
        case Op::Neg: return call("subtract");
        case Op::Mul: return call("multiply");
        case Op::Div: return call("divide");
        case Op::Rem: return call("remainder_of");
        case Op::FloorDiv: return call("floor_divide");
        case Op::FloorRem: return call("floor_remainder");
        default: internalError(fmt::format("there is no C for '{}'", wordFor(quad.instruction->op)));
        }
    }

    /// Each statement starts with a space. `last` is the number of the function's end_block.
    std::string statement(const Quad& quad, std::size_t last) const {
        const Instruction* const from = quad.instruction;
        switch (quad.kind) {
        case Kind::BeginBlock: return entry_;
        case Kind::EndBlock: return exit_ + (hasResult() ? " return result;" : "");
        case Kind::Operation: return fmt::format(" {} = {};", value(quad.z), operation(quad));
        case Kind::Relation:
            return fmt::format(" if ({} {} {}) goto L_{};", value(quad.x), wordFor(from->condition),
                               value(quad.y), quad.target);
        case Kind::Jump: return fmt::format(" goto L_{};", quad.target);
        case Kind::In: return fmt::format(" {} = input({});", value(quad.x), arguments(*from));
        case Kind::Out: return fmt::format(" print({});", value(quad.x));
        case Kind::Call:
            return fmt::format(" {}{}({});", from->result ? places_[from->result] + " = " : "",
                               file_.functions[from->callee()], arguments(*from));
        case Kind::Return:
            return fmt::format("{} goto L_{};",
                               quad.x && hasResult() ? fmt::format(" result = {};", value(quad.x)) : "",
                               last);
        case Kind::Halt:
        case Kind::Parameter: break;
        }
        return "";
    }

    const Function& function_;
    const FileScope& file_;
    const Quads& quads_;
    const QuadBlock& block_;
    Identifiers identifiers_;
    /// Each variable as a C lvalue.
    IdVector<VarId, std::string> places_;
    bool isEntry_;
    std::string locals_;
    std::string entry_;
    std::string exit_;
};

/// Most of the languages have one division, and their programs do without the helpers for the others.
std::string helpersFor(const Module& module) {
    std::string text(helperFile("prelude.c"));
    for (const Function& function : module.functions)
        for (const Block& block : function.blocks)
            for (const Instruction& it : block.code)
                if (it.op == Op::Rem || it.op == Op::FloorDiv || it.op == Op::FloorRem)
                    return text.append("\n").append(helperFile("division.c"));
    return text;
}

} // namespace

std::string cProgram(const ast::Program& program, const Module& module) {
    const Quads quads = makeQuads(module, program.traits.words.signs);
    const FileScope file(module, quads);
    std::string prototypes;
    std::string definitions;
    for (const QuadBlock& block : quads.blocks) {
        const FunctionWriter writer(module, file, quads, block);
        if (module.functions[block.function].linkage == Linkage::Private)
            prototypes += writer.heading() + ";\n";
        definitions += '\n' + writer.definition();
    }
    return fmt::format(
        "/* Made by floorc. The program itself follows these helpers, with a statement for each quad. */\n"
        "#include <stdint.h>\n\n"
        "typedef int{0}_t integer;\ntypedef uint{0}_t natural;\nstatic const char source[] = {1};\n\n"
        "{2}\n{3}\n/* The program. */\n\n{4}{5}{6}",
        program.integerBits(), stringLiteral(module.files.front().name), helpersFor(module),
        file.isRecursive ? helperFile("deep_stack.c") : "int main(void) { run(); }\n", file.declarations,
        prototypes, definitions);
}

} // namespace floorc::views
