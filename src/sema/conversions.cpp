// Which conversions exist is said by ast::conversionCost. Here they are put into the tree.
#include "sema/conversions.h"

#include "sema/constants.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

bool convert(Context& context, Expr*& expr, const Type* wanted) {
    if (conversionCost(expr->type, wanted) < 0) return false;
    if (expr->type->isInteger() && wanted->isReal()) {
        auto* widen = context.program.arena.make<Widen>();
        widen->range = expr->range;
        widen->effects = expr->effects;
        widen->type = realType;
        widen->operand = expr;
        fold(*widen);
        expr = widen;
    }
    return true;
}

void reportWrongType(Context& context, const Expr& expr, const Type* wanted, std::string_view what) {
    auto error =
        context.report(Code::WrongType, expr.range, what, context.spell(wanted), context.spell(expr.type));
    // The two kinds of quotes are easily confused.
    const std::string_view text = context.textOf(expr.range);
    const String* string = expr.as<String>();
    const bool wantsString = wanted->isArray() && wanted->element->isChar();
    if (string && string->bytes.size() == 1 && wanted->isChar() && text.starts_with('"'))
        error.fix(expr.range, fmt::format("'{}'", text.substr(1, text.size() - 2)));
    else if (expr.is<Literal>() && wantsString && text.starts_with('\''))
        error.fix(expr.range, fmt::format("\"{}\"", text.substr(1, text.size() - 2)));
}

} // namespace floorc::sema
