#include "tools/floorc/reporter.h"

#include "diag/render.h"
#include "system/failure.h"
#include "system/terminal.h"
#include "tac/printer.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::tools {
namespace {

using pipeline::Stage;
using system::say;

diag::Colour colourOfMessages() {
    return system::takesColour(system::Stream::Error) ? diag::Colour::On : diag::Colour::Off;
}

/// The name by which the user asked to dump a pass. Empty if they did not.
std::string_view dumpHeading(const std::vector<std::string>& asked, std::string_view name) {
    const std::vector<opt::PassInfo> passes = opt::passes();
    const std::string_view alias = std::ranges::find(passes, name, &opt::PassInfo::name)->alias;
    for (const std::string& typed : asked)
        if (typed == name || typed == alias) return typed;
    return std::ranges::count(asked, std::string_view("all")) > 0 ? name : std::string_view();
}

} // namespace

pipeline::Observer Reporter::observer() {
    pipeline::Observer observer{.afterStage = std::bind_front(&Reporter::afterStage, this)};
    if (options_.timesPasses || !options_.dumpedPasses.empty())
        observer.afterPass = std::bind_front(&Reporter::afterPass, this);
    return observer;
}

void Reporter::afterStage(const pipeline::Result& result, double seconds) {
    // The optimiser's time is listed pass by pass, and adding the start-up code counts as the back end's.
    if (result.stage != Stage::Optimise)
        charge(pipeline::nameOf(result.stage == Stage::StartUp ? Stage::BackEnd : result.stage), seconds);
    // Warnings come before whatever the later stages print. Errors wait, since the pipeline may yet find that
    // the program is right in another language.
    if (result.stage == Stage::Check && !result.hasErrors()) showMessagesOnce(result);
}

void Reporter::afterPass(std::string_view pass, const tac::Module& module, double seconds) {
    charge(fmt::format("pass {}", pass), seconds);
    if (const std::string_view heading = dumpHeading(options_.dumpedPasses, pass); !heading.empty())
        say(fmt::format("# after {}\n{}\n", heading, tac::print(module)));
}

void Reporter::conclude(const pipeline::Result& result) {
    showMessagesOnce(result);
    if (!result.sizeError.empty()) messages_(result.sizeError);
    start_ = Clock::now();
}

void Reporter::showMessagesOnce(const pipeline::Result& result) {
    if (hasShownMessages_) return;
    hasShownMessages_ = true;
    if (options_.wantsJson) return messages_(diag::renderJson(result.diagnostics));
    if (!result.fallBackNote.empty()) system::report("note", result.fallBackNote);
    messages_(diag::render(result.diagnostics, colourOfMessages()));
    if (!result.languageHint.empty()) system::report("note", result.languageHint);
}

void Reporter::afterTool(std::string_view name) {
    charge(name, std::chrono::duration<double>(Clock::now() - start_).count());
    start_ = Clock::now();
}

void Reporter::charge(std::string_view name, double seconds) {
    const auto found = std::ranges::find_if(times_, [&](const auto& time) { return time.first == name; });
    if (found == times_.end())
        times_.emplace_back(name, seconds);
    else
        found->second += seconds;
}

void Reporter::reportTimes() const {
    if (!options_.timesPasses) return;
    double total = 0;
    for (const auto& [name, seconds] : times_) total += seconds;
    for (const auto& [name, seconds] : times_)
        say(fmt::format("{:9.2f} ms {:5.1f}%  {}\n", 1000 * seconds, 100 * seconds / total, name));
    say(fmt::format("{:9.2f} ms         total\n", 1000 * total));
}

} // namespace floorc::tools
