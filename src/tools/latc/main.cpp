// latc, the command that the Warsaw course asks for. From dir/x.lat, in standard Latte, it makes dir/x.s and
// dir/x. The first line of its standard error is the verdict, so every other message waits for that.
#include "system/failure.h"
#include "system/files.h"
#include "system/process.h"
#include "tools/floorc/command.h"

namespace floorc::tools {
namespace {

using namespace system;

constexpr std::string_view usage = "usage: latc FILE.lat\n";

int compile(const std::string& source, const MessageSink& messages) {
    const std::size_t dot = source.find_last_of("./");
    const std::string stem =
        source.substr(0, dot != std::string::npos && source[dot] == '.' ? dot : source.size());
    const std::string prefix = source.starts_with('-') ? "./" : "";
    if (stem == source || wouldOverwrite(prefix + stem + ".s", prefix + source))
        throw Failure("the outputs are named after the source, so '" + source + "' needs the extension .lat");
    Options options = parseOptions({"-x", "latte", "-o", prefix + stem, prefix + source});
    options.assemblyOutput = prefix + stem + ".s";
    return run(options, messages);
}

int runLatc(const std::vector<std::string>& arguments) {
    if (arguments == std::vector<std::string>{"--help"}) {
        writeOutput(std::string(standardStream), usage);
        return status::done;
    }
    std::string messages;
    int status = status::sourceErrors;
    try {
        if (arguments.size() == 1)
            status = compile(arguments[0], [&](std::string_view text) { messages += text; });
        else
            messages = usage;
    } catch (const Failure& failure) {
        messages += std::string("latc: error: ") + failure.what() + '\n';
    } catch (...) {
        say("ERROR\n");
        throw;
    }
    say((status == status::done ? "OK\n" : "ERROR\n") + messages);
    return status;
}

} // namespace
} // namespace floorc::tools

int main(int argc, char** argv) {
    return floorc::system::runAsMain([&] { return floorc::tools::runLatc({argv + 1, argv + argc}); });
}
