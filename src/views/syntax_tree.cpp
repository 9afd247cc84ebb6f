// This view prints the tree as an outline. A chain of operators or of `else if` is shown flat, as it is
// written.
#include "ast/left_spine.h"
#include "views/syntax.h"

namespace floorc::views {
namespace {

using namespace ast;

class TreePrinter {
public:
    explicit TreePrinter(const Program& program) : program_(program) {}

    void print(const Decl& decl);
    Listing take() { return std::move(listing_); }

private:
    void printVariable(const Variable& variable);
    void print(const Stmt& statement);
    void print(const Expr& expr);
    void printIf(const If& statement);
    void printCases(const Cases& cases);
    void printName(const NameRef& name, std::string_view what, std::string_view shown, const Type* type);
    void printArguments(List<Argument> arguments);
    void printChain(const Binary& top);

    void line(std::string_view text) { listing_.add(std::string(2 * depth_, ' ').append(text), sourceLine_); }
    void moveTo(Range range) { sourceLine_ = program_.sources.lineAt(range.begin); }
    /// A line with the parts that are there under it.
    template <class... Parts>
    void node(std::string_view text, const Parts*... parts) {
        line(text);
        under([&] { ((parts ? print(*parts) : void()), ...); });
    }
    template <class Part>
    void part(std::string_view role, const Part* part) {
        if (!part) return;
        moveTo(part->range);
        node(role, part);
    }
    template <class Action>
    void under(Action action) {
        ++depth_;
        action();
        --depth_;
    }
    std::string typed(std::string_view what, std::string_view shown, const Type* type) const {
        return fmt::format("{}{}{} : {}", what, shown.empty() ? "" : " ", shown, program_.spell(type));
    }
    std::string placed(std::string_view text, Range range) {
        moveTo(range);
        return fmt::format("{}  (line {})", text, program_.sources.fileAt(range.begin).lineAt(range.begin));
    }
    std::string_view textOf(Range range) const { return program_.sources.text(range); }

