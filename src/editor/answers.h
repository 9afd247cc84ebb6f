// The questions that an editor asks about a document, and their answers, in the JSON of the Language Server
// Protocol.
#pragma once

#include "editor/document.h"

#include <nlohmann/json.hpp>

namespace floorc::editor {

using Json = nlohmann::json;

/// Takes a request's parameters. Those of the wrong shape throw a Json::exception.
using Answer = Json (*)(const Document& document, const Json& request);

/// Null for a method that is not supported.
Answer answerFor(std::string_view method);

/// Tells the editor what it may ask.
Json capabilities();

Json diagnosticsOf(const Document& document, const std::string& uri);

/// What to offer the fix of a message as.
std::string titleOfFix(const Document& document, const diag::Diagnostic& message);

} // namespace floorc::editor
