#include "driver/zero_segment.h"

#include <elf.h>

#include <cstring>

namespace floorc::driver {
namespace {

/// Well above the size from which the start-up code maps them, as the two measure a little differently.
constexpr std::uint64_t mostLoadedZeros = 9 << 20;

template <class FileHeader, class Segment>
void shortenSegments(std::string& executable) {
    FileHeader header;
    std::memcpy(&header, executable.data(), sizeof header);
    for (std::size_t i = 0; i < header.e_phnum; ++i) {
        const std::size_t place = header.e_phoff + i * sizeof(Segment);
        if (place + sizeof(Segment) > executable.size()) return;
        Segment segment;
        std::memcpy(&segment, &executable[place], sizeof segment);
        if (segment.p_type != PT_LOAD || segment.p_memsz - segment.p_filesz <= mostLoadedZeros) continue;
        segment.p_memsz = segment.p_filesz;
        std::memcpy(&executable[place], &segment, sizeof segment);
    }
}

} // namespace

std::string withoutLargeZeros(std::string executable) {
    if (executable.size() < sizeof(Elf64_Ehdr) || !executable.starts_with(ELFMAG)) return executable;
    if (executable[EI_CLASS] == ELFCLASS64)
        shortenSegments<Elf64_Ehdr, Elf64_Phdr>(executable);
    else
        shortenSegments<Elf32_Ehdr, Elf32_Phdr>(executable);
    return executable;
}

} // namespace floorc::driver
