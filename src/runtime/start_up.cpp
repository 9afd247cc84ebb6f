// The part of the runtime that is assembly: start-up, and the primitives that make system calls.
#include "runtime/files.h"
#include "runtime/link.h"

namespace floorc::runtime {
namespace {

/// The file's first paragraph is the start-up code, which RARS wants first. Each of the others defines a
/// primitive, and is left out unless the program names it.
std::string forRars(std::string_view program) {
    std::string_view rest = assemblyIn("rars/").front();
    const auto takeParagraph = [&] {
        const std::string_view paragraph = rest.substr(0, std::min(rest.find("\n\n"), rest.size() - 1) + 1);
        rest.remove_prefix(paragraph.size());
        return paragraph;
    };
    std::string text(takeParagraph());
    text += program;
    text += "\n\t.text\n";
    while (!rest.empty()) {
        const std::string_view paragraph = takeParagraph();
        const std::string label(paragraph.substr(1, paragraph.find(':') - 1));
        if (program.find(label + '\n') != std::string_view::npos) text += paragraph;
    }
    return text;
}

} // namespace

std::string withStartUp(std::string assembly, riscv::Target target) {
    if (target == riscv::Target::Rars) return forRars(assembly);
    for (const std::string_view folder : {target == riscv::Target::Rv64 ? "rv64/" : "rv32/", "linux/"})
        for (const std::string_view file : assemblyIn(folder)) assembly += file;
    return assembly;
}

} // namespace floorc::runtime
