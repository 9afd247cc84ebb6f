#include "tools/floorc/zero_segment.h"

#include "tools/floorc/elf_records.h"

#include <cstring>

namespace floorc::tools {
namespace {

/// Well above the size from which the start-up code maps them, as the two measure a little differently.
constexpr std::uint64_t mostLoadedZeros = 9 << 20;

template <class FileHeader, class Segment>
void shortenSegments(std::string& executable) {
    FileHeader header;
    std::memcpy(&header, executable.data(), sizeof header);
    for (std::size_t i = 0; i < header.segmentCount; ++i) {
        const std::size_t place = header.segmentsOffset + i * sizeof(Segment);
        if (place + sizeof(Segment) > executable.size()) return;
        Segment segment;
        std::memcpy(&segment, &executable[place], sizeof segment);
        if (segment.type != elf::loadedSegment || segment.memorySize - segment.fileSize <= mostLoadedZeros)
            continue;
        segment.memorySize = segment.fileSize;
        std::memcpy(&executable[place], &segment, sizeof segment);
    }
}

} // namespace

std::string withoutLargeZeros(std::string executable) {
    if (executable.size() < sizeof(elf::FileHeader<std::uint64_t>) || !executable.starts_with(elf::magic))
        return executable;
    if (executable[elf::classOffset] == elf::class64)
        shortenSegments<elf::FileHeader<std::uint64_t>, elf::Segment64>(executable);
    else
        shortenSegments<elf::FileHeader<std::uint32_t>, elf::Segment32>(executable);
    return executable;
}

} // namespace floorc::tools
