#include "judge/reference/analyse.h"

#include "pipeline/stages.h"

#include <algorithm>

namespace floorc::judge {

pipeline::Options optionsFor(pipeline::Goal goal, const Reading& reading) {
    const pipeline::Target& target =
        *std::ranges::find(pipeline::targets, riscv::Target::Rv32, &pipeline::Target::machine);
    return {.goal = goal,
            .target = &target,
            .settings = {.wordBits = target.wordBits(),
                         .target = target.name,
                         .forBound = reading.forBound,
                         .division = reading.division,
                         .repeatUntil = reading.repeatUntil},
            .level = opt::Level::O0};
}

// `pipeline::compile` would also print the code, and try a wrong program in the other years' languages.
std::unique_ptr<pipeline::Result> analyse(const Program& program, const pipeline::Options& options,
                                          const pipeline::Observer& observer) {
    const pipeline::Unit unit{"test", program.source};
    auto result = std::make_unique<pipeline::Result>(*program.language, options.diagnostics);
    pipeline::runStages({&unit, 1}, options, observer, *result);
    return result;
}

} // namespace floorc::judge
