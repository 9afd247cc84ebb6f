// A libFuzzer target for the language FLOORC_LANGUAGE: any bytes go through decoding, parsing and checking,
// and a program that is accepted must lower to three-address code that the verifier accepts.
#include "diag/render.h"
#include "languages/language.h"
#include "lower/lower.h"
#include "sema/check.h"
#include "tac/verifier.h"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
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
