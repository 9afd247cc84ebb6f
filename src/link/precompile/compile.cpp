// Compiles one edition of the runtime. Its files are parsed one by one, and their syntax trees are then
// joined into one, in which a later declaration replaces an earlier one of the same name.
#include "diag/render.h"
#include "languages/language.h"
#include "link/precompile/precompile.h"
#include "link/tables.h"
#include "lower/lower.h"
#include "opt/optimise.h"
#include "sema/check.h"
#include "tac/routines.h"
#include "tac/verifier.h"

#include <algorithm>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

namespace floorc::link {
namespace {

namespace fs = std::filesystem;

/// In the order of their names, since a folder lists its files in any order.
void parseFolder(const fs::path& folder, Sources& sources, ast::Program& program, diag::Engine& diagnostics) {
    for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder), {})) {
        if (path.extension() != ".flr") continue;
        const std::ifstream file(path);
        if (!file) throw std::runtime_error("cannot read " + path.string());
        std::ostringstream text;
        text << file.rdbuf();
        languages::parse(languages::runtimeDialect(), sources.add(path.string(), text.str()), program,
                         diagnostics);
    }
}

/// Leaves one unit, with the last declaration of each name, so that every file sees what the others declare.
/// Variables come first, since a function sees only those before it.
void joinUnits(ast::Program& program) {
    std::map<std::string_view, ast::Decl*> variables;
    std::map<std::string_view, ast::Decl*> functions;
    for (const ast::Unit& unit : program.units)
        for (ast::Decl* declaration : unit.declarations) {
            auto& byName = declaration->is<ast::Variable>() ? variables : functions;
            byName[declaration->name.text()] = declaration;
        }
    List<ast::Decl*> joined;
    for (const auto& [name, variable] : variables) joined = program.arena.append(joined, variable);
    for (const auto& [name, function] : functions) joined = program.arena.append(joined, function);
    program.units = {{program.units.at(0).file, joined}};
}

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

tac::Module translate(const ast::Program& program) {
    tac::Module module = lower::lower(program);
    lower::makePlain(module);
    for (tac::Function& function : module.functions) {
        if (!function.isExternal()) function.linkage = tac::Linkage::Exported;
        if (isTable(function)) function.effect = tac::Effect::None;
        if (function.isExternal() && neverReturns(function.name)) function.effect = tac::Effect::Stops;
    }
    // Lowering numbers its own globals after an `@`, which would need quotes wherever the name is printed.
    for (tac::Global& global : module.globals) std::ranges::replace(global.name, '@', '_');
    // The loops that matter are unrolled by hand, so -O2 would only make every program longer.
    opt::optimise(module, {.level = opt::Level::O1});
    declareAssemblyRoutines(module);
    tac::verify(module, "compiling the runtime");
    return module;
}

} // namespace

CompiledEdition compileEdition(const fs::path& folder, const std::string& name) {
    std::istringstream parts(name);
    std::string bits;
    std::getline(parts, bits, '+');

    Sources sources;
    diag::Engine diagnostics(sources, {.silencesWarnings = true});
    ast::Program program(sources, languages::runtimeDialect().traits,
                         {.wordBits = std::stoi(bits), .hasChecks = false});
    parseFolder(folder, sources, program, diagnostics);
    for (std::string subfolder; std::getline(parts, subfolder, '+');)
        parseFolder(folder / subfolder, sources, program, diagnostics);
    if (!diagnostics.hasErrors()) {
        joinUnits(program);
        // A fix is tried by parsing the files again, which would not join them.
        sema::check(program, diagnostics);
    }
    if (diagnostics.hasErrors()) throw std::runtime_error(diag::render(diagnostics));
    return {name, translate(program)};
}

} // namespace floorc::link
