// usage: compile_runtime FOLDER OUTPUT EDITION...
#include "link/precompile/precompile.h"

#include <cstdio>
#include <fstream>

int main(int argc, char** argv) {
    using namespace floorc::link;
    try {
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        std::vector<CompiledEdition> editions;
        for (std::size_t i = 2; i < arguments.size(); ++i)
            editions.push_back(compileEdition(arguments[0], arguments[i]));
        const std::string index = writeIndex(editions);
        if (std::ofstream(arguments.at(1)) << index << std::flush) return 0;
        std::fputs("compile_runtime: cannot write the output\n", stderr);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "compile_runtime: %s\n", error.what());
    }
    return 1;
}
