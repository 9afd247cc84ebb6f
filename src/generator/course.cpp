// A course program is made, then run, and the statements that go beyond what a handout settles are left out:
// those with a value outside ±32767, a division that rounds a negative quotient, or too many steps.
#include "generator/course.h"

#include "base/internal_error.h"
#include "generator/course/maker.h"
#include "generator/repair.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::generator {
namespace {

/// Leaves statements out, in such a way that the program stays valid and gains no feature.
class Pruner {
public:
    Pruner(Program& program, course::StandIns standIns) : program_(program), standIns_(std::move(standIns)) {}

    void leaveOut(Stmt& stmt) {
        if (!stmt.isEssential) stmt.action = Action::Dropped;
    }

    /// An arm goes with its whole statement. A first value or a last result becomes a constant.
    void mend(Stmt& faulty) {
        for (Stmt& stmt : program_.stmtNodes)
            if (faulty.action == Action::Arm && std::ranges::count(stmt.body, &faulty) != 0)
                return leaveOut(stmt);
        if (!faulty.isEssential) return leaveOut(faulty);
        Expr*& value = faulty.exprs[0]->op == Op::Assign ? faulty.exprs[0]->operands[1] : faulty.exprs[0];
        value = &program_.exprNodes.emplace_back(Expr{.type = integerType, .integer = 1});
    }

    void sweep() {
        for (Function& function : program_.functionNodes) sweep(function.body, false);
    }

private:
    /// No body is left empty, and no else part is left with only an `if`.
    void sweep(Body& body, bool isElse) {
        const auto isDropped = [](const Stmt* stmt) { return stmt->action == Action::Dropped; };
        Body kept = body;
        std::erase_if(kept, [&](const Stmt* stmt) {
            return isDropped(stmt) || stmt->action == Action::Declare || stmt->action == Action::Label;
        });
        const auto dropped = std::ranges::find_if(body, isDropped);
        if (dropped != body.end() &&
            (kept.empty() || (isElse && kept.size() == 1 && kept[0]->action == Action::If)))
            **dropped = *standIns_.at(*dropped);
        std::erase_if(body, isDropped);
        for (Stmt* stmt : body) {
            sweep(stmt->body, false);
            sweep(stmt->otherwise, stmt->action == Action::If);
        }
    }

    Program& program_;
    course::StandIns standIns_;
};

Rules rulesFor(const CourseRequest& request, bool includesBound) {
    return {.dialect = *request.dialect,
            .maxSteps = std::max<std::int64_t>(600, request.size * 15),
            .isPlain = true,
            .includesBound = includesBound};
}

/// Null if no statement reads.
Stmt* lastRead(const Program& program) {
    Stmt* last = nullptr;
    for (const Function& function : program.functionNodes)
        forEachStmt(function.body, [&](Stmt& stmt) {
            for (const Expr* expr : stmt.exprs)
                forEachExpr(*expr, [&](const Expr& part) { last = part.op == Op::Read ? &stmt : last; });
        });
    return last;
}

/// Null if the program runs to its end on one and the same input, whether or not a counted loop includes its
/// bound.
Stmt* statementToBlame(const Program& program, const CourseRequest& request) {
    const Outcome exclusive = evaluate(program, rulesFor(request, false));
    if (exclusive.fault) return exclusive.fault->stmt;
    if (!request.dialect->has(LoopForm::Count)) return nullptr;
    const Outcome inclusive = evaluate(program, rulesFor(request, true));
    if (inclusive.fault) return inclusive.fault->stmt;
    return inclusive.input == exclusive.input ? nullptr : lastRead(program);
}

void settle(Program& program, Pruner& pruner, const CourseRequest& request) {
    for (std::size_t roundsLeft = 2 * program.stmtNodes.size(); roundsLeft > 0; --roundsLeft) {
        pruner.sweep();
        Stmt* faulty = statementToBlame(program, request);
        if (!faulty) return;
        pruner.mend(*faulty);
    }
    internalError("a course program cannot be repaired");
}

/// Puts a comment before a few of the lines.
std::string withComments(const std::string& source, const Dialect& dialect, Random& random) {
    std::string text;
    for (std::size_t start = 0; start < source.size();) {
        const std::string line = source.substr(start, source.find('\n', start) + 1 - start);
        if (line != "\n" && random.chance(4))
            text += fmt::format(
                "{}{} {} {}\n", line.substr(0, line.find_first_not_of(' ')), dialect.commentStart,
                random.among({"the next step", "check this", "part 2", "a note"}), dialect.commentEnd);
        text += line;
        start += line.size();
    }
    return text;
}

void addCurlyFeatures(const Dialect& dialect, Features& features) {
    using enum Feature;
    features.add({Boolean, String, Increment, Array});
    if (dialect.isCppLike)
        features.add({For, Break, Continue, Goto, GlobalRead, GlobalWrite, Character, Real,
                      CompoundAssignment, Overload});
    if (dialect.arrays == Arrays::References) features.add(ForEach);
    // A method that overrides another repeats its name.
    if (dialect.classes == Classes::Virtual) features.add(RepeatedSubprogramName);
    if (dialect.classes != Classes::None) features.add({Object, Method, Inheritance});
    // Latte♭'s handout has braces round every body.
    if (dialect.arrays == Arrays::Values) features.remove(ElseIf);
}

} // namespace

