#include "runtime/link.h"

#include "base/internal_error.h"
#include "diag/render.h"
#include "languages/language.h"
#include "lower/lower.h"
#include "opt/optimise.h"
#include "runtime/excerpt.h"
#include "runtime/files.h"
#include "runtime/merge.h"
#include "sema/check.h"
#include "tac/routines.h"

#include <algorithm>

namespace floorc::runtime {
namespace {

using namespace tac;

std::vector<std::string> routinesNeeded(Module& program, Platform platform) {
    std::vector<std::string> names{"failStack"};
    if (platform != riscv::Target::Rars) names.insert(names.end(), {"finish", "failAccess"});
    if (!platform) names.emplace_back("failSteps");

    IdVector<FunctionId, bool> isUsed(program.functions.size());
    forEachOperand(program, [&](const Operand& operand) {
        if (operand.isFunction()) isUsed[operand.function()] = true;
    });
    std::vector<Op> checks;
    for (FunctionId id : isUsed.ids()) {
        const Function& function = program.functions[id];
        if (function.isExternal() && isUsed[id]) names.push_back(function.name);
        for (const Block& block : function.blocks)
            for (const Instruction& instruction : block.code)
                if (isCheck(instruction.op) && std::ranges::count(checks, instruction.op) == 0)
                    checks.push_back(instruction.op);
    }
    for (const Op check : checks) names.emplace_back(nameOf(failureOf(check)));
    return names;
}

std::string sourceOf(const std::vector<std::string>& routines, Platform platform) {
    std::vector<std::string_view> files = filesIn("", ".flr");
    if (platform != riscv::Target::Rars) return excerpt(files, routines);
    for (const std::string_view file : filesIn("rars/", ".flr")) files.push_back(file);
    // RARS reads the integers itself, unless the program reads bytes too.
    std::vector<std::string_view> forIntegers = files;
    for (const std::string_view file : filesIn("rars/integers/", ".flr")) forIntegers.push_back(file);
    std::string source = excerpt(forIntegers, routines);
    return source.find("sysRead(") == std::string::npos ? source : excerpt(files, routines);
}

Module compile(std::string text, int wordBits) {
    const languages::Language& dialect = languages::runtimeDialect();
    Sources sources;
    diag::Engine diagnostics(sources, {.silencesWarnings = true});
    ast::Program program(sources, dialect.traits, {.wordBits = wordBits, .hasChecks = false});
    languages::parse(dialect, sources.add("runtime", std::move(text)), program, diagnostics);
    sema::check(program, diagnostics);
    if (diagnostics.hasErrors()) internalError("the runtime does not compile:\n" + diag::render(diagnostics));
    Module module = lower::lower(program);
    lower::makePlain(module);
    return module;
}

/// The records that runtime/errors.flr describes.
Global fileTable(const std::vector<tac::SourceFile>& files) {
    Global table{.name = "sourceFiles", .alignment = 4};
    const auto addRecord = [&](const tac::SourceFile& file) {
        for (const std::size_t number : {std::size_t{file.firstLine}, file.name.size()})
            for (int shift = 0; shift < 32; shift += 8) table.bytes += static_cast<char>(number >> shift);
        table.bytes += file.name + std::string(-file.name.size() % 4, '\0');
    };
    std::for_each(files.rbegin(), files.rend(), addRecord);
    if (files.empty()) addRecord({programEntry});
    table.size = std::ssize(table.bytes);
    return table;
}

void defineAsAddress(Function& function, GlobalId global) {
    const VarId address = function.newVariable(function.result);
    function.linkage = Linkage::Private;
    function.effect = Effect::None;
    function.form = Form::Plain;
    function.inRuntime = true;
    function.blocks.add(
        {.code = {{.op = Op::Convert,
                   .type = function.result,
                   .result = address,
                   .operands = {Operand::global(global)}},
                  {.op = Op::Return, .type = function.result, .operands = {function.use(address)}}}});
}

} // namespace

void link(Module& program, Platform platform) {
    const std::vector<std::string> routines = routinesNeeded(program, platform);
    Module library = compile(sourceOf(routines, platform), 8 * program.sizeOf(program.word));
    for (Function& function : library.functions) {
        if (function.name == "sourceFiles")
            defineAsAddress(function, library.globals.add(fileTable(program.files)));
        if (function.name == "sysExit") function.effect = Effect::Stops;
        if (std::ranges::count(routines, function.name) > 0) function.linkage = Linkage::Exported;
    }
    // The loops that matter are unrolled by hand, so -O2 would only cost time on every compile.
    opt::Options options{.level = opt::Level::O1};
    // A file for RARS will be read, so there the runtime had better be short than quick.
    if (platform == riscv::Target::Rars) options.disabled = {"inline", "rotate", "thread"};
    opt::optimise(library, options);
    merge(program, std::move(library));
}

} // namespace floorc::runtime
