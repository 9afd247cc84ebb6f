#include "judge/generated.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace floorc::judge {
namespace {

using generator::Features;

constexpr std::string_view namePrefix = "generated-";
/// The first programs are the shortest, as a bug that they show is the quickest to shrink.
constexpr std::int64_t firstSize = 20;
constexpr std::int64_t largestSize = 60;
constexpr int triesForEach = 10;

struct Pool {
    Layer layer;
    Features features;
};

/// A bug in the back end must not keep the quads from being tested, so those two each have a pool, and take
/// turns.
std::vector<Pool> poolsFrom(const Ledger& ledger) {
    std::vector<Pool> pools;
    for (const Layer layer : {Layer::Quads, Layer::Assembly, Layer::Executable})
        if (const auto sound = ledger.soundIn(layer)) pools.push_back({layer, *sound});
    for (const Layer layer : {Layer::C, Layer::FrontEnd})
        if (const auto sound = ledger.soundIn(layer); sound && pools.empty())
            pools.push_back({layer, *sound});
    return pools;
}

/// The generator's programs are meant to be plain, but floorc has the last word, under the compiler's
/// readings.
std::optional<Program> generateOne(const Series& series, const Pool& pool, const Ledger& ledger, int number) {
    const auto dialect =
        std::ranges::find(generator::dialects(), series.language.id, &generator::Dialect::id);
    for (int tries = 0; tries < triesForEach; tries++) {
        const generator::TestProgram made = generator::generateForCourse(
            {.dialect = &*dialect,
             .seed = series.seed * 1'000'003 + static_cast<std::uint64_t>(number) * triesForEach + tries,
             .size = std::min(firstSize + number, largestSize),
             .features = pool.features,
             .edition = series.edition});
        Program program{&series.language, made.source, made.narrow.input};
        const Answers answers(program);
        if (!answers.isWrong() && !answers.firstOpen(ledger.readingsIn(pool.layer)) &&
            pool.features.includes(answers.features()))
            return program;
    }
    return std::nullopt;
}

} // namespace

std::vector<Rung> generateTests(const Series& series, const Ledger& ledger, int first, int last) {
    const std::vector<Pool> pools = poolsFrom(ledger);
    std::vector<Rung> tests;
    for (int number = first; number <= last && !pools.empty(); number++) {
        const Pool& pool = pools[static_cast<std::size_t>(number) % pools.size()];
        if (std::optional<Program> program = generateOne(series, pool, ledger, number))
            tests.push_back({.name = fmt::format("{}{}", namePrefix, number),
                             .title = "a mixture of forms that work alone",
                             .program = std::move(*program)});
    }
    return tests;
}

std::optional<int> generatedNumber(std::string_view name) {
    if (!name.starts_with(namePrefix)) return std::nullopt;
    name.remove_prefix(namePrefix.size());
    int number = 0;
    const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
    if (error != std::errc() || end != name.data() + name.size() || number < 1) return std::nullopt;
    return number;
}

} // namespace floorc::judge
