#include "interp/primitives.h"

#include "base/internal_error.h"
#include "system/streams.h"

#include <fmt/format.h>

#include <cerrno>

namespace floorc::interp {
namespace {

using system::Stream;

bool holds(const Memory& memory, std::int64_t start, std::int64_t end) {
    return memory.start() <= start && start <= end && end <= memory.end();
}

/// Reads some bytes into the addresses from `start` up to `end`, waiting if the file is not ready.
std::int64_t readBytes(Memory& memory, Console* console, std::int64_t start, std::int64_t end) {
    if (!holds(memory, start, end)) return -EFAULT;
    const auto room = static_cast<std::size_t>(end - start);
    if (!console) return system::readSome(system::numberOf(Stream::Input), memory.at(start), room);
    const std::size_t count = console->input.copy(reinterpret_cast<char*>(memory.at(start)), room);
    console->input.remove_prefix(count);
    return static_cast<std::int64_t>(count);
}

/// Writes some of the bytes from `start` up to `end`, waiting if the file is not ready.
std::int64_t writeBytes(const Memory& memory, Console* console, Stream stream, std::int64_t start,
                        std::int64_t end) {
    if (!holds(memory, start, end)) return -EFAULT;
    const auto count = static_cast<std::size_t>(end - start);
    if (!console) return system::writeSome(system::numberOf(stream), memory.at(start), count);
    std::string& text = stream == Stream::Output ? console->output : console->errors;
    text.append(reinterpret_cast<const char*>(memory.at(start)), count);
    return end - start;
}

std::int64_t sum(std::int64_t a, std::int64_t b) {
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(a) + static_cast<std::uint64_t>(b));
}

} // namespace

Primitive primitiveNamed(std::string_view name) {
    if (name == "sysRead") return Primitive::Read;
    if (name == "sysWrite") return Primitive::Write;
    if (name == "sysIsTerminal") return Primitive::IsTerminal;
    if (name == "sysAllocate") return Primitive::Allocate;
    if (name == "sysFindRoots") return Primitive::FindRoots;
    if (name == "sysExit") return Primitive::Exit;
    if (name == watchFunction) return Primitive::Watch;
    internalError(fmt::format("the interpreter has no primitive '{}'", name));
}

std::int64_t callPrimitive(Primitive primitive, Memory& memory, Console* console,
                           const std::int64_t* arguments) {
    const std::int64_t* const a = arguments;
    switch (primitive) {
    case Primitive::Read: return readBytes(memory, console, sum(a[0], a[2]), sum(a[0], a[1]));
    case Primitive::Write:
        return writeBytes(memory, console, a[0] == 1 ? Stream::Output : Stream::Error, sum(a[1], a[3]),
                          sum(a[1], a[4]));
    case Primitive::IsTerminal: return !console && system::isTerminal(Stream::Output);
    case Primitive::Allocate: return memory.extend(a[0]);
    case Primitive::FindRoots:
    case Primitive::Exit:
    case Primitive::Watch: break;
    }
    internalError("this primitive is the machine's");
}

} // namespace floorc::interp
