// Translates calls of functions, methods and constructors. The arguments are evaluated from left to right. A
// scalar is passed as its value or its address, and an array as its address and its length.
//
// A call of a nested function gets no static link here. static_links.h adds those, once every function is
// known.
#pragma once

#include "lower/function_context.h"
#include "lower/lists/ownership.h"

namespace floorc::lower {

class ExpressionTranslator;

class CallTranslator {
public:
    CallTranslator(FunctionContext& context, Ownership& ownership, ExpressionTranslator& expressions)
        : context_(context), ownership_(ownership), expressions_(expressions) {}

    tac::Operand lowerCall(const ast::Call& call, bool needsValue);
    tac::Operand lowerNew(const ast::New& creation);

private:
    void gather(tac::Operands& gathered, List<ast::Argument> arguments);
    tac::Operand calleeOf(const ast::Call& call, tac::Operand object);

    FunctionContext& context_;
    ModuleBuilder& shared_ = context_.shared;
    Emitter& out_ = context_.out;
    Ownership& ownership_;
    ExpressionTranslator& expressions_;
};

} // namespace floorc::lower
