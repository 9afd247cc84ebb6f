// A libFuzzer target for the language FLOORC_LANGUAGE: any bytes go through decoding, parsing and checking,
// and a program that is accepted must lower to three-address code that the verifier accepts.
#include "diag/render.h"
#include "languages/language.h"
#include "lower/lower.h"
#include "sema/check.h"
#include "tac/verifier.h"

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <random>

namespace {

/// The runs of letters and digits.
std::vector<std::string_view> wordsOf(std::string_view text) {
    const auto isInWord = [](unsigned char c) { return std::isalnum(c) || c == '_' || c >= 0x80; };
    std::vector<std::string_view> words;
    for (const char* next = text.begin(); (next = std::find_if(next, text.end(), isInWord)) != text.end();)
        next = words.emplace_back(next, std::find_if_not(next, text.end(), isInWord)).end();
    return words;
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* bytes, std::size_t size, std::size_t maxSize);

/// Changed bytes seldom get past the parser. One word put in another's place often does, and tries the
/// checker.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* bytes, std::size_t size, std::size_t maxSize,
                                               unsigned seed) {
    std::minstd_rand random(seed);
    const std::string text(bytes, bytes + size);
    const std::vector<std::string_view> words = wordsOf(text);
    if (words.empty() || random() % 3 == 0) return LLVMFuzzerMutate(bytes, size, maxSize);
    const std::string_view old = words[random() % words.size()];
    std::string changed = text;
    changed.replace(old.data() - text.data(), old.size(), words[random() % words.size()]);
    return changed.copy(reinterpret_cast<char*>(bytes), maxSize);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    using namespace floorc;
    const languages::Language& language = *languages::withId(FLOORC_LANGUAGE);
    Sources sources;
    diag::Engine diagnostics(sources);
    ast::Program program(sources, language.traits);
    if (const SourceFile* file = languages::load(
            language, "input", {reinterpret_cast<const char*>(bytes), size}, sources, diagnostics)) {
        languages::parse(language, *file, program, diagnostics);
        sema::check(program, diagnostics);
    }
    diag::render(diagnostics);
    if (diagnostics.hasErrors()) return 0;
    tac::Module module = lower::lower(program);
    tac::verify(module, "lower");
    lower::makePlain(module);
    tac::verify(module, "make plain");
    return 0;
}
// NOLINTEND(readability-identifier-naming)
