// A libFuzzer target for the language FLOORC_LANGUAGE: any bytes go through decoding, parsing and checking,
// and a program that is accepted must lower to three-address code that the verifier accepts.
#include "diag/render.h"
#include "languages/language.h"
#include "pipeline/pipeline.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <random>
#include <utility>

namespace {

/// The runs of characters that pass a test.
std::vector<std::string_view> runsOf(std::string_view text, bool (*belongs)(unsigned char)) {
    std::vector<std::string_view> runs;
    for (auto next = text.begin(); (next = std::find_if(next, text.end(), belongs)) != text.end();) {
        const auto end = std::find_if_not(next, text.end(), belongs);
        runs.emplace_back(std::exchange(next, end), end);
    }
    return runs;
}

bool isInWord(unsigned char c) {
    return std::isalnum(c) || c == '_' || c >= 0x80;
}

bool isInStatement(unsigned char c) {
    return c != ';' && c != '{' && c != '}' && c != '\n';
}

bool isInOperator(unsigned char c) {
    return std::string_view("+-*/%<>=!&|").find(static_cast<char>(c)) != std::string_view::npos;
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* bytes, std::size_t size, std::size_t maxSize);

/// Changed bytes seldom get past the parser. A word, a statement or an operator put in another's place often
/// does, and tries the checker.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* bytes, std::size_t size, std::size_t maxSize,
                                               unsigned seed) {
    constexpr std::array kinds{isInWord, isInWord, isInStatement, isInOperator};
    std::minstd_rand random(seed);
    const std::string text(bytes, bytes + size);
    const std::vector<std::string_view> runs = runsOf(text, kinds[random() % kinds.size()]);
    if (runs.empty() || random() % 4 == 0) return LLVMFuzzerMutate(bytes, size, maxSize);
    const std::string_view old = runs[random() % runs.size()];
    std::string changed = text;
    changed.replace(old.data() - text.data(), old.size(), runs[random() % runs.size()]);
    return changed.copy(reinterpret_cast<char*>(bytes), maxSize);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    using namespace floorc;
    const pipeline::Unit unit{"input", {bytes, bytes + size}};
    const auto result = pipeline::compile({&unit, 1}, {.goal = pipeline::Goal::Ssa,
                                                       .language = languages::withId(FLOORC_LANGUAGE),
                                                       .level = opt::Level::O0,
                                                       .verifies = true});
    diag::render(result->diagnostics);
    diag::renderJson(result->diagnostics);
    return 0;
}
// NOLINTEND(readability-identifier-naming)