Features courseFeatures(const Dialect& dialect) {
    using enum Feature;
    Features features{Copy,
                      PrintExpression,
                      Add,
                      Subtract,
                      Multiply,
                      Divide,
                      OperatorChain,
                      Parentheses,
                      NegativeLiteral,
                      MinusSign,
                      SignedSum,
                      SignedFactor,
                      If,
                      Else,
                      ElseIf,
                      Equal,
                      NotEqual,
                      Less,
                      LessOrEqual,
                      Greater,
                      GreaterOrEqual,
                      ComparedExpression,
                      And,
                      Or,
                      Not,
                      While,
                      NestedStatements,
                      Function,
                      ValueParameter,
                      SeveralParameters,
                      ExpressionArgument,
                      AssignedParameter,
                      Local,
                      EarlyReturn,
                      CallInExpression,
                      SiblingCall,
                      HiddenName,
                      Recursion,
                      CallAsArgument,
                      Comment};
    const auto addIf = [&](bool isOffered, const Features& more) {
        if (isOffered) features.add(more);
    };
    addIf(dialect.hasRemainder, {Remainder});
    addIf(dialect.hasInput, {Input});
    addIf(dialect.groupsConditions, {GroupedCondition});
    addIf(dialect.hasProcedures, {Procedure});
    addIf(dialect.references != References::None, {Reference, ReferencePassedOn});
    addIf(dialect.hasCopyInOut, {CopyInOut});
    addIf(dialect.hasSwitchCase, {SwitchCase});
    addIf(dialect.has(LoopForm::RepeatCases) || dialect.has(LoopForm::RepeatDefault), {ForCase});
    addIf(dialect.has(LoopForm::InCase), {InCase});
    addIf(dialect.hasCountedCases, {WhileCase, UntilCase});
    addIf(dialect.hasDoubleWhile, {DoubleWhile});
    addIf(dialect.has(LoopForm::DoWhile) || dialect.has(LoopForm::RepeatUntil), {Repeat});
    addIf(dialect.has(LoopForm::LoopAndExit), {LoopAndExit});
    addIf(dialect.has(LoopForm::Count), {For, ForStep, ForDown});
    addIf(dialect.isPascalLike, {PlusSign, NestedSubprogram, OuterVariable, RepeatedSubprogramName});
    addIf(dialect.isPascalLike && dialect.outline != Outline::MainFunctions, {GlobalRead, GlobalWrite});
    if (!dialect.isPascalLike) addCurlyFeatures(dialect, features);
    return features;
}

TestProgram generateForCourse(const CourseRequest& request) {
    Random random(request.seed);
    Program program;
    program.layout = request.edition == Edition::Of2021 ? Layout::PlainOf2021 : Layout::Plain;
    Pruner pruner(program, course::Maker(program, request, random).makeProgram());
    settle(program, pruner, request);
    dropUnused(program);

    Body statements;
    for (const Function& function : program.functionNodes)
        forEachStmt(function.body, [&](Stmt& stmt) { statements.push_back(&stmt); });
    if (!request.without.empty()) {
        for (const Span& span : request.without)
            for (std::uint64_t i = span.first; i <= span.last && i < statements.size(); ++i)
                pruner.leaveOut(*statements[i]);
        settle(program, pruner, request);
        dropUnused(program);
    }

    TestProgram test{request.dialect->print(program), statements.size()};
    if (request.features.has(Feature::Comment))
        test.source = withComments(test.source, *request.dialect, random);
    const Outcome outcome = evaluate(program, rulesFor(request, false));
    test.wide = test.narrow = {outcome.input, outcome.output, std::nullopt};
    return test;
}

} // namespace floorc::generator
