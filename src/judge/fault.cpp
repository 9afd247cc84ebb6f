#include "judge/fault.h"

#include "judge/quads/run.h"
#include "system/paths.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace floorc::judge {
namespace {

std::string_view whatRan(Layer layer) {
    switch (layer) {
    case Layer::FrontEnd:
    case Layer::Quads: return "the quads";
    case Layer::Assembly: return "the assembly";
    case Layer::C: return "the C";
    case Layer::Executable: break;
    }
    return "the executable";
}

std::string whatGoesWrong(const Attempt& attempt, const Finding& finding) {
    const std::string_view product = whatRan(finding.layer);
    const std::string_view kind = attempt.answers.isWrong() ? "wrong" : "valid";
    switch (finding.symptom) {
    case Symptom::Refuses: return "The compiler refuses a valid program.";
    case Symptom::AcceptsWrongProgram: return "The compiler accepts a wrong program.";
    case Symptom::Crashes:
        return finding.layer == Layer::FrontEnd ? "The compiler crashes on a valid program."
                                                : "The compiler crashes after it has written the quads.";
    case Symptom::Hangs: return fmt::format("The compiler does not finish on a {} program.", kind);
    case Symptom::Floods: return fmt::format("The compiler goes past a limit on a {} program.", kind);
    case Symptom::DoesNotBuild:
        return finding.layer == Layer::C ? "The C does not compile." : "The assembly does not assemble.";
    case Symptom::Fails: return fmt::format("Running {} ends in an error.", product);
    case Symptom::DoesNotEnd: return fmt::format("Running {} does not end.", product);
    default: return fmt::format("Running {} prints the wrong values.", product);
    }
}

bool hasRightQuads(const Attempt& attempt) {
    const std::optional<Finding> quads = assess(attempt, Layer::Quads, {allReadings()});
    return quads && quads->symptom == Symptom::None;
}

/// These symptoms point to their cause better than the test's subject does.
std::string_view causeOfSymptom(const Finding& finding) {
    switch (finding.symptom) {
    case Symptom::Crashes:
        return "A crash usually follows a look-up that found nothing. Its last lines say where it was.";
    case Symptom::Hangs:
    case Symptom::Floods:
        return "Usually a loop in the scanner or the parser goes round without taking a character or a "
               "token.";
    case Symptom::DoesNotBuild:
        return finding.layer == Layer::C ? "Each variable and temporary needs a declaration, each jump a "
                                           "label, and each operator C's spelling."
                                         : "Look at the line that is named: its instruction, registers or "
                                           "label are not the simulator's.";
    default: return "";
    }
}

std::string causeOf(const Rung& rung, const Attempt& attempt, const Finding& finding) {
    if (const std::string_view cause = causeOfSymptom(finding); !cause.empty()) return std::string(cause);
    if (finding.layer == Layer::C) return "Compare each statement of the C with the quad that it comes from.";

    const std::string& usual = finding.layer == Layer::FrontEnd ? rung.causeInFrontEnd
                               : finding.layer == Layer::Quads  ? rung.causeInQuads
                                                                : rung.causeInAssembly;
    if (!usual.empty()) return usual;
    // The later a course comes to a form, the likelier it is to be the one that matters.
    constexpr std::size_t mostForms = 3;
    std::vector<std::string_view> forms;
    for (const generator::Feature feature : attempt.answers.features().list())
        forms.push_back(meaningOf(feature));
    if (forms.empty()) return "Compare this program with the handout's grammar and rules.";
    return fmt::format(
        "Look at what grows with a program, such as its temporaries and frames, and at how these meet: {}.",
        fmt::join(std::span(forms).last(std::min(forms.size(), mostForms)), "; "));
}

bool needsNoQuotes(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
           std::string_view("+,-./:=@_").find(c) != std::string_view::npos;
}

std::string forShell(const std::string& word) {
    if (!word.empty() && std::ranges::all_of(word, needsNoQuotes)) return word;
    // Windows's cmd knows no single quotes, and no name of a file there has a double one.
    if (system::isWindows() && word.find('"') == std::string::npos) return '"' + word + '"';
    std::string text = "'";
    for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return text + "'";
}

} // namespace

Fault describeFault(const Rung& rung, const Attempt& attempt, const Finding& finding,
                    const Reading& reading) {
    Fault fault{.where = finding.layer,
                .test = rung.name,
                .title = rung.title,
                .summary = whatGoesWrong(attempt, finding),
                .program = attempt.program.source,
                .input = attempt.program.input,
                .expected = finding.expected,
                .got = finding.got,
                .complaint = finding.complaint,
                .cause = causeOf(rung, attempt, finding)};
    if (finding.layer > Layer::Quads && hasRightQuads(attempt)) fault.summary += " The quads are right.";

    const Product* product = attempt.productIn(finding.layer);
    if (!product) return fault;
    fault.listing = product->listing;
    fault.place = product->execution.place;
    if (finding.layer == Layer::Quads && finding.symptom != Symptom::Fails)
        if (auto parting = findParting(attempt.program, readingOfQuads(reading), product->listing,
                                       quadLimit(attempt.answers)))
            fault.place = std::move(parting);
    return fault;
}

std::string asCommandLine(std::span<const std::string> words) {
    std::vector<std::string> written;
    for (const std::string& word : words) written.push_back(forShell(word));
    return fmt::format("{}", fmt::join(written, " "));
}

} // namespace floorc::judge
