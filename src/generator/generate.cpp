#include "generator/generate.h"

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
    return {outcome.output, outcome.fault ? std::optional(outcome.fault->stmt->line) : std::nullopt};
}

} // namespace

TestProgram generate(const Request& request) {
    const Dialect& dialect = *request.dialect;
    const std::int64_t maxSteps = std::max<std::int64_t>(request.size * 60, 4000);
    std::vector<Rules> ruleSets{{dialect, 32, request.isCpp, maxSteps}};
    if (dialect.isWordWide) ruleSets.push_back({dialect, 64, request.isCpp, maxSteps});

    Random random(request.seed);
    Program program;
    Maker(program, request, random).makeProgram(maxSteps);
    repair(program, ruleSets, request.mayFail ? &random : nullptr);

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
