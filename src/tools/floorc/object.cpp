#include "tools/floorc/object.h"

#include "base/string_literal.h"
#include "system/failure.h"
#include "tools/floorc/elf_records.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstring>

namespace floorc::tools {
namespace {

using system::Failure;

constexpr std::string_view sectionName = ".floorc";
constexpr std::string_view magic = "floorc object";
constexpr std::uint64_t version = 1;

/// FNV-1a.
std::uint64_t checksum(std::string_view bytes) {
    std::uint64_t hash = 0xCBF29CE484222325U;
    for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
    return hash;
}

/// Nothing in the file is trusted: a part that lies outside it means that it is damaged.
class ObjectReader {
public:
    ObjectReader(std::string_view path, std::string_view bytes) : path_(path), bytes_(bytes) {}

    ObjectFields read() {
        if (!bytes_.starts_with(elf::magic)) failForeign();
        rest_ = part(bytes_, elf::classOffset, 1)[0] == elf::class32 ? findSection<std::uint32_t>()
                                                                     : findSection<std::uint64_t>();
        const auto [title, itsVersion] = takeLine();
        if (title != magic || itsVersion == 0) failDamaged();
        if (itsVersion > version)
            throw Failure(fmt::format("'{}' was made by a newer floorc: its format is version {}, and this "
                                      "one reads up to {}; compile its source again",
                                      path_, itsVersion, version));
        const std::uint64_t expected = takeLine().second;
        if (checksum(rest_) != expected) failDamaged();

        ObjectFields fields;
        while (!rest_.empty()) {
            const auto [name, length] = takeLine();
            fields[std::string(name)] = part(rest_, 0, length);
            rest_.remove_prefix(part(rest_, 0, length + 1).size());
        }
        return fields;
    }

private:
    [[noreturn]] void failDamaged() const {
        throw Failure(fmt::format("the object '{}' is damaged; compile its source again", path_));
    }
    [[noreturn]] void failForeign() const {
        throw Failure(fmt::format("'{}' is not an object made by 'floorc -c'", path_));
    }

    std::string_view part(std::string_view whole, std::uint64_t offset, std::uint64_t size) const {
        if (offset > whole.size() || size > whole.size() - offset) failDamaged();
        return whole.substr(offset, size);
    }

    template <class Record>
    Record recordAt(std::uint64_t offset) const {
        Record record;
        std::memcpy(&record, part(bytes_, offset, sizeof record).data(), sizeof record);
        return record;
    }

    template <class Word>
    std::string_view findSection() const {
        using Section = elf::Section<Word>;
        const auto header = recordAt<elf::FileHeader<Word>>(0);
        if (header.machine != elf::riscvMachine || header.type != elf::relocatableFile) failForeign();
        const auto section = [&](std::size_t index) {
            return recordAt<Section>(header.sectionsOffset + index * sizeof(Section));
        };
        const auto contents = [&](std::size_t index) {
            return part(bytes_, section(index).offset, section(index).size);
        };
        const std::string_view names = contents(header.namesSection);
        for (std::size_t index = 0; index < header.sectionCount; ++index) {
            const std::string_view name =
                names.substr(std::min<std::size_t>(section(index).name, names.size()));
            if (name.substr(0, name.find('\0')) == sectionName) return contents(index);
        }
        failForeign();
    }

    /// Words, and a number.
    std::pair<std::string_view, std::uint64_t> takeLine() {
        const std::string_view line = part(rest_, 0, rest_.find('\n'));
        rest_.remove_prefix(line.size() + 1);
        const std::size_t space = line.rfind(' ');
        std::uint64_t number = 0;
        const char* const end = line.data() + line.size();
        if (space == std::string_view::npos ||
            std::from_chars(line.data() + space + 1, end, number).ptr != end)
            failDamaged();
        return {line.substr(0, space), number};
    }

    std::string_view path_;
    std::string_view bytes_;
    std::string_view rest_;
};

} // namespace

std::string objectSection(const ObjectFields& fields) {
    std::string body;
    for (const auto& [name, value] : fields) body += fmt::format("{} {}\n{}\n", name, value.size(), value);
    const std::string bytes = fmt::format("{} {}\nchecksum {}\n{}", magic, version, checksum(body), body);

    // The flag "e" keeps the section out of an executable that ld makes straight from the object.
    return fmt::format("\n\t.section {}, \"e\"\n\t.ascii {}\n", sectionName, stringLiteral(bytes));
}

ObjectFields readObject(std::string_view path, std::string_view bytes) {
    return ObjectReader(path, bytes).read();
}

} // namespace floorc::tools
