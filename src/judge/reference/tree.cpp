#include "judge/reference/tree.h"

namespace floorc::judge {
namespace {

using namespace ast;

Expressions present(Expressions expressions) {
    std::erase(expressions, nullptr);
    return expressions;
}

Expressions withArguments(Expr* first, List<Argument> arguments) {
    Expressions operands = present({first});
    for (const Argument& argument : arguments) operands.push_back(argument.value);
    return operands;
}

template <class Element>
void append(std::vector<Element>& list, const std::vector<Element>& more) {
    list.insert(list.end(), more.begin(), more.end());
}

} // namespace

Expressions operandsOf(Expr& expr) {
    switch (expr.kind) {
    case ExprKind::NameRef: return present({expr.to<NameRef>().object});
    case ExprKind::Index: return {expr.to<Index>().array, expr.to<Index>().index};
    case ExprKind::Call: return withArguments(expr.to<Call>().callee->object, expr.to<Call>().arguments);
    case ExprKind::New: return withArguments(nullptr, expr.to<New>().arguments);
    case ExprKind::Unary: return {expr.to<Unary>().operand};
    case ExprKind::Binary: return {expr.to<Binary>().left, expr.to<Binary>().right};
    case ExprKind::Assign: return {expr.to<Assign>().target, expr.to<Assign>().source};
    case ExprKind::Increment: return {expr.to<Increment>().target};
    case ExprKind::Widen: return {expr.to<Widen>().operand};
    case ExprKind::NewArray: return {expr.to<NewArray>().size};
    case ExprKind::ListOperation:
        return withArguments(expr.to<ListOperation>().list, expr.to<ListOperation>().arguments);
    case ExprKind::Literal:
    case ExprKind::String:
    case ExprKind::Self:
    case ExprKind::Null: break;
    }
    return {};
}

Expressions ownExpressionsOf(Stmt& statement) {
    Expressions own;
    switch (statement.kind) {
    case StmtKind::Evaluate: return {statement.to<Evaluate>().expr};
    case StmtKind::Declare:
        for (const Variable* variable : statement.to<Declare>().variables)
            append(own, {variable->size, variable->initialiser});
        return present(own);
    case StmtKind::If: return {statement.to<If>().condition};
    case StmtKind::Loop: return present({statement.to<Loop>().condition, statement.to<Loop>().step});
    case StmtKind::Repeat: return {statement.to<Repeat>().condition};
    case StmtKind::DoubleLoop: return {statement.to<DoubleLoop>().condition};
    case StmtKind::Count:
        return present(
            {statement.to<Count>().start, statement.to<Count>().bound, statement.to<Count>().step});
    case StmtKind::ForEach: return {statement.to<ForEach>().array};
    case StmtKind::Cases:
        own = {statement.to<Cases>().counter, statement.to<Cases>().bound, statement.to<Cases>().until};
        for (const Case& arm : statement.to<Cases>().cases) own.push_back(arm.condition);
        return present(own);
    case StmtKind::Return: return present({statement.to<Return>().result});
    case StmtKind::Print: return {statement.to<Print>().expr};
    case StmtKind::Read: return {statement.to<Read>().target};
    default: return {};
    }
}

std::vector<Stmt**> innerStatementsOf(Stmt& statement) {
    std::vector<Stmt**> inner;
    switch (statement.kind) {
    case StmtKind::Block:
        for (Stmt*& member : statement.to<Block>().statements) inner.push_back(&member);
        break;
    case StmtKind::If: inner = {&statement.to<If>().then, &statement.to<If>().otherwise}; break;
    case StmtKind::Loop: inner = {&statement.to<Loop>().start, &statement.to<Loop>().body}; break;
    case StmtKind::Repeat: return {&statement.to<Repeat>().body};
    case StmtKind::DoubleLoop:
        return {&statement.to<DoubleLoop>().whileTrue, &statement.to<DoubleLoop>().whileFalse};
    case StmtKind::Count: return {&statement.to<Count>().body};
    case StmtKind::ForEach: return {&statement.to<ForEach>().body};
    case StmtKind::Cases:
        for (Case& arm : statement.to<Cases>().cases) inner.push_back(&arm.body);
        inner.push_back(&statement.to<Cases>().otherwise);
        break;
    case StmtKind::Labelled: inner = {&statement.to<Labelled>().statement}; break;
    default: break;
    }
    std::erase_if(inner, [](Stmt** place) { return *place == nullptr; });
    return inner;
}

Expressions expressionsIn(Expr& expr) {
    Expressions all{&expr};
    for (std::size_t next = 0; next < all.size(); ++next) append(all, operandsOf(*all[next]));
    return all;
}

Expressions expressionsIn(Stmt& statement) {
    Expressions all;
    for (Stmt* inner : statementsIn(statement))
        for (Expr* whole : ownExpressionsOf(*inner)) append(all, expressionsIn(*whole));
    return all;
}

std::vector<Stmt*> statementsIn(Stmt& statement) {
    std::vector<Stmt*> all{&statement};
    for (std::size_t next = 0; next < all.size(); ++next)
        for (Stmt** inner : innerStatementsOf(*all[next])) all.push_back(*inner);
    return all;
}

std::vector<Function*> definedFunctions(const ast::Program& program) {
    std::vector<Function*> defined;
    for (Function* function : program.functions)
        if (function->body) defined.push_back(function);
    return defined;
}

std::vector<Stmt*> statementsIn(const ast::Program& program) {
    std::vector<Stmt*> all;
    for (const Function* function : definedFunctions(program)) append(all, statementsIn(*function->body));
    return all;
}

Expressions expressionsIn(const ast::Program& program) {
    Expressions all;
    for (const Variable* variable : program.variables)
        if (variable->storage == Storage::Global || variable->storage == Storage::Field)
            for (Expr* whole : present({variable->size, variable->initialiser}))
                append(all, expressionsIn(*whole));
    for (const Function* function : definedFunctions(program)) append(all, expressionsIn(*function->body));
    return all;
}

Variable* variableNamedBy(const Expr& expr) {
    return expr.is<NameRef>() ? expr.to<NameRef>().variable : nullptr;
}

Expr* counterOf(const Stmt& statement) {
    if (statement.is<Count>()) return statement.to<Count>().start->target;
    return statement.is<Cases>() ? statement.to<Cases>().counter : nullptr;
}

Expr* targetOf(const Expr& expr) {
    if (expr.is<Assign>()) return expr.to<Assign>().target;
    return expr.is<Increment>() ? expr.to<Increment>().target : nullptr;
}

} // namespace floorc::judge
