#include "stepper/frames.h"

#include <fmt/format.h>

#include <cstring>

namespace floorc::stepper {
namespace {

using tac::Type;

constexpr std::size_t oldestShown = 4;
constexpr std::size_t newestShown = 24;

template <class Stored>
Stored read(const interp::Memory& memory, std::int64_t address) {
    Stored value{};
    // Without checks, a reference may lead anywhere.
    if (address >= memory.start() && address <= memory.end() - std::int64_t{sizeof value})
        std::memcpy(&value, memory.at(address), sizeof value);
    return value;
}

/// The variable that is at this address. A reference has no place of its own, so a chain of them leads to
/// the same one.
std::optional<Place> placeAt(const Frames& frames, std::int64_t address) {
    for (std::size_t number = 0; number < frames.size(); ++number) {
        for (const Cell& cell : frames[number].cells) {
            const std::int64_t offset = address - cell.address;
            if (cell.entry->role == Role::ByReference || offset < 0 || offset >= cell.entry->size) continue;
            return Place{number, cell.entry->name + (offset == 0 ? "" : fmt::format(" + {} bytes", offset))};
        }
    }
    return std::nullopt;
}

std::int64_t addressIn(const Cell& cell, const interp::Memory& memory) {
    return cell.entry->size == 8 ? read<std::int64_t>(memory, cell.address)
                                 : read<std::int32_t>(memory, cell.address);
}

std::string valueOf(const Cell& cell, const interp::Memory& memory) {
    switch (cell.entry->type) {
    case Type::Void: return fmt::format("{} bytes at {:#x}", cell.entry->size, cell.address);
    case Type::I8: return std::to_string(read<std::uint8_t>(memory, cell.address));
    case Type::I32: return std::to_string(read<std::int32_t>(memory, cell.address));
    case Type::I64: return std::to_string(read<std::int64_t>(memory, cell.address));
    case Type::F64: return fmt::format("{:#}", read<double>(memory, cell.address));
    case Type::Ptr: break;
    }
    const std::int64_t address = addressIn(cell, memory);
    return address == 0 ? "null" : fmt::format("{:#x}", address);
}

ShownVariable show(const Cell& cell, const Frames& frames, const interp::Memory& memory) {
    const Entry& entry = *cell.entry;
    ShownVariable shown{entry.name, entry.role};
    if (!cell.isSet) return shown;
    shown.value = valueOf(cell, memory);
    if (entry.role == Role::ByReference)
        shown.target = placeAt(frames, cell.address);
    else if (entry.role == Role::ByCopy)
        shown.target = placeAt(frames, cell.origin);
    else if (entry.type == Type::Ptr)
        shown.target = placeAt(frames, addressIn(cell, memory));
    return shown;
}

} // namespace

std::size_t staticLinkFor(const Frames& frames, tac::FunctionId parent) {
    std::size_t number = parent ? frames.size() - 1 : 0;
    while (number != 0 && frames[number].function != parent) number = frames[number].staticLink;
    return number;
}

std::vector<ShownFrame> show(const Frames& frames, const interp::Memory& memory) {
    std::vector<ShownFrame> shown;
    for (std::size_t number = frames.front().cells.empty() ? 1 : 0; number < frames.size(); ++number) {
        if (number > oldestShown && number + newestShown < frames.size()) continue;
        const Frame& frame = frames[number];
        shown.push_back({number, frame.name, frame.staticLink, number > 1 ? frames[number - 1].nextQuad : 0});
        for (const Cell& cell : frame.cells) shown.back().variables.push_back(show(cell, frames, memory));
    }
    return shown;
}

} // namespace floorc::stepper
