// This part of the builder serves cpy and CutePy. A program in either becomes one main program with
// everything else nested in it, as a program in C-imple is: cpy's globals are its variables, and CutePy's
// main functions are its procedures.
#include "ast/left_spine.h"
#include "base/indentation.h"
#include "syntax/builder.h"

namespace floorc::syntax {

using namespace ast;
using diag::Code;

/// Rounding down makes `(-a) // 2` differ from `-(a // 2)`.
Expr* Builder::signedTerm(Operator sign, Range signRange, Expr* term) {
    Binary* top = term->as<Binary>();
    if (sign != Operator::Subtract || !top || top->isParenthesised) return unary(sign, signRange, term);
    const LeftSpine spine(*top, [](const Binary& binary) { return !binary.isParenthesised; });
    if (std::ranges::all_of(spine, [](const Binary* binary) { return binary->op == Operator::Multiply; }))
        return unary(sign, signRange, term);
    (*spine.begin())->left = unary(sign, signRange, &spine.first());
    for (Binary* binary : spine) {
        binary->range.begin = signRange.begin;
        adopt(binary, binary->left, 0);
    }
    return term;
}

Expr* Builder::groupedCondition(Range range, Expr* condition) {
    diagnostics_.report(Code::ParenthesisedCondition, range, traits_.name);
    return parenthesised(range, condition);
}

Declarations Builder::globalLine(Declarations locals, Variables names) {
    for (const Variable* written : names) {
        auto* node = make<GlobalName>(written->range);
        node->name = written->name;
        locals = append(locals, node);
    }
    return locals;
}

Declarations Builder::variableLine(Declarations locals, Range range, Variables variables) {
    if (locals.empty() || locals.back()->is<Variable>()) return appendAll(locals, variables);
    lateVariables({}, range, variables);
    return locals;
}

Declarations Builder::nestedFunction(Declarations locals, Function* function) {
    std::size_t line = locals.size();
    while (line > 0 && locals[line - 1]->is<GlobalName>()) --line;
    if (line > 0 && line < locals.size() && locals[line - 1]->is<Function>())
        diagnostics_.report(Code::GlobalLineBetweenFunctions, locals[line]->range);
    return append(locals, function);
}

Function* Builder::withContents(Function* function, Range opener, Body body) {
    function->declarationsStart = opener.end;
    reportMisplaced(*withBody(function, body), opener.end);
    return function;
}

Function* Builder::mainFunction(Function* function) {
    const Identifier name = function->name;
    if (!function->parameters.empty()) {
        diagnostics_.report(Code::MainFunctionWithParameters, name.range, name.text());
        doubtful_.push_back(name.name);
        return function;
    }
    if (!name.text().starts_with("main_"))
        diagnostics_.report(Code::MainFunctionName, name.range, name.text());
    function->resultName.basic = voidType;
    return function;
}

void Builder::mainPart(const Token* main, Range opener, Body body) {
    program(main, body);
    auto& function = declarations_.front()->to<Function>();
    function.declarationsStart = opener.end;
    reportMisplaced(function, 0);
}

Statements Builder::lateVariables(Statements statements, Range range, Variables variables) {
    misplaced_.push_back({range});
    for (const Variable* variable : variables) doubtful_.push_back(variable->name.name);
    return statements;
}

Statements Builder::lateGlobals(Statements statements, Range range, Variables names) {
    lateVariables(statements, range, names);
    misplaced_.back().isGlobalLine = true;
    return statements;
}

/// Reports the lines from this place on, each with a fix that moves it to where it belongs.
void Builder::reportMisplaced(const Function& function, Location from) {
    const bool isMain = function.role == Function::Role::Program;
    const Range statements = function.body->range.atBegin();
    const SourceFile& file = diagnostics_.sources().fileAt(statements.begin);
    const auto first = std::ranges::partition_point(
        misplaced_, [&](const MisplacedLine& line) { return line.range.begin < from; });
    for (const auto& [range, isGlobalLine] : std::span(first, misplaced_.end())) {
        const std::string_view indentation = indentationAt(file, statements.begin);
        const std::string_view word = traits_.words.declaration;
        const Location start = function.declarationsStart;
        if (isGlobalLine && isMain)
            diagnostics_.report(Code::GlobalLineInMain, range).fix(range, "");
        else if (isGlobalLine)
            diagnostics_.report(Code::LateGlobalLine, range)
                .fix(statements, fmt::format("{}\n{}", textOf(range), indentation))
                .fix(range, "");
        else if (range.begin < start)
            diagnostics_.report(Code::LateDeclaration, range, word, "the file")
                .fix({file.start(), file.start()}, fmt::format("{}\n", textOf(range)))
                .fix(range, "");
        else
            diagnostics_
                .report(Code::LateDeclaration, range, word, isMain ? "the main program" : "a function")
                .fix({start, start}, fmt::format("\n{}{}", indentation, textOf(range)))
                .fix(range, "");
    }
    misplaced_.erase(first, misplaced_.end());
}

Block* Builder::emptyBlock(Range range) {
    diagnostics_.report(Code::EmptyBlock, range);
    return block(range, {});
}

Expr* Builder::bareValue(Expr* value) {
    diagnostics_.report(Code::BareValue, value->range).fix(value->range.atEnd(), " != 0");
    const Token zero{.range = value->range.atEnd()};
    return binary(value, Operator::NotEqual, zero.range, literal(&zero, integerType));
}

Expr* Builder::squareBrackets(Range opening, Expr* condition, Range closing) {
    const Range range{opening.begin, closing.end};
    // Around one comparison they do nothing. Elsewhere parentheses are tolerated in their place.
    const bool groups = condition->is<Binary>() && isShortCircuit(condition->to<Binary>().op);
    const bool isTight = textOf({opening.begin - 1, opening.begin}) != " ";
    const Namesake& namesake = traits_.words.namesake;
    diagnostics_.report(Code::SquareBrackets, range, traits_.name)
        .fix(opening, groups    ? "("
                      : isTight ? " "
                                : "")
        .fix(closing, groups ? ")" : "")
        .note(Code::TakenFor, range, traits_.name, namesake.name, namesake.id);
    return parenthesised(range, condition);
}

Stmt* Builder::inputInExpression(Range range, Range input, const Token* target) {
    diagnostics_.report(Code::InputInExpression, input);
    return read(range, target);
}

void Builder::miswritten(Range range, std::string_view meant) {
    diagnostics_.report(Code::ForeignSymbol, range, traits_.name, meant, textOf(range)).fix(range, meant);
}

void Builder::strayStatements(Range first, std::string_view heading) {
    diagnostics_.report(Code::UnexpectedWithAdvice, first, "a statement",
                        fmt::format("it belongs in a function, or after '{}'", heading));
}

void Builder::needlessBraces(Range opening, Range closing) {
    diagnostics_.report(Code::MainPartInBraces, opening, textOf(opening), textOf(closing))
        .fix(opening, "")
        .fix(closing, "");
}

void Builder::missingMainPart(Range end, std::string_view heading, Declarations locals,
                              Statements statements) {
    if (statements.empty()) {
        std::string calls;
        for (const Decl* local : locals)
            if (const Function* function = local->as<Function>();
                function && function->resultName.basic == voidType)
                calls += fmt::format("\n    {}();", function->name.text());
        auto report = diagnostics_.report(Code::NoMainPart, end, heading);
        if (!calls.empty()) report.fix(end, fmt::format("\n{}{}", heading, calls));
    } else {
        // The declarations after the last function are the main program's own.
        Range start = statements.front()->range;
        const Location functionsEnd = locals.empty() ? 0 : locals.back()->range.end;
        std::erase_if(misplaced_, [&](const MisplacedLine& line) {
            if (line.range.begin >= functionsEnd && line.range.begin < start.begin) start = line.range;
            return line.range.begin >= functionsEnd && line.range.begin < statements.front()->range.begin;
        });
        diagnostics_.report(Code::MissingMainPart, start, heading)
            .fix(start.atBegin(), fmt::format("{}\n", heading));
        end = start.atBegin();
    }
    const Token main{.range = end};
    mainPart(&main, end, {locals, block(end, statements)});
}

} // namespace floorc::syntax
