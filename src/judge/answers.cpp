#include "judge/answers.h"

#include "judge/reference/interpret.h"

#include <algorithm>

namespace floorc::judge {
namespace {

using generator::Feature;

/// One answer to one of the questions that a Reading settles.
struct Choice {
    bool (*isMadeBy)(const Reading& reading);
    std::string_view option;
    std::string_view sentence;
};

constexpr Choice choices[] = {
    {[](const Reading& reading) { return reading.forBound == ast::ForBound::Exclusive; },
     "--for-bound=exclusive", "A counted loop stops before its bound, which is one of two allowed readings."},
    {[](const Reading& reading) { return reading.forBound == ast::ForBound::Inclusive; },
     "--for-bound=inclusive", "A counted loop runs for its bound too, which is one of two allowed readings."},
    {[](const Reading& reading) { return reading.repeatUntil; }, "--repeat-until=true",
     "A repeat-until loop ends when its condition is true, which is one of two allowed readings."},
    {[](const Reading& reading) { return !reading.repeatUntil; }, "--repeat-until=false",
     "A repeat-until loop ends when its condition is false, which is one of two allowed readings."},
    {[](const Reading& reading) { return reading.division == ast::Division::Floor; }, "--division=floor",
     "Division rounds down, which is one of two allowed readings."},
    {[](const Reading& reading) { return reading.division == ast::Division::Truncate; },
     "--division=truncate", "Division rounds toward zero, which is one of two allowed readings."},
};

Reference answerFor(const Program& program, const Reading& reading, std::int64_t maxSteps) {
    Reference reference = consult(program, reading, maxSteps);
    if (reference.standing != Reference::Standing::Open) return reference;
    if (std::optional<tac::Module> module = sourceFormOf(program, reading)) {
        Interpreted run = interpret(std::move(*module), program.input, maxSteps);
        if (run.ending != Interpreted::Ending::Finished) return reference;
        reference.output = std::move(run.output);
        reference.steps = run.steps;
    }
    return reference;
}

} // namespace

Readings allReadings() {
    Readings readings;
    for (const ast::ForBound bound : {ast::ForBound::Exclusive, ast::ForBound::Inclusive})
        for (const ast::Division division : {ast::Division::Floor, ast::Division::Truncate})
            for (const bool until : {true, false}) readings.push_back({bound, division, until});
    return readings;
}

std::vector<std::string> describeSettled(const Readings& atFirst, const Readings& left) {
    std::vector<std::string> sentences;
    for (const Choice& choice : choices)
        if (std::ranges::all_of(left, choice.isMadeBy) && !std::ranges::all_of(atFirst, choice.isMadeBy))
            sentences.emplace_back(choice.sentence);
    return sentences;
}

std::vector<std::string> flagsFor(const Readings& left) {
    std::vector<std::string> options;
    for (const Choice& choice : choices)
        if (std::ranges::all_of(left, choice.isMadeBy)) options.emplace_back(choice.option);
    return options;
}

Answers::Answers(const Program& program, std::int64_t maxSteps)
    : features_(featuresOf(program)), dividesAsPython_(program.language->traits.dividesAsPython) {
    for (const Reading& reading : allReadings())
        if (reading == relevantPartOf(reading))
            answers_.push_back({reading, answerFor(program, reading, maxSteps)});
}

/// Most programs meet none of the questions, and so need only one run.
Reading Answers::relevantPartOf(Reading reading) const {
    const Reading usual;
    const bool divides = features_.has(Feature::Divide) || features_.has(Feature::Remainder);
    if (!features_.has(Feature::For)) reading.forBound = usual.forBound;
    if (!features_.has(Feature::Repeat)) reading.repeatUntil = usual.repeatUntil;
    if (!divides || !dividesAsPython_) reading.division = usual.division;
    return reading;
}

const Reference& Answers::under(const Reading& reading) const {
    return std::ranges::find(answers_, relevantPartOf(reading), &Answer::reading)->reference;
}

bool Answers::isWrong() const {
    const Reference::Standing standing = answers_.front().reference.standing;
    return standing == Reference::Standing::SyntaxError || standing == Reference::Standing::SemanticError;
}

const Reference* Answers::firstOpen(const Readings& readings) const {
    for (const Reading& reading : readings)
        if (under(reading).standing == Reference::Standing::Open) return &under(reading);
    return nullptr;
}

std::int64_t Answers::mostSteps() const {
    std::int64_t most = 0;
    for (const Answer& answer : answers_) most = std::max(most, answer.reference.steps);
    return most;
}

} // namespace floorc::judge
