#include "link/tables.h"

#include <algorithm>

namespace floorc::link {
namespace {

using namespace tac;

void append(Global& table, std::int64_t number, int size) {
    for (int i = 0; i < size; ++i) table.bytes += static_cast<char>(number >> 8 * i);
}

/// The records that runtime/errors.flr describes.
void addFiles(Global& table, const Module& module) {
    const auto addRecord = [&](const SourceFile& file) {
        append(table, file.firstLine, 4);
        append(table, std::ssize(file.name), 4);
        table.bytes += file.name + std::string(-file.name.size() % 4, '\0');
    };
    std::for_each(module.files.rbegin(), module.files.rend(), addRecord);
    if (module.files.empty()) addRecord({programEntry});
}

/// The records that runtime/collector.flr describes.
void addRoots(Global& table, const Module& module) {
    const int word = module.sizeOf(module.word);
    for (GlobalId id : module.globals.ids()) {
        if (!module.globals[id].isRoot) continue;
        table.relocations.push_back({std::ssize(table.bytes), Operand::global(id)});
        append(table, 0, word);
        append(table, module.globals[id].size & -word, word);
    }
    append(table, 0, word);
}

void defineAsAddress(Function& function, GlobalId global) {
    const VarId address = function.newVariable(function.result);
    function.linkage = Linkage::Private;
    function.form = Form::Plain;
    function.inRuntime = true;
    function.blocks.add(
        {.code = {{.op = Op::Convert,
                   .type = function.result,
                   .result = address,
                   .operands = {Operand::global(global)}},
                  {.op = Op::Return, .type = function.result, .operands = {function.use(address)}}}});
}

} // namespace

void defineTables(Module& module) {
    for (Function& function : module.functions) {
        if (!isTable(function)) continue;
        Global table{.name = function.name, .alignment = module.sizeOf(module.word)};
        function.name == filesName ? addFiles(table, module) : addRoots(table, module);
        table.size = std::ssize(table.bytes);
        defineAsAddress(function, module.globals.add(std::move(table)));
    }
}

} // namespace floorc::link
