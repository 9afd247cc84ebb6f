#include "judge/attempt.h"

#include "judge/quads/run.h"
#include "judge/student/native.h"

#include <algorithm>

namespace floorc::judge {
namespace {

/// A student's code may take dozens of instructions for one quad. Strings, reals and the heap also need a
/// runtime, which the simulator runs too.
std::int64_t instructionLimit(const Attempt& attempt) {
    const std::int64_t steps = attempt.answers.mostSteps();
    return attempt.program.language->hasOnlyIntegers ? 100 * steps + 30'000 : 1000 * steps + 1'000'000;
}

} // namespace

const Product* Attempt::productIn(Layer layer) const {
    const auto product = std::ranges::find(products, layer, &Product::layer);
    return product == products.end() ? nullptr : &*product;
}

std::int64_t quadLimit(const Answers& answers) {
    return 100 * answers.mostSteps() + 10'000;
}

Attempt runProducts(Program program, Compilation compilation, const Machines& machines,
                    std::optional<Layer> only) {
    Answers answers(program);
    Attempt attempt{std::move(program), std::move(answers), std::move(compilation)};
    const Compilation& made = attempt.compilation;
    if (made.outcome != Compilation::Outcome::Accepted || attempt.answers.isWrong() ||
        only == Layer::FrontEnd)
        return attempt;

    const std::string& input = attempt.program.input;
    const auto wants = [&](Layer layer) { return !only || only == layer; };
    std::vector<Product>& products = attempt.products;
    if (made.quads)
        products.push_back(
            {Layer::Quads, *made.quads, runQuads(attempt.program, *made.quads, quadLimit(attempt.answers))});
    if (made.assembly && wants(Layer::Assembly))
        products.push_back({Layer::Assembly, *made.assembly,
                            machines.simulators.run(*made.assembly, input, instructionLimit(attempt))});
    if (made.c && wants(Layer::C))
        products.push_back({Layer::C, *made.c, runC(*made.c, input, machines.seconds)});
    if (made.executable && wants(Layer::Executable))
        products.push_back({Layer::Executable, "", runExecutable(made, input, machines.seconds)});

    // The folder need not wait for the rest of the stage.
    attempt.compilation.folder.reset();
    return attempt;
}

} // namespace floorc::judge
