#include "riscv/debug/gates.h"

#include "riscv/registers.h"

#include <fmt/format.h>

#include <array>

namespace floorc::riscv {
namespace {

/// The registers that finding a frame starts from, in the order that a gate stores them.
constexpr std::array noted{reg::sp, reg::ra, reg::s0};

std::string gateTo(const std::string& primitive, int word) {
    std::string text = fmt::format("{}.gate:\n\t.cfi_startproc\n\tlla\tt6, .Lcaller\n", primitive);
    for (std::size_t i = 0; i < noted.size(); ++i)
        text += fmt::format("\t{}\tx{}, {}(t6)\n", word == 8 ? "sd" : "sw", noted[i].index(), i * word);
    return text + fmt::format("\tjump\t{}, t6\n\t.cfi_endproc\n", primitive);
}

/// The directives .cfi_* cannot enclose text that is added later, so this writes DWARF's two entries itself.
/// The runtime's assembly is all that goes in .text, and subsection 1 is placed after it.
std::string describeAssembly(int word) {
    std::string text = fmt::format(R"(	.text
.Lassembly:
	.subsection 1
.LassemblyEnd:
	.section .debug_frame
.LcommonEntry:
	.4byte 2f-1f
1:	.4byte -1; .byte 1, 0, 1, 1, 1	# version 1, no extras, two factors of 1, and ra's number
	.balign {0}, 0
2:	.4byte 2f-1f
1:	.4byte .LcommonEntry
	.{0}byte .Lassembly, .LassemblyEnd-.Lassembly
	.byte 0x0F, {0}+2, 0x03; .{0}byte .Lcaller; .byte 0x06	# the frame's address is the word there
)",
                                   word);
    for (std::size_t i = 1; i < noted.size(); ++i)
        text += fmt::format("\t.byte 0x10, {1}, {0}+1, 0x03; .{0}byte .Lcaller+{2}\t# x{1} is saved there\n",
                            word, noted[i].index(), i * word);
    return text + fmt::format("\t.balign {}, 0\n2:\n", word);
}

} // namespace

std::string addGates(const tac::Module& module, Labels& labels) {
    const int word = module.sizeOf(module.word);
    std::string text = fmt::format("\n\t.data\n\t.balign 8\n.Lcaller:\n\t.zero {}\n", noted.size() * word);
    text += "\t.section .text.gates, \"ax\"\n\t.align 2\n";
    for (const tac::FunctionId id : module.functions.ids()) {
        if (!module.functions[id].isExternal()) continue;
        text += gateTo(labels.functions[id], word);
        labels.functions[id] += ".gate";
    }
    return text + describeAssembly(word);
}

} // namespace floorc::riscv
