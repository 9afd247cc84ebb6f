// The tree is walked with stacks, since a sum or a chain of `else if` may be of any length.
#include "judge/shrink/parts.h"

#include <algorithm>

namespace floorc::judge::shrinker {

using namespace ast;

namespace {

template <class Node>
std::vector<const Node*> withoutNulls(std::vector<const Node*> nodes) {
    std::erase(nodes, nullptr);
    return nodes;
}

/// The expressions that belong to the statement itself, and not to its bodies.
std::vector<const Expr*> expressionsOf(const Stmt& statement) {
    switch (statement.kind) {
    case StmtKind::Evaluate: return {statement.to<Evaluate>().expr};
    case StmtKind::If: return {statement.to<If>().condition};
    case StmtKind::Loop: return {statement.to<Loop>().condition, statement.to<Loop>().step};
    case StmtKind::Repeat: return {statement.to<Repeat>().condition};
    case StmtKind::DoubleLoop: return {statement.to<DoubleLoop>().condition};
    case StmtKind::ForEach: return {statement.to<ForEach>().array};
    case StmtKind::Return: return {statement.to<Return>().result};
    case StmtKind::Print: return {statement.to<Print>().expr};
    case StmtKind::Count: {
        const auto& count = statement.to<Count>();
        return {count.start, count.bound, count.step};
    }
    case StmtKind::Cases: {
        std::vector<const Expr*> conditions{statement.to<Cases>().until};
        for (const Case& arm : statement.to<Cases>().cases) conditions.push_back(arm.condition);
        return conditions;
    }
    default: return {};
    }
}

const Expr* targetOf(const Stmt& statement) {
    if (const auto* read = statement.as<Read>()) return read->target;
    return statement.is<Cases>() ? statement.to<Cases>().counter : nullptr;
}

bool isTargetIn(const Expr& parent, const Expr* operand) {
    if (const auto* assign = parent.as<Assign>()) return assign->target == operand;
    return parent.is<Increment>() || std::ranges::any_of(argumentsOf(parent), [&](const Argument& argument) {
               return argument.value == operand && argument.mode != Mode::Value;
           });
}

class Collector {
public:
    void addDeclaration(const Declaration& declaration, const Stmt* listed) {
        parts.declarations.push_back(declaration);
        if (const auto* variable = declaration.node->as<Variable>()) {
            for (const Expr* expr : {variable->size, variable->initialiser})
                addExpression({expr, nullptr, listed, declaration.function});
        } else if (const auto* function = declaration.node->as<Function>()) {
            for (const Decl* local : function->locals) addDeclaration({local, function}, nullptr);
            if (function->body) addBody(*function);
        } else if (const auto* theClass = declaration.node->as<Class>()) {
            for (const Decl* member : theClass->members) addDeclaration({member}, nullptr);
        }
    }

    Parts parts;

private:
    void addBody(const Function& function) {
        struct Pending {
            Statement statement;
            const Stmt* listed;
        };
        std::vector<Pending> stack{{{function.body, &function}, nullptr}};
        while (!stack.empty()) {
            const auto [statement, listed] = stack.back();
            stack.pop_back();
            const Stmt& node = *statement.node;
            if (statement.block || !node.is<Block>()) addStatement(statement, listed);
            if (const auto* block = node.as<Block>()) {
                for (const Stmt* inner : block->statements)
                    stack.push_back({{inner, &function, block}, inner});
                continue;
            }
            for (const Stmt* body : bodiesOf(node)) stack.push_back({{body, &function}, listed});
            if (node.is<Loop>() && node.to<Loop>().start)
                stack.push_back({{node.to<Loop>().start, &function}, listed});
        }
    }

    void addStatement(const Statement& statement, const Stmt* listed) {
        if (statement.node->range.empty()) return;
        parts.statements.push_back(statement);
        for (const Expr* expr : expressionsOf(*statement.node))
            addExpression({expr, nullptr, listed, statement.function});
        addExpression({targetOf(*statement.node), nullptr, listed, statement.function, true});
        if (const auto* declare = statement.node->as<Declare>())
            for (const Variable* variable : declare->variables)
                addDeclaration({variable, statement.function, statement}, listed);
    }

