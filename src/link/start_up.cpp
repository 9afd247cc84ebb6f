// The part of the runtime that is assembly: start-up, and the primitives that make system calls. Assembly
// has no other form in floorc than text, so this is the one part of linking that works on text.
#include "link/files.h"
#include "link/link.h"

namespace floorc::link {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// A piece of assembly, cut where its last data begins.
struct Sections {
    explicit Sections(std::string_view text) {
        constexpr std::string_view directive = "\n\t.data\n";
        const std::size_t cut = text.rfind(directive);
        code = text.substr(0, cut == nowhere ? nowhere : cut + 1);
        if (cut != nowhere) data = text.substr(cut + directive.size());
    }

    std::string code;
    std::string data;
};

/// A paragraph but the first starts with the empty line before it.
std::string_view takeParagraph(std::string_view& text) {
    const std::string_view paragraph = text.substr(0, std::min(text.find("\n\n"), text.size() - 1) + 1);
    text.remove_prefix(paragraph.size());
    return paragraph;
}

/// Whether the code ends an instruction with the label, and does not define it.
bool lacks(std::string_view code, const std::string& label) {
    return code.find(label + '\n') != nowhere && code.find('\n' + label + ':') == nowhere;
}

/// The first paragraph of rars/start.s is the start-up code, which RARS wants first. Each of the others
/// defines a routine, and is left out unless the program or an earlier paragraph uses it.
///
/// Their data goes before the program's. Large arrays are then last, so the file still assembles under a
/// compact memory setting, and the start-up code can refuse that.
std::string forRars(std::string_view assembly) {
    std::string_view rest = assemblyIn("rars/").front();
    Sections file(takeParagraph(rest));
    const Sections program(assembly);
    file.code += program.code;
    while (!rest.empty()) {
        const Sections routine(takeParagraph(rest));
        if (!lacks(file.code, routine.code.substr(1, routine.code.find(':') - 1))) continue;
        if (file.code.ends_with("\n\n")) file.code.pop_back();
        file.code += routine.code;
        file.data += routine.data;
    }
    std::string text = file.code + "\n\t.data\n" + file.data + program.data;
    if (file.code.find("\nrt_sysAllocate:") != nowhere) text += "\t.align 3\nrt_heap:\n";
    return text;
}

} // namespace

std::string withStartUp(std::string assembly, riscv::Target target) {
    if (target == riscv::Target::Rars) return forRars(assembly);
    for (const std::string_view folder : {target == riscv::Target::Rv64 ? "rv64/" : "rv32/", "linux/"})
        for (const std::string_view file : assemblyIn(folder)) assembly += file;
    return assembly;
}

} // namespace floorc::link
