// This part of the builder serves the languages whose arrays and strings are on the heap.
#include "syntax/builder.h"

namespace floorc::syntax {

using namespace ast;
using diag::Code;

TypeName Builder::arrayOf(Range range, TypeName element, Type::Kind container) {
    element.container = container;
    element.levels = depthAround(element.levels, 1, range);
    return element;
}

Expr* Builder::self(Range range) {
    return make<Self>(range);
}

Expr* Builder::null(Range range, std::optional<TypeName> cast) {
    auto* node = make<Null>(range);
    node->cast = cast;
    return node;
}

Expr* Builder::nullOfClass(Range range, const Expr* name) {
    const NameRef* plain = name->as<NameRef>();
    if (plain && !plain->object && !plain->isParenthesised) return null(range, TypeName{.name = plain->name});
    diagnostics_.report(Code::CastOfNonType, name->range);
    return null(range, basic(range, errorType));
}

Expr* Builder::newArray(Range range, TypeName element, Expr* size) {
    auto* node = make<NewArray>(range);
    node->element = element;
    node->size = size;
    node->effects = Effects::Calls;
    return adopt(node, size);
}

Expr* Builder::listOperation(Range range, Expr* list, const Token* name, std::optional<Arguments> arguments) {
    auto* node = make<ListOperation>(range);
    const auto* known = std::ranges::find(listMethodNames, name->name.text());
    if (known != std::end(listMethodNames))
        node->method = static_cast<ListOperation::Method>(known - listMethodNames);
    node->name = name->identifier();
    node->list = list;
    node->hasBrackets = arguments.has_value();
    node->arguments = arguments.value_or(Arguments());
    if (node->isChange()) node->effects = Effects::Calls;
    for (const Argument& argument : node->arguments) adopt(node, argument.value);
    return adopt(node, list);
}

Expr* Builder::join(Expr* left, Range opRange, Expr* right) {
    Expr* node = binary(left, Operator::Join, opRange, right);
    node->effects = std::max(node->effects, Effects::Calls);
    return node;
}

Stmt* Builder::forEach(Range range, TypeName type, const Token* name, Expr* array, Stmt* body) {
    auto* node = make<ForEach>(range);
    node->variable = typed(type, list(variable(name))).front();
    node->array = array;
    node->body = body;
    nest(node, body);
    return node;
}

Stmt* Builder::body(Stmt* statement) {
    if (statement->is<Declare>()) diagnostics_.report(Code::DeclarationAsBody, statement->range);
    return statement;
}

Stmt* Builder::bracedBody(Stmt* statement) {
    if (!statement->is<Block>()) diagnostics_.report(Code::BodyWithoutBraces, statement->range);
    return body(statement);
}

} // namespace floorc::syntax
