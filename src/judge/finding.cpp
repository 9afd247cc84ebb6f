#include "judge/finding.h"

#include "judge/values.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge {
namespace {

using Outcome = Compilation::Outcome;
using generator::Feature;

constexpr int longestRemark = 3;

/// A message without its numbers, which differ between two programs that meet the same bug.
std::string withoutNumbers(std::string text) {
    std::erase_if(text, [](char c) { return c >= '0' && c <= '9'; });
    return text;
}

Finding unsure(Layer layer, std::string why) {
    return {.layer = layer, .symptom = Symptom::Unsure, .complaint = std::move(why)};
}

Finding compilerFailure(Layer layer, Symptom symptom, const Compilation& compilation, std::string expected) {
    return {.layer = layer,
            .symptom = symptom,
            .expected = std::move(expected),
            .got = compilation.account,
            .complaint = compilation.messages,
            .signature = symptom == Symptom::Crashes ? compilation.crashPlace : ""};
}

Symptom symptomOf(Outcome outcome) {
    switch (outcome) {
    case Outcome::Accepted: return Symptom::None;
    case Outcome::Refused: return Symptom::Refuses;
    case Outcome::Crashed: return Symptom::Crashes;
    case Outcome::Hung: return Symptom::Hangs;
    case Outcome::Flooded: return Symptom::Floods;
    case Outcome::Unsure: break;
    }
    return Symptom::Unsure;
}

/// Any way of saying no will do, even a traceback, and even after the files have been written.
Finding assessRefusal(const Attempt& attempt, const Expectations& expectations) {
    const Compilation& compilation = attempt.compilation;
    const Reference& reference = attempt.answers.under({});
    const std::string expected = fmt::format("An error such as floorc's, on {}", reference.why);
    const Symptom symptom = symptomOf(compilation.outcome);
    if (symptom == Symptom::Hangs || symptom == Symptom::Floods)
        return compilerFailure(Layer::FrontEnd, symptom, compilation, expected);
    if (symptom != Symptom::None || compilation.alsoComplained) return {.readings = expectations.readings};
    if (expectations.isOnlyParser && reference.standing == Reference::Standing::SemanticError)
        return unsure(Layer::FrontEnd,
                      "The compiler is only a parser so far, and this mistake needs a symbol table.");

    Finding finding = compilerFailure(Layer::FrontEnd, Symptom::AcceptsWrongProgram, compilation, expected);
    finding.got = "No error.";
    // What a compiler prints at length on accepting a program is its tables, which say nothing here.
    if (std::ranges::count(finding.complaint, '\n') > longestRemark) finding.complaint.clear();
    finding.signature = reference.kind;
    return finding;
}

Finding assessFrontEnd(const Attempt& attempt, const Expectations& expectations) {
    const Symptom symptom = symptomOf(attempt.compilation.outcome);
    if (symptom == Symptom::Unsure) return unsure(Layer::FrontEnd, attempt.compilation.account);
    if (attempt.answers.isWrong()) return assessRefusal(attempt, expectations);
    if (symptom == Symptom::None) return {.readings = expectations.readings};
    return compilerFailure(Layer::FrontEnd, symptom, attempt.compilation, "The program is accepted.");
}

Symptom symptomOf(Execution::Ending ending) {
    switch (ending) {
    case Execution::Ending::Finished: return Symptom::PrintsWrongValues;
    case Execution::Ending::DoesNotBuild: return Symptom::DoesNotBuild;
    case Execution::Ending::Fails: return Symptom::Fails;
    case Execution::Ending::DoesNotEnd: return Symptom::DoesNotEnd;
    case Execution::Ending::Unsure: break;
    }
    return Symptom::Unsure;
}

const std::string& rightOutput(const Attempt& attempt, Layer layer, const Reading& reading) {
    return attempt.answers.under(layer == Layer::Quads ? readingOfQuads(reading) : reading).output;
}

Finding assessProduct(const Attempt& attempt, const Product& product, const Readings& readings) {
    const Execution& execution = product.execution;
    if (execution.ending == Execution::Ending::Unsure) {
        if (!execution.place) return unsure(product.layer, execution.complaint);
        return unsure(product.layer, fmt::format("{} (line {}: {})", execution.complaint,
                                                 execution.place->line, execution.place->text));
    }

    Finding finding{.layer = product.layer};
    bool isUnclear = false;
    for (const Reading& reading : readings) {
        if (execution.ending != Execution::Ending::Finished) break;
        const Likeness likeness =
            compareValues(attempt.program, rightOutput(attempt, product.layer, reading), execution);
        if (likeness == Likeness::Same) finding.readings.push_back(reading);
        isUnclear = isUnclear || likeness == Likeness::Unclear;
    }
    if (!finding.readings.empty()) return finding;
    if (isUnclear)
        return unsure(product.layer, "The values could not be told apart from the digits in the prompts.");

    finding.symptom = symptomOf(execution.ending);
    finding.expected = rightOutput(attempt, product.layer, readings.front());
    finding.got = printedValues(attempt.program, execution);
    finding.complaint = execution.complaint;
    if (finding.symptom == Symptom::DoesNotBuild) finding.signature = withoutNumbers(execution.complaint);
    return finding;
}

/// The course asks for C, beside the quads, only from programs that have no subprograms.
bool isExtraC(const Attempt& attempt, Layer layer) {
    const generator::Features& features = attempt.answers.features();
    return layer == Layer::C && attempt.compilation.quads &&
           (features.has(Feature::Function) || features.has(Feature::Procedure));
}

/// The quads are whole, so the compiler got as far as its back end.
bool crashedAfterQuads(const Attempt& attempt) {
    const Compilation& made = attempt.compilation;
    return made.outcome == Outcome::Accepted && !attempt.answers.isWrong() && !made.crashPlace.empty() &&
           !made.assembly && !made.executable;
}

std::optional<Finding> assessLayer(const Attempt& attempt, Layer layer, const Expectations& expectations) {
    if (layer == Layer::FrontEnd) return assessFrontEnd(attempt, expectations);
    if (layer == Layer::Assembly && crashedAfterQuads(attempt))
        return compilerFailure(layer, Symptom::Crashes, attempt.compilation, "The compiler finishes.");
    const Product* product = attempt.productIn(layer);
    if (!product || isExtraC(attempt, layer)) return std::nullopt;
    return assessProduct(attempt, *product, expectations.readings);
}

} // namespace

std::optional<Finding> assess(const Attempt& attempt, Layer layer, const Expectations& expectations) {
    std::optional<Finding> finding = assessLayer(attempt, layer, expectations);
    const Reference* open = attempt.answers.firstOpen(expectations.readings);
    if (!finding || !open) return finding;
    // A program that floorc cannot run to its end has no answer, even by floorc's own rulings.
    if (layer != Layer::FrontEnd && open->steps == 0)
        return unsure(layer, fmt::format("The program has no right answer: {}.", open->why));
    if (finding->isFailure())
        return unsure(layer,
                      fmt::format("The compiler differs from floorc, but may be right: {}.", open->why));
    // A result that might have been anything says nothing of how the handout was read.
    finding->readings = expectations.readings;
    return finding;
}

} // namespace floorc::judge
