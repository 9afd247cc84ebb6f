// Names may be used before the line that defines them, so the module and each function are read in two
// sweeps: the first only declares what the lines define.
#include "tac/reader.h"

#include "tac/line_scanner.h"
#include "tac/spelling.h"

#include <fmt/format.h>

#include <unordered_map>

namespace floorc::tac {
namespace {

using Lines = std::span<LineScanner>;

template <class Value>
class NameTable {
public:
    void define(const LineScanner& line, const std::string& name, Value value) {
        if (!values_.try_emplace(name, value).second) line.fail(fmt::format("'{}' is defined twice", name));
    }
    bool contains(const std::string& name) const { return values_.contains(name); }
    Value find(const LineScanner& line, const std::string& name) const {
        if (!contains(name)) line.fail(fmt::format("'{}' is not defined", name));
        return values_.at(name);
    }

private:
    std::unordered_map<std::string, Value> values_;
};

struct ModuleScope {
    /// `@name`, perhaps with an offset.
    Operand address(LineScanner& line) const {
        line.expect("@");
        const Operand symbol = symbols.find(line, line.name());
        return line.touchesSign() ? symbol.withOffset(line.integer()) : symbol;
    }

    Module module;
    NameTable<Operand> symbols;
    NameTable<RegionId> regions;
};

Type readType(LineScanner& line) {
    return line.oneOf<Type>(typeWords, "a type");
}

Line readLine(LineScanner& line) {
    return line.accept("!") ? static_cast<Line>(line.integer()) : 0;
}

/// `x.2` is one of the variables that the source calls `x`.
std::string sourceName(const std::string& name) {
    const std::size_t last = name.find_last_not_of("0123456789");
    return last != std::string::npos && name[last] == '.' && last + 1 < name.size() ? name.substr(0, last)
                                                                                    : name;
}

class FunctionReader {
public:
    /// Reads the heading, from the name on.
    FunctionReader(ModuleScope& scope, LineScanner& line, Linkage linkage)
        : scope_(&scope), id_(scope.module.functions.add({.linkage = linkage, .form = Form::Plain})) {
        line.expect("@");
        function().name = line.name();
        scope.symbols.define(line, function().name, Operand::function(id_));
        line.expect("(");
        while (!line.accept(")")) {
            if (!function().parameters.empty()) line.expect(",");
            const Type type = readType(line);
            const bool isNamed = line.peek() != ',' && line.peek() != ')';
            function().parameters.push_back(isNamed ? declare(line, variableName(line), type)
                                                    : function().newVariable(type));
        }
        if (line.accept("->")) function().result = readType(line);
        function().effect = line.acceptOneOf<Effect>(effectWords).value_or(Effect::None);
        function().form = line.acceptOneOf<Form>(formWords).value_or(Form::Plain);
        function().inRuntime = line.accept("runtime");
        function().line = readLine(line);
    }

    void readBody(Lines lines) {
        for (const LineScanner& line : lines) declareWhatIsDefined(line);
        BlockId block = entryBlock;
        for (LineScanner& line : lines) {
            switch (kindOf(line)) {
            case Kind::Declaration: readScope(line); continue;
            case Kind::Label: block = label(line); continue;
            case Kind::Assignment:
            case Kind::Statement: readCode(line, function().blocks[block]);
            }
            line.expectEnd();
        }
    }

private:
    enum class Kind : std::uint8_t { Label, Assignment, Declaration, Statement };

    Function& function() { return scope_->module.functions[id_]; }

    static Kind kindOf(LineScanner line) {
        const std::string first = variableName(line);
        if (line.accept(":")) return Kind::Label;
        if (line.accept("=")) return Kind::Assignment;
        const bool declares = first == "slot" || first == "variable" || first == "title" || first == "within";
        return declares ? Kind::Declaration : Kind::Statement;
    }

    static std::string variableName(LineScanner& line) {
        return line.accept("%") ? '%' + line.name() : line.name();
    }
    BlockId label(LineScanner& line) { return blocks_.find(line, line.name()); }
    VarId variable(LineScanner& line) { return variables_.find(line, variableName(line)); }

    VarId declare(const LineScanner& line, const std::string& name, Type type) {
        const NameId shown = name[0] == '%' ? NameId() : function().names.add(sourceName(name));
        const VarId id =
            function().variables.add({.type = valueType(type), .name = shown, .isByte = type == Type::I8});
        variables_.define(line, name, id);
        return id;
    }

