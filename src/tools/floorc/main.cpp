// The floorc command. options.h reads its command line, and command.h does what that asks.
#include "system/process.h"
#include "tools/floorc/command.h"

int main(int argc, char** argv) {
    using namespace floorc;
    return system::runAsMain([&] { return tools::run(tools::parseOptions({argv + 1, argv + argc})); });
}