    const Program& program_;
    Listing listing_;
    /// Where the node being printed starts.
    tac::Line sourceLine_ = 0;
    std::size_t depth_ = 0;
};

std::string_view accessOf(const Decl& decl) {
    return !decl.owner ? "" : decl.access == Access::Public ? "public " : "private ";
}

void TreePrinter::print(const Decl& decl) {
    if (const Variable* variable = decl.as<Variable>()) return printVariable(*variable);
    if (decl.is<GlobalName>())
        return line(placed(fmt::format("uses global {}", decl.name.text()), decl.range));
    if (const Class* owner = decl.as<Class>()) {
        line(placed(fmt::format("class {}{}{}", decl.name.text(), owner->baseName ? " extends " : "",
                                owner->baseName.text()),
                    decl.range));
        return under([&] {
            for (const Decl* member : owner->members) print(*member);
        });
    }
    const auto& function = decl.to<Function>();
    if (function.role != Function::Role::Ordinary)
        line(placed(
            fmt::format("{} {}", function.isConstructor() ? "constructor" : "program", decl.name.text()),
            decl.range));
    else
        line(placed(typed(fmt::format("{}{}", accessOf(decl), function.body ? "function" : "prototype"),
                          decl.name.text(), function.result),
                    decl.range));
    under([&] {
        for (const Variable* parameter : function.parameters) print(*parameter);
        for (const Decl* local : function.locals) print(*local);
        if (function.body) print(*function.body);
    });
}

void TreePrinter::printVariable(const Variable& variable) {
    constexpr std::string_view storages[] = {"global", "static", "variable", "parameter", "field"};
    constexpr std::string_view modes[] = {"", "reference ", "copied "};
    const std::string what = fmt::format("{}{}{}", accessOf(variable), modes[static_cast<int>(variable.mode)],
                                         storages[static_cast<int>(variable.storage)]);
    line(placed(typed(what, variable.name.text(), variable.type), variable.range));
    under([&] {
        part("size", variable.size);
        part("initialiser", variable.initialiser);
    });
}

void TreePrinter::print(const Stmt& statement) {
    moveTo(statement.range);
    const auto heading = [&](std::string_view text) { return placed(text, statement.range); };
    switch (statement.kind) {
    case StmtKind::Empty: return line("empty");
    case StmtKind::Evaluate: return node(heading("evaluate"), statement.to<Evaluate>().expr);
    case StmtKind::Declare:
        for (const Variable* variable : statement.to<Declare>().variables) print(*variable);
        return;
    case StmtKind::Block:
        line("block");
        return under([&] {
            for (const Stmt* inner : statement.to<Block>().statements) print(*inner);
        });
    case StmtKind::If: return printIf(statement.to<If>());
    case StmtKind::Loop:
        line(heading("loop"));
        return under([&, &loop = statement.to<Loop>()] {
            part("start", loop.start);
            part("while", loop.condition);
            part("step", loop.step);
            print(*loop.body);
        });
    case StmtKind::Repeat:
        node(heading("repeat"), statement.to<Repeat>().body);
        return node(statement.to<Repeat>().isUntil ? "until" : "while", statement.to<Repeat>().condition);
    case StmtKind::DoubleLoop:
        line(heading("double loop"));
        return under([&, &loop = statement.to<DoubleLoop>()] {
            print(*loop.condition);
            part("while true", loop.whileTrue);
            part("while false", loop.whileFalse);
        });
    case StmtKind::Count:
        line(heading("count"));
        return under([&, &count = statement.to<Count>()] {
            part<Expr>("start", count.start);
            part("bound", count.bound);
            part("step", count.step);
            print(*count.body);
        });
    case StmtKind::ForEach: {
        const auto& loop = statement.to<ForEach>();
        return node(heading("for each"), loop.variable, loop.array, loop.body);
    }
    case StmtKind::Cases: return printCases(statement.to<Cases>());
    case StmtKind::Labelled:
        return node(heading(fmt::format("label {}", statement.to<Labelled>().label.text())),
                    statement.to<Labelled>().statement);
    case StmtKind::Goto: return line(heading(fmt::format("goto {}", statement.to<Goto>().label.text())));
    case StmtKind::Leave: return line(heading(textOf(statement.range)));
    case StmtKind::Return: return node(heading("return"), statement.to<Return>().result);
    case StmtKind::Print: return node(heading("print"), statement.to<Print>().expr);
    case StmtKind::Read: return node(heading("read"), statement.to<Read>().target);
    }
}

void TreePrinter::printIf(const If& statement) {
    for (const If* arm = &statement; arm; arm = arm->elseIf()) {
        node(placed(arm == &statement ? "if" : "else if", arm->range), arm->condition, arm->then);
        if (!arm->elseIf()) part("else", arm->otherwise);
    }
}

void TreePrinter::printCases(const Cases& cases) {
    constexpr std::string_view rules[] = {"cases, once",
                                          "cases, again after a case",
                                          "cases, again after the default",
                                          "cases, again while any holds",
                                          "cases, again until a condition holds",
                                          "cases, counted"};
    line(placed(rules[static_cast<int>(cases.rule)], cases.range));
    under([&] {
        part("counter", cases.counter);
        part("bound", cases.bound);
        for (const Case& arm : cases.cases) node("case", arm.condition, arm.body);
        part("default", cases.otherwise);
        part("until", cases.until);
    });
}

void TreePrinter::print(const Expr& expr) {
    moveTo(expr.range);
    const auto heading = [&](std::string_view what, std::string_view shown = "") {
        return typed(what, shown, expr.type);
    };
    switch (expr.kind) {
    case ExprKind::Literal:
    case ExprKind::String: return line(heading("literal", textOf(expr.range)));
    case ExprKind::NameRef:
        return printName(expr.to<NameRef>(), "name", expr.to<NameRef>().name.text(), expr.type);
    case ExprKind::Index: return node(heading("element"), expr.to<Index>().array, expr.to<Index>().index);
    case ExprKind::Call: {
        const auto& call = expr.to<Call>();
        printName(*call.callee, "call",
                  call.function ? program_.spell(*call.function) : std::string(call.callee->name.text()),
                  expr.type);
        return printArguments(call.arguments);
    }
    case ExprKind::New: line(heading("new")); return printArguments(expr.to<New>().arguments);
    case ExprKind::Unary:
        return node(heading("unary", textOf(expr.to<Unary>().opRange)), expr.to<Unary>().operand);
    case ExprKind::Binary: return printChain(expr.to<Binary>());
    case ExprKind::Assign: {
        const auto& assign = expr.to<Assign>();
        return node(heading("assign", textOf(assign.opRange)), assign.target, assign.source);
    }
    case ExprKind::Increment: {
        const auto& increment = expr.to<Increment>();
        return node(heading(increment.isPrefix ? "prefix" : "postfix", textOf(increment.opRange)),
                    increment.target);
    }
    case ExprKind::Self: return line(heading("self"));
    case ExprKind::Null: return line(heading("null"));
    case ExprKind::NewArray: return node(heading("new"), expr.to<NewArray>().size);
    case ExprKind::ListOperation:
        node(heading("method", expr.to<ListOperation>().name.text()), expr.to<ListOperation>().list);
        return printArguments(expr.to<ListOperation>().arguments);
    case ExprKind::Widen: return node(heading("convert"), expr.to<Widen>().operand);
    }
}

void TreePrinter::printName(const NameRef& name, std::string_view what, std::string_view shown,
                            const Type* type) {
    line(typed(what, fmt::format("{}{}{}", name.qualifier.text(), name.qualifier ? "::" : "", shown), type));
    under([&] { part("of object", name.object); });
}

void TreePrinter::printArguments(List<Argument> arguments) {
    under([&] {
        for (const Argument& argument : arguments) print(*argument.value);
    });
}

/// A short chain is shown as the tree that it is. A long one would be indented out of sight.
void TreePrinter::printChain(const Binary& top) {
    constexpr std::ptrdiff_t longestNested = 16;
    const LeftSpine spine(top);
    if (spine.end() - spine.begin() <= longestNested)
        return node(typed("binary", textOf(top.opRange), top.type), top.left, top.right);
    node(typed("chain, from the left", "", top.type), &spine.first());
    under([&] {
        for (const Binary* binary : spine)
            node(typed("then", textOf(binary->opRange), binary->type), binary->right);
    });
}

} // namespace

Listing syntaxTree(const Program& program) {
    TreePrinter printer(program);
    for (const Unit& unit : program.units)
        for (const Decl* decl : unit.declarations) printer.print(*decl);
    return printer.take();
}

} // namespace floorc::views
