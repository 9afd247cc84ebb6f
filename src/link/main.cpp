// A step of floorc's own build: compiles runtime/*.flr to optimised three-address code, as text for files.cpp
// to include. Doing it once, here, saves doing it for every program.
//
// usage: compile_runtime FOLDER OUTPUT EDITION...
// An edition such as 32+rars is the word's bits, and the subfolders whose declarations replace those of the
// same name.
#include "diag/render.h"
#include "languages/language.h"
#include "link/tables.h"
#include "lower/lower.h"
#include "opt/optimise.h"
#include "sema/check.h"
#include "tac/printer.h"
#include "tac/routines.h"
#include "tac/verifier.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

namespace floorc::link {
namespace {

namespace fs = std::filesystem;

/// The source's top-level declarations, by name. It relies on the layout: each declares one name, and starts
/// with a letter in the first column, where no other line has one.
class Declarations {
public:
    void addFolder(const fs::path& folder) {
        for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder), {}))
            if (path.extension() == ".flr") addFile(path);
    }

    /// Variables come first, since a function sees only those before it.
    std::string text() const {
        std::string text;
        for (const auto& [name, declaration] : variables_) text += declaration;
        for (const auto& [name, declaration] : functions_) text += declaration;
        return text;
    }

private:
    void addFile(const fs::path& path) {
        std::ifstream file(path);
        std::string* current = nullptr;
        for (std::string line; std::getline(file, line);) {
            if (line[0] >= 'a' && line[0] <= 'z') {
                const std::size_t start = line.find(' ') + 1;
                const std::size_t end = line.find_first_of(" ([;", start);
                current = &(line.at(end) == '(' ? functions_ : variables_)[line.substr(start, end - start)];
                current->clear();
            }
            if (current) *current += line + '\n';
        }
    }

    std::map<std::string, std::string> variables_;
    std::map<std::string, std::string> functions_;
};

/// Of a routine that is written in assembly.
bool neverReturns(std::string_view name) {
    return name == "sysExit" || name == "finish" || name == "sysEndError" || name == "sysFail";
}

/// A prototype leaves nothing in the module unless the runtime itself calls it. These are the routines that
/// only programs call, and that an edition may leave to assembly. RARS's own reading takes no line.
void declareAssemblyRoutines(tac::Module& module) {
    using enum tac::Routine;
    tac::declareRoutine(module, PrintInteger);
    for (const tac::Routine routine : {ReadInteger, ReadWord}) {
        tac::Function& function = module.functions[tac::declareRoutine(module, routine)];
        if (function.isExternal()) function.parameters.clear();
    }
}

tac::Module compile(std::string text, int wordBits) {
    const languages::Language& dialect = languages::runtimeDialect();
    Sources sources;
    diag::Engine diagnostics(sources, {.silencesWarnings = true});
    ast::Program program(sources, dialect.traits, {.wordBits = wordBits, .hasChecks = false});
    languages::parse(dialect, sources.add("runtime", std::move(text)), program, diagnostics);
    sema::check(program, diagnostics);
    if (diagnostics.hasErrors()) throw std::runtime_error(diag::render(diagnostics));

    tac::Module module = lower::lower(program);
    lower::makePlain(module);
    for (tac::Function& function : module.functions) {
        if (!function.isExternal()) function.linkage = tac::Linkage::Exported;
        if (isTable(function)) function.effect = tac::Effect::None;
        if (function.isExternal() && neverReturns(function.name)) function.effect = tac::Effect::Stops;
    }
    // excerpt.cpp expects names that need no quotes.
    for (tac::Global& global : module.globals) std::ranges::replace(global.name, '@', '_');
    // The loops that matter are unrolled by hand, so -O2 would only make every program longer.
    opt::optimise(module, {.level = opt::Level::O1});
    declareAssemblyRoutines(module);
    tac::verify(module, "compiling the runtime");
    return module;
}

std::string entryFor(const fs::path& folder, const std::string& edition) {
    Declarations declarations;
    declarations.addFolder(folder);
    std::istringstream parts(edition);
    std::string bits;
    std::getline(parts, bits, '+');
    for (std::string subfolder; std::getline(parts, subfolder, '+');)
        declarations.addFolder(folder / subfolder);
    const tac::Module module = compile(declarations.text(), std::stoi(bits));
    return fmt::format("{{\"{}\", R\"embedded({})embedded\"sv}},\n", edition,
                       tac::print(module, {.lines = false}));
}

} // namespace
} // namespace floorc::link

int main(int argc, char** argv) {
    try {
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        std::string entries;
        for (std::size_t i = 2; i < arguments.size(); ++i)
            entries += floorc::link::entryFor(arguments[0], arguments[i]);
        if (std::ofstream(arguments.at(1)) << entries << std::flush) return 0;
        std::fputs("compile_runtime: cannot write the output\n", stderr);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "compile_runtime: %s\n", error.what());
    }
    return 1;
}