    void declareWhatIsDefined(LineScanner line) {
        const Kind kind = kindOf(line);
        const std::string first = variableName(line);
        if (kind == Kind::Label) {
            blocks_.define(line, first, function().newBlock());
            line.expect(":");
            function().blocks[blocks_.find(line, first)].isRare = line.accept("rare");
            line.expectEnd();
        } else if (kind == Kind::Declaration && first == "variable") {
            const Type type = readType(line);
            declare(line, variableName(line), type);
        } else if (kind == Kind::Declaration && first == "slot") {
            line.expect("$");
            const std::string name = line.name();
            const NameId shown = function().names.add(sourceName(name));
            slots_.define(line, name,
                          function().slots.add(
                              {.size = line.integer(), .name = shown, .isDemoted = line.accept("demoted")}));
        } else if (kind != Kind::Declaration) {
            // The entry needs no label.
            if (function().blocks.empty()) function().newBlock();
            if (line.accept("=") && !variables_.contains(first)) declare(line, first, resultType(line));
        }
    }

    /// What a declaration says of the function's SourceScope.
    void readScope(LineScanner& line) {
        SourceScope& scope = function().scope;
        if (line.accept("title")) scope.title = line.name();
        if (line.accept("within")) scope.parent = scope_->address(line).function();
        if (!line.accept("variable")) return;
        readType(line);
        Alias alias{.variable = variable(line), .address = {}};
        if (!line.accept("=")) return;
        if (line.accept("0")) return scope.zeroed.push_back(alias.variable);
        alias.kind = line.oneOf<Alias::Kind>(aliasWords, "0 or a kind of alias");
        if (alias.kind == Alias::Kind::Outer) alias.owner = scope_->address(line).function();
        alias.address =
            alias.owner ? addressIn(scope_->module.functions[alias.owner], line) : operand(line, Type::Ptr);
        scope.aliases.push_back(alias);
    }

    static Operand addressIn(const Function& owner, LineScanner& line) {
        const std::string name = line.name();
        for (VarId id : owner.variables.ids())
            if (owner.variables[id].name && owner.names[owner.variables[id].name] == name)
                return Operand::addressOf(id);
        line.fail(fmt::format("'{}' has no variable '{}'", owner.name, name));
    }

    static Type resultType(LineScanner& line) {
        if (line.accept("phi")) return readType(line);
        const Op op = line.oneOf<Op>(opWords, "an operation");
        if (op == Op::Compare) return Type::I32;
        return showsType(op) || op == Op::Call ? valueType(readType(line)) : Type::Ptr;
    }

    void readCode(LineScanner& line, Block& block) {
        Instruction instruction;
        if (kindOf(line) == Kind::Assignment) {
            instruction.result = variable(line);
            line.expect("=");
            if (line.accept("phi")) return block.phis.push_back(readPhi(line, instruction.result));
        }
        const Op op = instruction.op = line.oneOf<Op>(opWords, "an operation");
        if (showsType(op))
            instruction.type = readType(line);
        else if (op == Op::Call && !calleeComesNext(line))
            instruction.type = readType(line);
        else if (op != Op::Call && instruction.result)
            instruction.type = Type::Ptr;
        readOperands(line, instruction);
        if ((isCheck(op) || op == Op::Return) && !instruction.operands.empty())
            instruction.type = instruction.a().type();
        if (op == Op::Jump) block.successors.push_back(label(line));
        while (isTerminator(op) && line.accept(",")) block.successors.push_back(label(line));
        instruction.line = readLine(line);
        block.code.push_back(std::move(instruction));
    }

    static bool calleeComesNext(LineScanner line) {
        return !line.acceptOneOf<Type>(typeWords) || line.peek() == '(';
    }

    Phi readPhi(LineScanner& line, VarId result) {
        const Type type = readType(line);
        Phi phi{result, {}};
        while (line.peek() != '\0') {
            if (!phi.inputs.empty()) line.expect(",");
            const BlockId from = label(line);
            line.expect(":");
            phi.inputs.push_back({from, operand(line, type)});
        }
        return phi;
    }

    void readOperands(LineScanner& line, Instruction& instruction) {
        const auto next = [&] {
            const Type implied =
                impliedType(scope_->module, function(), instruction, instruction.operands.size());
            instruction.operands.push_back(operand(line, implied));
        };
        const Op op = instruction.op;
        if (op == Op::Jump || line.peek() == '\0' || line.peek() == '!') return;
        const bool isAccess = op == Op::Load || op == Op::Store;
        if (isAccess) line.expect("[");
        next();
        if (isAccess) finishAddress(line, instruction);
        if (op == Op::Compare || op == Op::Branch) {
            instruction.condition = line.oneOf<Condition>(conditionWords, "a condition");
            next();
        } else if (op == Op::Call) {
            line.expect("(");
            while (!line.accept(")")) {
                if (instruction.operands.size() > 1) line.expect(",");
                next();
            }
        } else if (!isTerminator(op)) {
            while (line.accept(",")) next();
        }
        if (op == Op::Element || op == Op::StackAllocate) {
            line.expect("*");
            instruction.offset = static_cast<std::int32_t>(line.integer());
        }
    }

