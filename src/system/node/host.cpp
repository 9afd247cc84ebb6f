#include "system/node/host.h"

#include "system/failure.h"

#include <cerrno>
#include <cstdlib>
#include <memory>

/// Takes a request, and gives the reply in memory from malloc, or null if there is none to be had. Both are
/// JSON.
extern "C" [[clang::import_module("floorc"), clang::import_name("ask")]] char* askHost(const char* request);

namespace floorc::system::host {
namespace {

using HostBytes = std::unique_ptr<char, decltype(&std::free)>;

HostBytes own(char* bytes) {
    if (!bytes) throw std::bad_alloc();
    return {bytes, std::free};
}

/// Node.js gives errors by name, since each system has its own numbers for them.
int errorNamed(std::string_view name) {
    constexpr std::pair<std::string_view, int> errors[] = {
        {"ENOENT", ENOENT},   {"EACCES", EACCES}, {"EPERM", EPERM},   {"EISDIR", EISDIR},
        {"ENOTDIR", ENOTDIR}, {"EEXIST", EEXIST}, {"ENOSPC", ENOSPC}, {"EPIPE", EPIPE},
        {"EROFS", EROFS},     {"EBUSY", EBUSY},   {"EBADF", EBADF},   {"ELOOP", ELOOP},
        {"EINVAL", EINVAL},   {"EFBIG", EFBIG},   {"EMFILE", EMFILE}, {"ENOEXEC", ENOEXEC},
        {"ENOMEM", ENOMEM},   {"EDQUOT", EDQUOT}, {"E2BIG", E2BIG},   {"ENAMETOOLONG", ENAMETOOLONG}};
    for (const auto& [known, number] : errors)
        if (known == name) return number;
    return EIO;
}

} // namespace

std::optional<Json> tryToCall(const char* function, const Json::array_t& arguments) {
    const Json request{{"function", function}, {"arguments", arguments}};
    const std::string text = request.dump(-1, ' ', false, Json::error_handler_t::replace);
    Json reply = Json::parse(own(askHost(text.c_str())).get());
    if (!reply.contains("error")) return std::optional<Json>(std::in_place, std::move(reply["result"]));
    errno = errorNamed(reply["error"].get<std::string>());
    return std::nullopt;
}

Json call(const char* function, const Json::array_t& arguments) {
    return callTo("ask Node.js for", function, function, arguments);
}

Json callTo(std::string_view action, std::string_view path, const char* function,
            const Json::array_t& arguments) {
    std::optional<Json> result = tryToCall(function, arguments);
    if (!result) failWithErrno(action, path);
    return std::move(*result);
}

Json lend(std::string_view bytes) {
    return {{"address", reinterpret_cast<std::uintptr_t>(bytes.data())}, {"length", bytes.size()}};
}

std::string take(const Json& bytes) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the host can give an address only as a number.
    const HostBytes owned = own(reinterpret_cast<char*>(bytes.at("address").get<std::uintptr_t>()));
    return {owned.get(), bytes.at("length").get<std::size_t>()};
}

} // namespace floorc::system::host
