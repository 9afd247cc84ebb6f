// A listing is read, translated into the source's module, and run by floorc's interpreter.
#include "judge/quads/run.h"

#include "judge/quads/translation.h"
#include "judge/reference/interpret.h"

#include <algorithm>

namespace floorc::judge {
namespace {

using namespace quads;
using Ending = Execution::Ending;

/// Only a function gives a result, so such a block is not the main program.
bool givesResult(const Listing& listing, const QuadBlock& block) {
    return block.name != "main" && std::ranges::any_of(block.quads, [&](std::size_t index) {
               const Quad& quad = listing.quads[index];
               return quad.op == Operator::Return ||
                      (quad.op == Operator::Assign && quad.fields[2] == block.name);
           });
}

Execution run(Translation translation, const Listing& listing, std::string_view input,
              std::int64_t maxSteps) {
    const Interpreted interpreted = interpret(std::move(translation.module), input, stepsFor(maxSteps));
    Execution execution{
        .text = interpreted.output, .integers = integersIn(interpreted.output), .notes = translation.notes};
    const Site* site = translation.siteAt(interpreted.line);
    const auto end = [&](Ending ending, std::string complaint) {
        execution.ending = ending;
        execution.complaint = std::move(complaint);
        if (site) execution.place = listing.quads[site->quad].place();
    };
    switch (interpreted.ending) {
    case Interpreted::Ending::Finished: break;
    case Interpreted::Ending::RunTimeError:
        end(Ending::Fails, site && !site->complaint.empty() ? site->complaint : interpreted.error);
        break;
    case Interpreted::Ending::StackOverflow:
        end(Ending::DoesNotEnd, "its calls go deeper without end");
        break;
    case Interpreted::Ending::OutOfSteps: end(Ending::DoesNotEnd, "it is in a loop that does not end"); break;
    case Interpreted::Ending::OutputFull: end(Ending::DoesNotEnd, "it prints without end"); break;
    }
    return execution;
}

} // namespace

QuadsFound findQuads(std::string_view text) {
    const Listing listing = readListing(text);
    if (listing.blocks.empty()) return QuadsFound::None;
    const QuadBlock& last = listing.blocks.back();
    const bool isWhole =
        std::ranges::any_of(listing.blocks, &QuadBlock::halts) ||
        (std::ranges::all_of(listing.blocks, &QuadBlock::isClosed) && !givesResult(listing, last));
    return isWhole && (last.isClosed || last.halts) ? QuadsFound::Whole : QuadsFound::Part;
}

Execution runQuads(const Program& program, std::string_view listing, std::int64_t maxSteps) {
    const Listing read = readListing(listing);
    try {
        return run(translate(program, {}, read), read, program.input, maxSteps);
    } catch (const Doubt& doubt) {
        return {.ending = Ending::Unsure, .complaint = doubt.reason, .place = doubt.place};
    }
}

} // namespace floorc::judge
