// This part of the builder makes expressions and statements.
#include "syntax/builder.h"

namespace floorc::syntax {

using namespace ast;
using diag::Code;

std::uint16_t Builder::depthAround(int depth, int levels, Range range) {
    // The outermost level is not nested in anything.
    if (depth + levels <= maxNesting + 1) return static_cast<std::uint16_t>(depth + levels);
    if (!std::exchange(isTooDeep_, true)) diagnostics_.report(Code::NestedTooDeeply, range, maxNesting);
    return 0;
}

Expr* Builder::adopt(Expr* parent, const Expr* child, int levels) {
    nest(parent, child, levels);
    parent->effects = std::max(parent->effects, child->effects);
    return parent;
}

Expr* Builder::literal(const Token* token, const Type* type) {
    auto* node = make<Literal>(token->range);
    node->isConstant = true;
    node->type = type;
    node->value = token->value;
    return node;
}

Expr* Builder::truth(Range range, bool value) {
    const Token token{.range = range, .value = value};
    return literal(&token, booleanType);
}

Expr* Builder::signedInteger(Range range, Operator sign, const Token* digits) {
    const Token token{.range = range, .value = sign == Operator::Subtract ? -digits->value : digits->value};
    return literal(&token, integerType);
}

Expr* Builder::string(const Token* token) {
    auto* node = make<String>(token->range);
    node->bytes = token->name.text();
    return node;
}

NameRef* Builder::name(const Token* name) {
    auto* node = make<NameRef>(name->range);
    node->name = name->identifier();
    return node;
}

NameRef* Builder::qualified(const Token* qualifier, const Token* name) {
    NameRef* node = this->name(name);
    node->qualifier = qualifier->identifier();
    node->range.begin = qualifier->range.begin;
    return node;
}

NameRef* Builder::member(Expr* object, NameRef* member) {
    member->object = object;
    member->range.begin = object->range.begin;
    adopt(member, object);
    return member;
}

Expr* Builder::index(Range range, Expr* array, Expr* index) {
    auto* node = make<Index>(range);
    node->array = array;
    node->index = index;
    return adopt(adopt(node, array), index);
}

Expr* Builder::call(Range range, NameRef* callee, Arguments arguments) {
    auto* node = make<Call>(range);
    node->callee = callee;
    node->arguments = arguments;
    node->effects = Effects::Calls;
    for (const Argument& argument : arguments) {
        adopt(node, argument.value);
        if (argument.mode != Mode::Value) node->effects = Effects::Assigns;
    }
    return adopt(node, callee, 0);
}

Expr* Builder::newObject(Range range, const Token* className, Arguments arguments) {
    auto* node = make<New>(range);
    node->className = className->identifier();
    node->arguments = arguments;
    node->effects = Effects::Calls;
    for (const Argument& argument : arguments) adopt(node, argument.value);
    return node;
}

Expr* Builder::parenthesised(Range range, Expr* inner) {
    inner->range = range;
    inner->isParenthesised = true;
    return inner;
}

Expr* Builder::unary(Operator op, Range opRange, Expr* operand) {
    auto* node = make<Unary>({opRange.begin, operand->range.end});
    node->op = op;
    node->opRange = opRange;
    node->operand = operand;
    return adopt(node, operand);
}

Expr* Builder::binary(Expr* left, Operator op, Range opRange, Expr* right) {
    auto* node = make<Binary>({left->range.begin, right->range.end});
    node->op = op;
    node->opRange = opRange;
    node->left = left;
    node->right = right;
    // Without brackets, which the scanner counts, operators nest only as deep as there are precedences.
    return adopt(adopt(node, left, 0), right, 0);
}

Assign* Builder::assign(Expr* target, Operator op, Range opRange, Expr* source) {
    auto* node = make<Assign>({target->range.begin, source->range.end});
    node->op = op;
    node->opRange = opRange;
    node->target = target;
    node->source = source;
    node->effects = Effects::Assigns;
    adopt(adopt(node, target), source);
    return node;
}

Expr* Builder::increment(Range range, Operator op, Range opRange, Expr* target) {
    auto* node = make<Increment>(range);
    node->op = op;
    node->opRange = opRange;
    node->isPrefix = opRange.begin == range.begin;
    node->target = target;
    node->effects = Effects::Assigns;
    return adopt(node, target);
}

Stmt* Builder::empty(Range range) {
    return make<Empty>(range);
}

Stmt* Builder::evaluate(Expr* expr) {
    auto* node = make<Evaluate>(expr->range);
    node->expr = expr;
    return node;
}

Stmt* Builder::declare(Range range, Variables variables) {
    auto* node = make<Declare>(range);
    node->variables = variables;
    return node;
}

Block* Builder::block(Range range, Statements statements) {
    auto* node = make<Block>(range);
    node->statements = statements;
    // A block is the body of something that is counted, or has braces, which the scanner counts.
    for (const Stmt* statement : statements) nest(node, statement, 0);
    return node;
}

Stmt* Builder::ifElse(Range range, Expr* condition, Stmt* then, Stmt* otherwise) {
    auto* node = make<If>(range);
    node->condition = condition;
    node->then = then;
    node->otherwise = otherwise;
    // Where `else` takes a list of statements, a list of one `if` is still a chain.
    if (const Block* list = otherwise ? otherwise->as<Block>() : nullptr)
        if (list->statements.size() == 1 && list->statements[0]->is<If>())
            node->otherwise = list->statements[0];
    nest(node, then);
    nest(node, node->otherwise, node->elseIf() ? 0 : 1);
    return node;
}

Stmt* Builder::loop(Range range, Stmt* start, Expr* condition, Expr* step, Stmt* body) {
    auto* node = make<Loop>(range);
    node->start = start;
    node->condition = condition;
    node->step = step;
    node->body = body;
    nest(node, body);
    return node;
}

Repeat* Builder::repeat(Range range, Stmt* body, Expr* condition) {
    auto* node = make<Repeat>(range);
    node->body = body;
    node->condition = condition;
    nest(node, body);
    return node;
}

Stmt* Builder::repeatWhile(Range range, Stmt* body, Expr* condition) {
    return repeat(range, body, condition);
}

Stmt* Builder::repeatUntil(Range range, Stmt* body, Expr* condition) {
    Repeat* node = repeat(range, body, condition);
    node->isUntil = true;
    return node;
}

Stmt* Builder::count(Range range, Assign* start, Expr* bound, Expr* step, Stmt* body) {
    auto* node = make<Count>(range);
    node->start = start;
    node->bound = bound;
    node->step = step;
    node->body = body;
    nest(node, body);
    return node;
}

Stmt* Builder::cases(Range range, Cases::Rule rule, CaseList cases, Stmt* otherwise) {
    auto* node = make<Cases>(range);
    node->rule = rule;
    node->cases = cases;
    node->otherwise = otherwise;
    for (const Case& arm : cases) nest(node, arm.body);
    nest(node, otherwise);
    return node;
}

Stmt* Builder::labelled(const Token* label, Stmt* statement) {
    auto* node = make<Labelled>({label->range.begin, statement->range.end});
    node->label = label->identifier();
    node->statement = statement;
    nest(node, statement);
    return node;
}

Stmt* Builder::goTo(Range range, const Token* label) {
    auto* node = make<Goto>(range);
    node->label = label->identifier();
    return node;
}

Stmt* Builder::leave(Range range, Leave::How how) {
    auto* node = make<Leave>(range);
    node->how = how;
    return node;
}

Stmt* Builder::returning(Range range, Expr* result) {
    auto* node = make<Return>(range);
    node->result = result;
    return node;
}

Stmt* Builder::print(Range range, Expr* expr) {
    auto* node = make<Print>(range);
    node->expr = expr;
    return node;
}

Stmt* Builder::read(Range range, const Token* name) {
    auto* node = make<Read>(range);
    node->target = this->name(name);
    return node;
}

Statements Builder::lastWithoutSemicolon(Statements statements, Stmt* last) {
    diagnostics_.report(Code::LastSemicolon, last->range.atEnd()).fix(last->range.atEnd(), ";");
    return append(statements, last);
}

Expr* Builder::wrongBrackets(Range opening, Expr* condition, Range closing) {
    const Range range{opening.begin, closing.end};
    diagnostics_.report(Code::ConditionBrackets, range).fix(opening, "[").fix(closing, "]");
    return parenthesised(range, condition);
}

Expr* Builder::bareNegation(Range keyword, Expr* condition) {
    diagnostics_.report(Code::NegationBrackets, condition->range, textOf(keyword))
        .fix(condition->range.atBegin(), "[")
        .fix(condition->range.atEnd(), "]");
    return unary(Operator::Not, keyword, condition);
}

Stmt* Builder::needlessDefault(Range keyword, Range defaultKeyword, CaseList arms, Stmt* otherwise) {
    diagnostics_.report(Code::DefaultInEveryCase, defaultKeyword, textOf(keyword), textOf(defaultKeyword));
    return cases({keyword.begin, otherwise->range.end}, Cases::Rule::Once, arms, otherwise);
}

Statements Builder::emptyStatement(Statements statements, Range range) {
    if (range.empty())
        diagnostics_.report(Code::NoStatement, range);
    else
        diagnostics_.report(Code::EmptyStatement, range).fix(range, "");
    return statements;
}

Stmt* Builder::skipped(Range range) {
    skipped_.push_back(range);
    return empty(range);
}

Expr* Builder::skippedExpression(Range range) {
    skipped_.push_back(range);
    return make<Literal>(range);
}

} // namespace floorc::syntax
