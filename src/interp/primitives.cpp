#include "interp/primitives.h"

#include "base/internal_error.h"
#include "system/streams.h"

#include <fmt/format.h>

#include <cerrno>

namespace floorc::interp {
namespace {

using system::Stream;

/// Reads or writes some of the bytes from `start` up to `end`, waiting if the file is not ready.
template <class Call>
std::int64_t transfer(Memory& memory, Call call, Stream stream, std::int64_t start, std::int64_t end) {
    if (start < memory.start() || start > end || end > memory.end()) return -EFAULT;
    return call(system::numberOf(stream), memory.at(start), static_cast<std::size_t>(end - start));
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
    internalError(fmt::format("the interpreter has no primitive '{}'", name));
}

std::int64_t callPrimitive(Primitive primitive, Memory& memory, const std::int64_t* arguments) {
    const std::int64_t* const a = arguments;
    switch (primitive) {
    case Primitive::Read:
        return transfer(memory, system::readSome, Stream::Input, sum(a[0], a[2]), sum(a[0], a[1]));
    case Primitive::Write:
        return transfer(memory, system::writeSome, a[0] == 1 ? Stream::Output : Stream::Error,
                        sum(a[1], a[3]), sum(a[1], a[4]));
    case Primitive::IsTerminal: return system::isTerminal(Stream::Output);
    case Primitive::Allocate: return memory.extend(a[0]);
    case Primitive::FindRoots:
    case Primitive::Exit: break;
    }
    internalError("this primitive is the machine's");
}

} // namespace floorc::interp
