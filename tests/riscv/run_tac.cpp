// A way into the back end that passes the front ends by, for run_random.py and run_limits.py.
//
// usage: run_tac interpret|rv64|rv32|rars plain|ssa|mixed|optimised < program.tac
//
// It interprets the program or prints its assembly. `mixed` puts every second function into SSA form.
#include "interp/interpreter.h"
#include "link/link.h"
#include "opt/optimise.h"
#include "tac/reader.h"
#include "tac/verifier.h"

#include <iostream>
#include <iterator>

namespace {

using namespace floorc;

void changeForm(tac::Module& module, std::string_view form) {
    if (form == "plain") return;
    if (form == "optimised") return opt::optimise(module, {});
    const tac::Module plain = module;
    opt::convertToSsa(module);
    for (const tac::FunctionId id : plain.functions.ids())
        if (form == "mixed" && id.index() % 2 == 1) module.functions[id] = plain.functions[id];
}

int run(std::string_view platform, std::string_view form) {
    tac::Module module = tac::read(std::string(std::istreambuf_iterator<char>(std::cin), {}));
    tac::verify(module, "reading");
    changeForm(module, form);
    if (platform == "interpret") {
        link::addRuntime(module, {});
        return interp::run(module, {});
    }
    using enum riscv::Target;
    const riscv::Target target = platform == "rv64" ? Rv64 : platform == "rv32" ? Rv32 : Rars;
    link::addRuntime(module, target);
    std::cout << link::withStartUp(riscv::generateAssembly(module, {.target = target}), target);
    return 0;
}

} // namespace

int main(int count, char** arguments) {
    std::ios::sync_with_stdio(false);
    try {
        return count == 3 ? run(arguments[1], arguments[2]) : 2;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 70;
    }
}
