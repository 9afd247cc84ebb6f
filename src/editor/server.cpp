#include "editor/server.h"

#include "editor/answers.h"
#include "editor/rename.h"
#include "languages/language.h"

#include <charconv>
#include <map>

namespace floorc::editor {
namespace {

enum class ErrorCode : std::int32_t {
    NotJson = -32700,
    InvalidRequest = -32600,
    UnknownMethod = -32601,
    InvalidParameters = -32602,
    Internal = -32603,
    NotInitialised = -32002,
    Refused = -32803,
};

/// Copying or printing a value takes stack for each level, and no real message has more than a few.
constexpr int maxDepth = 100;

Json parse(const std::string& text) {
    bool isTooDeep = false;
    const auto watch = [&](int depth, Json::parse_event_t, Json&) {
        return !(isTooDeep |= depth > maxDepth);
    };
    Json message = Json::parse(text, watch, false);
    return isTooDeep ? Json(Json::value_t::discarded) : std::move(message);
}

/// Only the extension matters, but an editor may write the one of case++ as `.c%2B%2B`.
std::string pathOf(std::string_view uri) {
    std::string path;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned byte = 0;
        const char* digits = uri.data() + i + 1;
        const bool isEscape = uri[i] == '%' && i + 2 < uri.size() &&
                              std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        path += isEscape ? static_cast<char>(byte) : uri[i];
        if (isEscape) i += 2;
    }
    return path;
}

class Server {
public:
    Server(const Channel& channel, const pipeline::Options& options) : channel_(channel), options_(options) {}

    bool run() {
        while (const std::optional<std::string> text = channel_.receive()) {
            const Json message = parse(*text);
            if (message.is_discarded()) {
                fail(nullptr, ErrorCode::NotJson, "the message is not valid JSON, or nests too deeply");
            } else if (!message.contains("method") || !message["method"].is_string()) {
                if (!message.contains("result") && !message.contains("error"))
                    fail(message.contains("id") ? message["id"] : Json(), ErrorCode::InvalidRequest,
                         "the message has no method");
            } else if (message["method"] == "exit") {
                break;
            } else {
                handle(message);
            }
        }
        return state_ == State::ShutDown;
    }

private:
    enum class State : std::uint8_t { New, Running, ShutDown };

    /// A bad message costs only its own answer.
    void handle(const Json& message) {
        const auto method = message["method"].get<std::string>();
        const Json none;
        const Json& parameters = message.contains("params") ? message["params"] : none;
        const auto complain = [&](ErrorCode code, std::string_view why) {
            if (message.contains("id")) return fail(message["id"], code, why);
            tell("window/logMessage", method + ": " + std::string(why));
        };
        try {
            if (message.contains("id"))
                answer(message["id"], method, parameters);
            else if (state_ == State::Running)
                take(method, parameters);
        } catch (const Refusal& refusal) {
            complain(ErrorCode::Refused, refusal.what());
        } catch (const Json::exception& error) {
            complain(ErrorCode::InvalidParameters, error.what());
        } catch (const std::exception& error) {
            complain(ErrorCode::Internal, error.what());
        }
    }

    void answer(const Json& id, const std::string& method, const Json& parameters) {
        if (state_ == State::New) {
            if (method != "initialize")
                return fail(id, ErrorCode::NotInitialised, "'initialize' must come first");
            state_ = State::Running;
            return reply(id, {{"capabilities", capabilities()}, {"serverInfo", {{"name", "floorc"}}}});
        }
        if (state_ == State::ShutDown)
            return fail(id, ErrorCode::InvalidRequest, "the server has been shut down");
        if (method == "initialize")
            return fail(id, ErrorCode::InvalidRequest, "the server is already running");
        if (method == "shutdown") {
            state_ = State::ShutDown;
            return reply(id, nullptr);
        }
        const Answer find = answerFor(method);
        if (!find) return fail(id, ErrorCode::UnknownMethod, "'" + method + "' is not supported");
        const auto document = documents_.find(parameters.at("textDocument").at("uri").get<std::string>());
        reply(id, document == documents_.end() ? Json() : find(*document->second, parameters));
    }

    /// A notification. Those that are not known need no answer.
    void take(const std::string& method, const Json& parameters) {
        if (method != "textDocument/didOpen" && method != "textDocument/didChange" &&
            method != "textDocument/didClose")
            return;
        const Json& item = parameters.at("textDocument");
        const auto uri = item.at("uri").get<std::string>();
        if (method == "textDocument/didOpen")
            open(uri, item);
        else if (method == "textDocument/didChange")
            change(uri, parameters.at("contentChanges"));
        else
            documents_.erase(uri);
        publish(uri, item);
    }

    void open(const std::string& uri, const Json& item) {
        pipeline::Unit source{pathOf(uri), item.at("text").get<std::string>()};
        pipeline::Options options = options_;
        if (!options.language && !languages::ofPath(source.name)) {
            options.language = languages::withId(item.value("languageId", ""));
            if (!options.language)
                return tell("window/showMessage",
                            "floorc cannot tell the language of " + uri + "; start it with -x LANGUAGE");
        }
        documents_[uri] = std::make_unique<Document>(std::move(source), std::move(options));
    }

    void change(const std::string& uri, const Json& changes) {
        const auto document = documents_.find(uri);
        if (document == documents_.end() || changes.empty()) return;
        const Json& last = changes.at(changes.size() - 1);
        if (last.contains("range")) throw Refusal("each change must bring the whole text");
        document->second = document->second->withText(last.at("text").get<std::string>());
    }

    void publish(const std::string& uri, const Json& item) {
        const auto document = documents_.find(uri);
        Json report{{"uri", uri},
                    {"diagnostics",
                     document == documents_.end() ? Json::array() : diagnosticsOf(*document->second, uri)}};
        if (item.contains("version")) report["version"] = item["version"];
        send({{"method", "textDocument/publishDiagnostics"}, {"params", std::move(report)}});
    }

    void tell(const char* method, const std::string& text) {
        constexpr int warning = 2;
        send({{"method", method}, {"params", {{"type", warning}, {"message", text}}}});
    }

    void reply(const Json& id, Json result) { send({{"id", id}, {"result", std::move(result)}}); }

    void fail(const Json& id, ErrorCode code, std::string_view why) {
        send({{"id", id}, {"error", {{"code", code}, {"message", why}}}});
    }

    void send(Json message) {
        message["jsonrpc"] = "2.0";
        channel_.send(message.dump(-1, ' ', false, Json::error_handler_t::replace));
    }

    const Channel& channel_;
    const pipeline::Options& options_;
    State state_ = State::New;
    std::map<std::string, std::unique_ptr<Document>> documents_;
};

} // namespace

bool serve(const Channel& channel, const pipeline::Options& options) {
    return Server(channel, options).run();
}

} // namespace floorc::editor
