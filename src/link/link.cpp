#include "link/link.h"

#include "link/excerpt.h"
#include "link/files.h"
#include "link/merge.h"
#include "link/places.h"
#include "link/tables.h"
#include "link/whole_characters.h"
#include "tac/routines.h"

#include <algorithm>

namespace floorc::link {
namespace {

using namespace tac;

std::vector<std::string> routinesNeeded(Module& program, Platform platform) {
    std::vector<std::string> names{"failStack", "finish"};
    if (platform != riscv::Target::Rars) names.insert(names.end(), {"failAccess", "failMemory"});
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

Excerpt excerptFor(const std::vector<std::string>& routines, const Module& program, Platform platform,
                   Collecting collecting) {
    const auto from = [&](const std::string& edition) {
        return Excerpt(editionNamed(collecting == Collecting::Always ? edition + "+stress" : edition),
                       routines);
    };
    if (platform != riscv::Target::Rars) return from(program.word == Type::I64 ? "64" : "32");
    const std::string edition = writesOnlyWholeCharacters(program) ? "32+rars+rars/whole" : "32+rars";
    // RARS reads the integers itself, unless the program reads bytes too.
    Excerpt withoutBytes = from(edition + "+rars/integers");
    if (withoutBytes.contains("sysRead")) return from(edition);
    return withoutBytes;
}

} // namespace

void addRuntime(Module& program, Platform platform, Collecting collecting) {
    const std::vector<std::string> routines = routinesNeeded(program, platform);
    Module library = excerptFor(routines, program, platform, collecting).read();
    for (Function& function : library.functions)
        if (!function.isExternal() && std::ranges::count(routines, function.name) == 0)
            function.linkage = Linkage::Private;
    if (platform == riscv::Target::Rars) replaceLinesWithPlaces(program, library);
    merge(program, std::move(library));
    defineTables(program);
}

} // namespace floorc::link
