// Runs floorc many times in one process, which saves starting it for each small program. Each line of the
// file given is one command's arguments, with tabs between. After each command's output comes a record
// separator, on both streams; on standard output a letter follows for the exit status, from `@` for 0. See
// bundle.py.
#include "system/process.h"
#include "tools/floorc/command.h"

#include <cstdio>
#include <fstream>
#include <sstream>

namespace {

int runLine(const std::string& line) {
    std::istringstream fields(line);
    std::vector<std::string> arguments;
    for (std::string argument; std::getline(fields, argument, '\t');) arguments.push_back(argument);
    return floorc::tools::run(floorc::tools::parseOptions({arguments.begin(), arguments.end()}));
}

} // namespace

int main(int count, char** arguments) {
    return floorc::system::runAsMain([&] {
        std::ifstream commands(count == 2 ? arguments[1] : "");
        if (!commands) return 2;
        for (std::string line; std::getline(commands, line);) {
            std::printf("\x1e%c", '@' + runLine(line));
            std::fflush(stdout);
            std::fputs("\x1e", stderr);
        }
        return 0;
    });
}
