// The entry of the WebAssembly module that has no command.
#include "tools/library/requests.h"

/// The answer lasts until the next call.
extern "C" [[clang::export_name("answer")]] const char* answerRequest(const char* request) {
    static std::string text;
    text = floorc::tools::library::answer(request);
    return text.c_str();
}
