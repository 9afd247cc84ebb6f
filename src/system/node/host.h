// In WebAssembly there is no operating system to call. The files of this folder ask the host instead: the
// TypeScript in packaging/npm/host, which has a function of the same name for each request.
#pragma once

#include <nlohmann/json.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace floorc::system::host {

using Json = nlohmann::json;

/// Calls the host's function, and gives its result. None, with errno set, if the system refused.
std::optional<Json> tryToCall(const char* function, const Json::array_t& arguments);

/// For a function that the system has no reason to refuse.
Json call(const char* function, const Json::array_t& arguments = {});

/// As `tryToCall`, but a refusal throws "cannot ACTION 'PATH'" and the reason.
Json callTo(std::string_view action, std::string_view path, const char* function,
            const Json::array_t& arguments);

// JSON has no way to hold bytes, so it says where in the memory they are.

/// The host may read and write them until the call returns.
Json lend(std::string_view bytes);
/// Takes over bytes that the host has put in the memory.
std::string take(const Json& bytes);

} // namespace floorc::system::host
