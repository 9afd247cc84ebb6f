// Translates statements, each by the textbook's scheme for it. The jumps of a condition are backpatched as
// the code that they lead to is reached (see emitter.h):
//
//     while (c) S     =>     top:  the code of c, with a true list and a false list
//                                  S               <- the true list
//                                  jump top
//                                  ...             <- the false list, and each `break`
#pragma once

#include "lower/translate/declarations.h"
#include "lower/translate/expressions.h"
#include "lower/translate/jumps.h"

namespace floorc::lower {

class StatementTranslator {
public:
    StatementTranslator(FunctionContext& context, DebugScopes& debug, Environment& environment,
                        Ownership& ownership)
        : context_(context), debug_(debug), environment_(environment), ownership_(ownership) {}

    /// Translates all that the function does after it has its parameters and the locals of its heading.
    void lowerBody();
    /// Runs the initialiser of a global.
    void initialise(const ast::Variable& global) { declarations_.initialise(global); }

private:
    void construct();
    void finish();
    void emitReturn(tac::Operands result = {});

    void lower(const ast::Stmt& statement);
    void lowerScoped(const ast::Stmt& statement);
    void lowerSequence(List<ast::Stmt*> statements);
    void lowerEvaluate(const ast::Expr& expr);
    void lowerReturn(const ast::Expr* result);
    void lowerPrint(const ast::Expr& expr);
    void lowerRead(const ast::Read& read);
    Outcome testWhole(const ast::Expr& condition);
    void lowerIf(const ast::If& statement);
    void lowerLoop(const ast::Loop& loop);
    void lowerRepeat(const ast::Repeat& repeat);
    void lowerDoubleLoop(const ast::DoubleLoop& loop);
    void lowerCount(const ast::Count& count);
    Outcome testCounter(tac::Operand counter, tac::Operand bound, tac::Operand step,
                        const ast::Expr* stepExpr);
    void lowerForEach(const ast::ForEach& loop);

    // These are in cases.cpp.
    void lowerCases(const ast::Cases& cases);
    void lowerFirstCase(const ast::Cases& cases);
    void lowerPass(List<ast::Case> cases, std::optional<tac::Operand> hasRun = {});
    void lowerCasesWhileAny(const ast::Cases& cases);
    void lowerCasesUntil(const ast::Cases& cases);
    void lowerCountedCases(const ast::Cases& cases);

    FunctionContext& context_;
    Emitter& out_ = context_.out;
    DebugScopes& debug_;
    Environment& environment_;
    Ownership& ownership_;
    BlockScopes scopes_{context_};
    Jumps jumps_{context_, scopes_};
    ExpressionTranslator expressions_{context_, environment_, ownership_};
    DeclarationTranslator declarations_{context_, environment_, scopes_, ownership_, expressions_};
    /// Nothing of the function runs after the statement being lowered.
    bool isLast_ = true;
};

} // namespace floorc::lower
