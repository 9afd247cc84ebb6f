// Routines, regions and variants of functions are added to the module when they are first asked for, so it
// has only what the program uses.
#include "lower/module_builder.h"

#include "lower/heap_layout.h"
#include "lower/lower.h"

#include <fmt/format.h>

namespace floorc::lower {

using tac::Operand;

namespace {

std::string bytesOf(std::int64_t value, int size) {
    std::string bytes;
    for (int index = 0; value != 0 && index < size; ++index) bytes += static_cast<char>(value >> (8 * index));
    return bytes;
}

} // namespace

ModuleBuilder::ModuleBuilder(const ast::Program& program)
    : program(program), locations(program.variables.size()), regions_(program.variables.size()) {
    module.word = program.settings.wordBits == 64 ? tac::Type::I64 : tac::Type::I32;
    module.functions.resize(program.functions.size());
    if (program.traits.isRuntime) return;
    for (const ast::Unit& unit : program.units)
        module.files.push_back({unit.file->name(), unit.file->firstLine()});
}

tac::Type ModuleBuilder::storedType(const ast::Type* type) const {
    switch (type->kind) {
    case ast::Type::Kind::Integer: return program.integerBits() == 64 ? tac::Type::I64 : tac::Type::I32;
    case ast::Type::Kind::Real: return tac::Type::F64;
    case ast::Type::Kind::Boolean:
    case ast::Type::Kind::Char: return tac::Type::I8;
    case ast::Type::Kind::Error:
    case ast::Type::Kind::Void: return tac::Type::Void;
    default: return tac::Type::Ptr;
    }
}

tac::Line ModuleBuilder::lineAt(Location location) const {
    return program.traits.isRuntime ? 0 : program.sources.lineAt(location);
}

Operand ModuleBuilder::routine(tac::Routine routine) {
    const auto index = static_cast<std::size_t>(routine);
    if (index >= routines_.size()) routines_.resize(index + 1);
    if (!routines_[index]) routines_[index] = tac::declareRoutine(module, routine);
    return Operand::function(routines_[index]);
}

Operand ModuleBuilder::call(Emitter& out, tac::Routine called, const tac::Operands& arguments) {
    tac::Operands operands{routine(called)};
    operands.append(arguments);
    const tac::Function& callee = module.functions[operands[0].function()];
    if (callee.result != tac::Type::Void)
        return out.compute(tac::Op::Call, callee.result, std::move(operands));
    out.emit(tac::Op::Call, callee.result, std::move(operands));
    if (callee.effect == tac::Effect::Stops) out.emit(tac::Op::Unreachable, tac::Type::Void);
    return {};
}

tac::FunctionId ModuleBuilder::idOf(const ast::Function& function, List<ast::Argument> arguments) {
    if (std::ranges::equal(arguments, function.parameters, {}, &ast::Argument::mode, &ast::Variable::mode))
        return idOf(function);
    std::vector<ast::Mode> modes;
    for (const ast::Argument& argument : arguments) modes.push_back(argument.mode);
    tac::FunctionId& id = variantIds_[{function.id, modes}];
    if (!id) variants.push_back({&function, std::move(modes), id = module.functions.add({})});
    return id;
}

tac::RegionId ModuleBuilder::regionOf(const ast::Type* container, Part part) {
    constexpr std::string_view names[] = {"elements", "length", "capacity", "owners"};
    tac::RegionId& region = containerRegions_[{container, part}];
    if (!region)
        region =
            module.regions.add(fmt::format("{}.{}", program.spell(container), names[static_cast<int>(part)]));
    return region;
}

tac::RegionId ModuleBuilder::regionOf(const ast::Variable& field) {
    if (!regions_[field.id]) regions_[field.id] = module.regions.add(fullName(field));
    return regions_[field.id];
}

tac::GlobalId ModuleBuilder::addStatic(const ast::Variable& variable) {
    const ast::Type* element = variable.type->isArray() ? variable.type->element : variable.type;
    const tac::GlobalId global = module.globals.add({
        .name = variable.function ? fmt::format("{}.{}", fullName(*variable.function), variable.name.text())
                                  : fullName(variable),
        .size = std::max<std::int64_t>(program.sizeOf(variable), 1),
        // Arrays are filled and copied by words.
        .alignment = variable.type->isArray() ? 8 : program.sizeOf(element),
        .isRoot = element->isObject(),
    });
    locations[variable.id] = {Operand::global(global), Operand::integer(tac::Type::I32, variable.length)};
    return global;
}

bool ModuleBuilder::initialiseStatic(const ast::Variable& variable) {
    const ast::Expr& initialiser = *variable.initialiser;
    std::string& bytes = module.globals[locations[variable.id].value.global()].bytes;
    if (const ast::String* text = initialiser.as<ast::String>()) {
        bytes = text->bytes;
        return true;
    }
    if (!initialiser.isConstant) return false;
    bytes = bytesOf(initialiser.value, program.sizeOf(variable.type));
    return true;
}

/// A callee may write into a literal, so equal ones are not shared.
Operand ModuleBuilder::addString(std::string_view bytes) {
    return Operand::global(module.globals.add({.name = fmt::format("{}{}", stringPrefix, ++stringCount_),
                                               .size = static_cast<std::int64_t>(bytes.size()) + 1,
                                               .bytes = std::string(bytes)}));
}

Operand ModuleBuilder::addStringValue(std::string_view bytes) {
    if (bytes.empty()) return Operand::zero(tac::Type::Ptr);
    const Operand text = addString(bytes);
    const int word = module.sizeOf(module.word);
    return Operand::global(
        module.globals.add({.name = module.globals[text.global()].name + ".value",
                            .size = layout::stringWords * word,
                            .alignment = word,
                            .bytes = bytesOf(static_cast<std::int64_t>(bytes.size()), word),
                            .relocations = {{layout::stringBytesWord * word, text}}}));
}

std::string fullName(const ast::Decl& decl) {
    return decl.owner ? fmt::format("{}.{}", decl.owner->name.text(), decl.name.text())
                      : std::string(decl.name.text());
}

} // namespace floorc::lower