    void finishAddress(LineScanner& line, Instruction& access) {
        if (line.accept("+"))
            access.offset = static_cast<std::int32_t>(line.integer());
        else if (line.accept("-"))
            access.offset = static_cast<std::int32_t>(-line.integer());
        if (line.accept("in")) access.region = scope_->regions.find(line, line.name());
        line.expect("]");
    }

    Operand operand(LineScanner& line, Type implied) {
        if (line.peek() == '@') return scope_->address(line);
        if (line.accept("&")) return Operand::addressOf(variable(line));
        if (line.accept("$")) {
            const SlotId slot = slots_.find(line, line.name());
            return Operand::slot(slot, line.touchesSign() ? line.integer() : 0);
        }
        if (line.atReal()) return Operand::real(line.real());
        if (!line.atNumber()) return function().use(variable(line));
        const std::int64_t value = line.integer();
        const Type type = line.accept(":") ? readType(line) : implied;
        return type == Type::F64 ? Operand::real(static_cast<double>(value)) : Operand::integer(type, value);
    }

    ModuleScope* scope_;
    FunctionId id_;
    NameTable<VarId> variables_;
    NameTable<SlotId> slots_;
    NameTable<BlockId> blocks_;
};

class ModuleReader {
public:
    explicit ModuleReader(std::string_view text) {
        for (std::size_t number = 1; !text.empty(); ++number) {
            const std::size_t end = std::min(text.find('\n'), text.size() - 1);
            LineScanner line(text.substr(0, text[end] == '\n' ? end : end + 1), number);
            if (line.peek() != '\0') lines_.push_back(line);
            text.remove_prefix(end + 1);
        }
    }

    Module read() {
        while (next_ < lines_.size()) declare(lines_[next_++]);
        for (GlobalId id : globalLines_.ids()) readRelocations(*globalLines_[id], scope_.module.globals[id]);
        for (auto& [reader, lines] : bodies_) reader.readBody(lines);
        return std::move(scope_.module);
    }

private:
    void declare(LineScanner& line) {
        Module& module = scope_.module;
        if (line.accept("global")) return declareGlobal(line);
        if (line.accept("word")) {
            module.word = readType(line);
        } else if (line.accept("file")) {
            module.files.push_back({line.name(), readLine(line)});
        } else if (line.accept("region")) {
            const std::string name = line.name();
            scope_.regions.define(line, name, module.regions.add(name));
        } else if (line.accept("external")) {
            const FunctionReader heading(scope_, line, Linkage::External);
        } else {
            declareFunction(line);
        }
        line.expectEnd();
    }

    void declareFunction(LineScanner& line) {
        const Linkage linkage = line.accept("exported") ? Linkage::Exported : Linkage::Private;
        line.expect("function");
        FunctionReader reader(scope_, line, linkage);
        line.expect("{");
        const std::size_t first = next_;
        while (next_ < lines_.size() && !lines_[next_].accept("}")) ++next_;
        if (next_ == lines_.size()) line.fail("this function has no closing '}'");
        bodies_.emplace_back(std::move(reader), Lines(lines_).subspan(first, next_ - first));
        lines_[next_++].expectEnd();
    }

    void declareGlobal(LineScanner& line) {
        line.expect("@");
        Global global{.name = line.name(), .size = line.integer()};
        if (line.accept("align")) global.alignment = line.integer();
        global.isRoot = line.accept("root");
        if (line.accept("=")) global.bytes = line.name();
        scope_.symbols.define(line, global.name, Operand::global(globalLines_.add(&line)));
        scope_.module.globals.add(std::move(global));
    }

    void readRelocations(LineScanner& line, Global& global) const {
        while (line.accept(",")) {
            const std::int64_t offset = line.integer();
            line.expect(":");
            global.relocations.push_back({offset, scope_.address(line)});
        }
        line.expectEnd();
    }

    std::vector<LineScanner> lines_;
    std::size_t next_ = 0;
    ModuleScope scope_;
    IdVector<GlobalId, LineScanner*> globalLines_;
    std::vector<std::pair<FunctionReader, Lines>> bodies_;
};

} // namespace

Module read(std::string_view text) {
    return ModuleReader(text).read();
}

} // namespace floorc::tac
