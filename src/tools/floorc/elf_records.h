// The few records of an ELF file that floorc reads, as the System V ABI lays them out. They are declared here
// because only some systems have <elf.h>. `Word` is std::uint32_t or std::uint64_t, as the file's class says.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

namespace floorc::tools::elf {

static_assert(std::endian::native == std::endian::little, "records are copied in the host's byte order");

constexpr std::string_view magic = "\177ELF";
/// Where the byte is that tells 32 bits from 64, and its two values.
constexpr std::size_t classOffset = 4;
constexpr char class32 = 1;
constexpr char class64 = 2;

constexpr std::uint16_t relocatableFile = 1;
constexpr std::uint16_t riscvMachine = 243;
constexpr std::uint32_t loadedSegment = 1;

template <class Word>
struct FileHeader {
    std::array<char, 16> identity;
    std::uint16_t type, machine;
    std::uint32_t version;
    Word entry, segmentsOffset, sectionsOffset;
    std::uint32_t flags;
    std::uint16_t headerSize, segmentSize, segmentCount, sectionSize, sectionCount, namesSection;
};

template <class Word>
struct Section {
    std::uint32_t name, type;
    Word flags, address, offset, size;
    std::uint32_t link, info;
    Word alignment, entrySize;
};

struct Segment32 {
    std::uint32_t type, offset, address, physicalAddress, fileSize, memorySize, flags, alignment;
};

struct Segment64 {
    std::uint32_t type, flags;
    std::uint64_t offset, address, physicalAddress, fileSize, memorySize, alignment;
};

static_assert(sizeof(FileHeader<std::uint32_t>) == 52 && sizeof(FileHeader<std::uint64_t>) == 64);
static_assert(sizeof(Section<std::uint32_t>) == 40 && sizeof(Section<std::uint64_t>) == 64);
static_assert(sizeof(Segment32) == 32 && sizeof(Segment64) == 56);

} // namespace floorc::tools::elf
