// Runs a student's assembly on a real simulator: RARS for RISC-V, and MARS or SPIM for MIPS.
#pragma once

#include "judge/execution.h"

#include <memory>
#include <string_view>

namespace floorc::judge {

enum class Architecture : std::uint8_t { RiscV, Mips };

/// The machine that most of a text is assembly for. None if it is not assembly for either.
std::optional<Architecture> architectureOf(std::string_view text);

/// Each simulator is started when it is first needed, serves many programs, and ends with this object.
/// Several threads may use it at once.
class Simulators {
public:
    struct Setup {
        /// Holds the drivers, and their npm packages.
        std::string folder{};
        /// The user's own. If it is empty, the usual places are searched.
        std::string rarsJar{};
        /// The folder of the student's compiler, which is one of those places.
        std::string studentFolder{};
        /// How many copies of a simulator may run at once.
        int copies = 1;
    };

    /// Throws system::Failure if the user named a jar that cannot be run.
    explicit Simulators(Setup setup);
    ~Simulators();

    /// Without a simulator the result is Unsure, and its complaint says what to install. `maxSteps` counts
    /// machine instructions.
    Execution run(std::string_view assembly, std::string_view input, std::int64_t maxSteps);

    /// The names of those that have run something, such as "RARS (@specy/risc-v)".
    std::vector<std::string> used() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace floorc::judge
