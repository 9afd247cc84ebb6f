#include "generator/generate.h"

#include "base/internal_error.h"
#include "generator/make/maker.h"
#include "generator/repair.h"

#include <algorithm>

namespace floorc::generator {
namespace {

Body allStatements(const Program& program) {
    Body all;
    const auto add = [&](Stmt& stmt) { all.push_back(&stmt); };
    forEachStmt(program.globals, add);
    for (const Function& function : program.functionNodes) forEachStmt(function.body, add);
    return all;
}

Expectation expect(const Program& program, const Rules& rules) {
    const Outcome outcome = evaluate(program, rules);
    if (!outcome.fault) return {outcome.input, outcome.output, std::nullopt};
    if (!outcome.fault->isRunTimeError) internalError("a generated program does not end properly");
    return {outcome.input, outcome.output, lineOf(*outcome.fault->stmt, *outcome.fault->expr)};
}

/// A long run would take the evaluator too long. But its output repeats with the number of rounds, so a short
/// run that ends at the same point of the period prints the same.
TestProgram generateLongRun(const Request& request) {
    constexpr std::int64_t maxSteps = 100000;
    Random random(request.seed);
    Program program;
    Maker(program, request, random).makeLongRun();
    TestProgram test{request.dialect->print(program), allStatements(program).size()};

    const auto after = [&](std::int64_t rounds) {
        program.rounds->integer = std::min(rounds, request.rounds);
        return expect(program, {*request.dialect, 32, false, maxSteps});
    };
    const std::int64_t fewest = longRunPeriod + request.rounds % longRunPeriod;
    test.wide = test.narrow = after(fewest);
    if (test.wide.errorLine || after(fewest + longRunPeriod).output != test.wide.output)
        internalError("a long run's output does not repeat");
    return test;
}

} // namespace

TestProgram generate(const Request& request) {
    if (request.rounds > 0) return generateLongRun(request);
    const Dialect& dialect = *request.dialect;
    const std::int64_t maxSteps = std::max<std::int64_t>(request.size * 60, 4000);
    const auto rulesFor = [&](int bits) {
        return Rules{dialect, bits, request.isCpp, maxSteps, request.isPython, request.roundsDown()};
    };
    std::vector<Rules> ruleSets{rulesFor(32)};
    if (dialect.isWordWide) ruleSets.push_back(rulesFor(64));

    Random random(request.seed);
    Program program;
    Maker(program, request, random).makeProgram(maxSteps);
    // Some programs keep no accidental error, so that they get as far as the one that was made to end them.
    repair(program, ruleSets, request.mayFail && random.chance(60) ? &random : nullptr);

    const Body statements = allStatements(program);
    if (!request.without.empty()) {
        for (const Span& span : request.without)
            for (std::uint64_t i = span.first; i <= span.last && i < statements.size(); ++i)
                drop(program, *statements[i]);
        sweep(program);
        repair(program, ruleSets, nullptr);
        dropUnused(program);
    }

    TestProgram test{dialect.print(program), statements.size()};
    test.narrow = expect(program, ruleSets.front());
    test.wide = dialect.isWordWide ? expect(program, ruleSets.back()) : test.narrow;
    return test;
}

} // namespace floorc::generator