    void addExpression(const Expression& root) {
        if (!root.node) return;
        std::vector<Expression> stack{root};
        while (!stack.empty()) {
            const Expression top = stack.back();
            stack.pop_back();
            parts.expressions.push_back(top);
            for (const Expr* operand : operandsOf(*top.node))
                stack.push_back(
                    {operand, top.node, top.statement, top.function, isTargetIn(*top.node, operand)});
        }
    }
};

template <class Part>
void sortByPlace(std::vector<Part>& parts) {
    std::ranges::stable_sort(parts, {}, [](const Part& part) { return part.node->range.begin; });
}

} // namespace

Parts partsOf(const ast::Program& program) {
    Collector collector;
    for (const Unit& unit : program.units)
        for (const Decl* declaration : unit.declarations) collector.addDeclaration({declaration}, nullptr);
    sortByPlace(collector.parts.statements);
    sortByPlace(collector.parts.expressions);
    sortByPlace(collector.parts.declarations);
    return std::move(collector.parts);
}

std::vector<const Stmt*> bodiesOf(const Stmt& statement) {
    switch (statement.kind) {
    case StmtKind::Block: return {&statement};
    case StmtKind::If: return withoutNulls<Stmt>({statement.to<If>().then, statement.to<If>().otherwise});
    case StmtKind::Loop: return {statement.to<Loop>().body};
    case StmtKind::Repeat: return {statement.to<Repeat>().body};
    case StmtKind::Count: return {statement.to<Count>().body};
    case StmtKind::ForEach: return {statement.to<ForEach>().body};
    case StmtKind::Labelled: return {statement.to<Labelled>().statement};
    case StmtKind::DoubleLoop:
        return {statement.to<DoubleLoop>().whileTrue, statement.to<DoubleLoop>().whileFalse};
    case StmtKind::Cases: {
        std::vector<const Stmt*> bodies;
        for (const Case& arm : statement.to<Cases>().cases) bodies.push_back(arm.body);
        bodies.push_back(statement.to<Cases>().otherwise);
        return withoutNulls(std::move(bodies));
    }
    default: return {};
    }
}

std::vector<const Stmt*> statementsOf(const Stmt& body) {
    if (const auto* block = body.as<Block>()) return {block->statements.begin(), block->statements.end()};
    if (body.range.empty()) return {};
    return {&body};
}

List<Argument> argumentsOf(const Expr& expr) {
    if (const auto* call = expr.as<Call>()) return call->arguments;
    if (const auto* creation = expr.as<New>()) return creation->arguments;
    if (const auto* operation = expr.as<ListOperation>()) return operation->arguments;
    return {};
}

std::vector<const Expr*> operandsOf(const Expr& expr) {
    std::vector<const Expr*> operands;
    switch (expr.kind) {
    case ExprKind::NameRef: operands = {expr.to<NameRef>().object}; break;
    case ExprKind::Index: operands = {expr.to<Index>().array, expr.to<Index>().index}; break;
    case ExprKind::Call: operands = {expr.to<Call>().callee->object}; break;
    case ExprKind::Unary: operands = {expr.to<Unary>().operand}; break;
    case ExprKind::Binary: operands = {expr.to<Binary>().left, expr.to<Binary>().right}; break;
    case ExprKind::Assign: operands = {expr.to<Assign>().target, expr.to<Assign>().source}; break;
    case ExprKind::Increment: operands = {expr.to<Increment>().target}; break;
    case ExprKind::Widen: operands = {expr.to<Widen>().operand}; break;
    case ExprKind::NewArray: operands = {expr.to<NewArray>().size}; break;
    case ExprKind::ListOperation: operands = {expr.to<ListOperation>().list}; break;
    default: break;
    }
    for (const Argument& argument : argumentsOf(expr)) operands.push_back(argument.value);
    return withoutNulls(std::move(operands));
}

const Assign* assignmentIn(const Stmt& statement) {
    const Assign* assign = statement.is<Evaluate>() ? statement.to<Evaluate>().expr->as<Assign>() : nullptr;
    return assign && assign->op == Operator::None ? assign : nullptr;
}

const Expr* resultIn(const Stmt& statement) {
    if (const auto* returning = statement.as<Return>()) return returning->result;
    const Assign* assign = assignmentIn(statement);
    const Variable* target = assign ? variableNamedBy(*assign->target) : nullptr;
    return target && target->storage == Storage::Result ? assign->source : nullptr;
}

const Variable* variableNamedBy(const Expr& expr) {
    return expr.is<NameRef>() ? expr.to<NameRef>().variable : nullptr;
}

Builtin builtinCalledBy(const Expr& expr) {
    const Function* function = expr.is<Call>() ? expr.to<Call>().function : nullptr;
    return function ? function->builtin : Builtin::None;
}

bool mayNeedBrackets(const Expression& expression) {
    const Expr* parent = expression.parent;
    return parent &&
           (parent->is<Unary>() || (parent->is<Binary>() && !isComparison(parent->to<Binary>().op)));
}

} // namespace floorc::judge::shrinker
