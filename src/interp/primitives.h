// The primitives of runtime/system.flr, on the host.
#pragma once

#include "interp/console.h"
#include "interp/memory.h"

#include <cstdint>
#include <string_view>

namespace floorc::interp {

enum class Primitive : std::uint8_t { Read, Write, IsTerminal, Allocate, FindRoots, Exit, Watch };

Primitive primitiveNamed(std::string_view name);

/// Any but FindRoots, Exit and Watch, which are the machine's own business. Allocate may move the memory.
/// With no console, the streams are this process's.
std::int64_t callPrimitive(Primitive primitive, Memory& memory, Console* console,
                           const std::int64_t* arguments);

} // namespace floorc::interp
