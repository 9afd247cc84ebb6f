// An attempt is what a compiler made of one program, and what each of its products did when it was run. It
// holds facts only: finding.h says what they amount to.
#pragma once

#include "judge/answers.h"
#include "judge/report/report.h"
#include "judge/simulator/simulators.h"
#include "judge/student/compiler.h"

namespace floorc::judge {

/// Each layer is made from those before it, or beside them.
constexpr Layer allLayers[] = {Layer::FrontEnd, Layer::Quads, Layer::Assembly, Layer::C, Layer::Executable};

struct Product {
    Layer layer;
    /// Empty for an executable.
    std::string listing;
    Execution execution;
};

struct Attempt {
    Program program;
    Answers answers;
    Compilation compilation;
    std::vector<Product> products{};

    const Product* productIn(Layer layer) const;
};

/// What runs the products.
struct Machines {
    Simulators& simulators;
    /// For C and for an executable.
    double seconds;
};

/// Runs what was made from a valid program. Given a layer, it runs only that and the quads that it comes
/// from.
Attempt runProducts(Program program, Compilation compilation, const Machines& machines,
                    std::optional<Layer> only = std::nullopt);

/// A quad does not say how its division rounds, so it is run as rounding down, whatever the compiler's
/// reading.
constexpr Reading readingOfQuads(Reading reading) {
    reading.division = ast::Division::Floor;
    return reading;
}

/// Far more quads than a right listing of the program can run.
std::int64_t quadLimit(const Answers& answers);

} // namespace floorc::judge
