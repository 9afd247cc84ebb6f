#include "judge/pair.h"

#include "judge/fault.h"
#include "judge/quads/run.h"
#include "system/failure.h"

#include <fmt/format.h>

namespace floorc::judge {
namespace {

Compilation compilationOf(std::span<const MadeFile> files) {
    Compilation made{.outcome = Compilation::Outcome::Accepted};
    for (const MadeFile& file : files) {
        std::optional<std::string>* kind = nullptr;
        if (findQuads(file.text) != QuadsFound::None || file.name.ends_with(".int"))
            kind = &made.quads;
        else if (file.name.ends_with(".c"))
            kind = &made.c;
        else if (architectureOf(file.text))
            kind = &made.assembly;
        else
            throw system::Failure(
                fmt::format("'{}' holds no quads, RISC-V or MIPS assembly, or C", file.name));
        if (*kind) throw system::Failure(fmt::format("'{}' is the second file of its kind", file.name));
        *kind = file.text;
    }
    return made;
}

} // namespace

Report judgePair(const Rung& source, std::span<const MadeFile> files, const Readings& readings,
                 const Machines& machines) {
    const Attempt attempt = runProducts(source.program, compilationOf(files), machines);
    if (attempt.answers.isWrong())
        throw system::Failure(fmt::format("the source has an error, on {}", attempt.answers.under({}).why));

    Report report{.language = std::string(source.program.language->traits.name), .stages = {{"Your files"}}};
    for (const Product& product : attempt.products) {
        const std::optional<Finding> finding = assess(attempt, product.layer, {readings});
        if (!finding) continue;
        TestResult result{.name = std::string(nameOf(product.layer)), .title = source.name};
        if (finding->isFailure()) {
            result.verdict = TestResult::Verdict::Failed;
            result.faults.push_back(report.faults.size());
            report.faults.push_back(describeFault(source, attempt, *finding, readings.front()));
            report.faults.back().stage = report.stages.back().title;
        } else if (finding->symptom == Symptom::Unsure) {
            result.verdict = TestResult::Verdict::Unsure;
            result.doubts.push_back(finding->complaint);
        } else if (&product == &attempt.products.back()) {
            report.notes = describeSettled(readings, finding->readings);
        }

        report.stages.back().tests.push_back(std::move(result));
    }
    for (const Product& product : attempt.products)
        report.notes.insert(report.notes.end(), product.execution.notes.begin(),
                            product.execution.notes.end());
    return report;
}

} // namespace floorc::judge
