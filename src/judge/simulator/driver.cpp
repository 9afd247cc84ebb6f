#include "judge/simulator/driver.h"

#include "system/failure.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

namespace floorc::judge {
namespace {

using Json = nlohmann::json;
using Ending = SimulatorReply::Ending;

/// The middle of the 4 MiB that RARS and MARS have for the stack, as frames may grow either way.
constexpr int stackPointer = 0x7fe00000;

/// These only catch a simulator that hangs, so they are far beyond what a busy machine needs.
constexpr double secondsToStart = 60;
constexpr double stepsInASecond = 20'000;

/// In the order of Ending.
constexpr std::array<std::string_view, 12> endingNames = {
    "exited",        "ranOff",     "returned", "refused",     "failed",  "outOfSteps",
    "tooMuchOutput", "outOfInput", "badInput", "unsupported", "missing", "broken"};

constexpr std::string_view hexDigits = "0123456789abcdef";

std::string toHex(std::string_view bytes) {
    std::string digits;
    for (const char byte : bytes) {
        digits += hexDigits[static_cast<unsigned char>(byte) / 16];
        digits += hexDigits[static_cast<unsigned char>(byte) % 16];
    }
    return digits;
}

std::string fromHex(std::string_view digits) {
    std::string bytes;
    for (; digits.size() >= 2; digits.remove_prefix(2))
        bytes += static_cast<char>(hexDigits.find(digits[0]) * 16 + hexDigits.find(digits[1]));
    return bytes;
}

std::string lineOf(const SimulatorRequest& request) {
    return Json{{"machine", request.machine},    {"source", toHex(request.source)},
                {"input", toHex(request.input)}, {"startAtMain", request.startAtMain},
                {"maxSteps", request.maxSteps},  {"maxOutput", maxSimulatedOutput},
                {"stackPointer", stackPointer}}
        .dump();
}

SimulatorReply replyOf(const std::string& line) try {
    const Json json = Json::parse(line);
    const auto name =
        std::ranges::find(endingNames, json.at("ending").get<std::string>()) - endingNames.begin();
    SimulatorReply reply{.ending = std::min(static_cast<Ending>(name), Ending::Broken),
                         .message = fromHex(json.value("message", "")),
                         .line = json.value("line", 0),
                         .text = fromHex(json.value("text", "")),
                         .integers = json.value("integers", std::vector<std::int64_t>{})};
    if (json.contains("status")) reply.status = json.at("status").get<int>();
    for (const Json& error : json.value("errors", Json::array()))
        reply.errors.push_back(
            {.line = error.value("line", 0), .message = fromHex(error.value("message", ""))});
    return reply;
} catch (const Json::exception&) {
    return {.message = "its answer cannot be read"};
}

} // namespace

/// One thread's use of a copy, which it gives back however it leaves.
class Driver::Loan {
public:
    explicit Loan(Driver& driver) : driver_(driver) {
        std::unique_lock lock(driver_.mutex_);
        driver_.returned_.wait(lock, [&] { return !driver_.idle_.empty(); });
        server = std::move(driver_.idle_.back());
        driver_.idle_.pop_back();
    }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() {
        const std::scoped_lock lock(driver_.mutex_);
        const auto place = server ? driver_.idle_.end() : driver_.idle_.begin();
        driver_.idle_.insert(place, std::move(server));
        driver_.returned_.notify_one();
    }

    std::unique_ptr<system::Server> server;

private:
    Driver& driver_;
};

Driver::Driver(system::Command command, std::string folder, int copies)
    : command_(std::move(command)), folder_(std::move(folder)),
      idle_(static_cast<std::size_t>(std::max(copies, 1))) {}

SimulatorReply Driver::ask(const SimulatorRequest& request) {
    Loan loan(*this);
    try {
        if (!loan.server) loan.server = std::make_unique<system::Server>(command_, folder_);
    } catch (const system::Failure& failure) {
        return {.message = failure.what()};
    }
    const double seconds = secondsToStart + static_cast<double>(request.maxSteps) / stepsInASecond;
    SimulatorReply reply;
    if (const std::optional<std::string> line = loan.server->ask(lineOf(request), seconds)) {
        reply = replyOf(*line);
    } else {
        const std::string errors = loan.server->errors();
        reply.message = errors.empty() ? "it gave no answer" : errors.substr(0, errors.find('\n'));
    }
    if (reply.ending == Ending::Broken) loan.server.reset();
    return reply;
}

} // namespace floorc::judge
