// Each message has a header, as in HTTP, that gives its length.
#include "tools/floorc/language_server.h"

#include "editor/server.h"
#include "system/files.h"
#include "system/streams.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>

namespace floorc::tools {
namespace {

/// JSON can take six bytes for each byte of a source.
constexpr std::size_t maxMessageBytes = 6 * maxSourceBytes + (1 << 20);
constexpr std::size_t maxHeaderLine = 4096;

/// The length that a line of the header gives. Rubbish before it is passed over, so that a message whose own
/// length was wrong does not spoil the ones after it.
std::optional<std::size_t> lengthIn(std::string line) {
    constexpr std::string_view field = "content-length:";
    for (char& letter : line) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    const std::size_t start = line.rfind(field);
    if (start == line.npos) return std::nullopt;
    const std::size_t digits = std::min(line.find_first_not_of(" \t", start + field.size()), line.size());
    std::size_t length = 0;
    const bool isNumber =
        std::from_chars(line.data() + digits, line.data() + line.size(), length).ec == std::errc();
    return isNumber && length <= maxMessageBytes ? std::optional(length) : std::nullopt;
}

class MessageReader {
public:
    std::optional<std::string> next() {
        std::optional<std::size_t> length;
        while (const std::optional<std::string> line = takeLine()) {
            if (length && (line->empty() || *line == "\r")) return take(*length);
            if (const std::optional<std::size_t> given = lengthIn(*line)) length = given;
        }
        return std::nullopt;
    }

private:
    bool readMore() {
        char bytes[1 << 16];
        const std::int64_t count =
            system::readSome(system::numberOf(system::Stream::Input), bytes, sizeof bytes);
        if (count <= 0) return false;
        pending_.erase(0, std::exchange(start_, 0));
        pending_.append(bytes, static_cast<std::size_t>(count));
        return true;
    }

    std::optional<std::string> take(std::size_t count) {
        while (pending_.size() - start_ < count)
            if (!readMore()) return std::nullopt;
        return pending_.substr(std::exchange(start_, start_ + count), count);
    }

    /// Of a very long line, only the end is kept.
    std::optional<std::string> takeLine() {
        while (pending_.find('\n', start_) == pending_.npos) {
            if (pending_.size() - start_ > maxHeaderLine) start_ = pending_.size() - maxHeaderLine;
            if (!readMore()) return std::nullopt;
        }
        std::optional<std::string> line = take(pending_.find('\n', start_) - start_);
        ++start_;
        return line;
    }

    /// What has been read. All before `start_` has been taken.
    std::string pending_;
    std::size_t start_ = 0;
};

void sendMessage(std::string_view text) {
    system::writeAll(system::numberOf(system::Stream::Output), "<stdout>",
                     fmt::format("Content-Length: {}\r\n\r\n{}", text.size(), text));
}

} // namespace

int runLanguageServer(const pipeline::Options& options) {
    MessageReader reader;
    // The protocol chooses these statuses.
    return editor::serve({[&] { return reader.next(); }, sendMessage}, options) ? 0 : 1;
}

} // namespace floorc::tools
