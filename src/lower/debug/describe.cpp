// Each type of the source becomes a tac::SourceType. A class becomes a record, and its table of methods gets
// a symbol.
#include "lower/debug/describe.h"

#include "lower/heap_layout.h"
#include "lower/module_builder.h"

namespace floorc::lower {

using Kind = tac::SourceType::Kind;

namespace {

/// Only its table tells an object's own class from the declared one. So where a debugger is to show that, a
/// family gets tables even if it overrides no method, and its fields move up to make room for the address.
void giveFamiliesTables(const ast::Program& program) {
    // Enough for an address on every target, and it keeps each field aligned.
    constexpr int room = 8;
    for (ast::Class* owner : program.classes) {
        if (owner->hasTable || (!owner->base && owner->subclasses.empty())) continue;
        owner->hasTable = true;
        owner->size += room;
        for (ast::Decl* member : owner->members)
            if (auto* field = member->as<ast::Variable>()) field->offset += room;
    }
}

} // namespace

/// Every class has its record before any has its fields, as they may refer to each other.
Describer::Describer(const ast::Program& program, tac::Module& module) : program_(program), module_(module) {
    giveFamiliesTables(program);
    for (const ast::Class* source : program.classes)
        records_.add(module.sourceTypes.add({Kind::Record, std::string(source->name.text()), source->size}));
    for (const ast::Class* source : program.classes) describeFields(*source);
}

void Describer::describeFields(const ast::Class& source) {
    std::vector<tac::Field> fields;
    for (const ast::Decl* member : source.members) {
        const auto* field = member->as<ast::Variable>();
        if (!field) continue;
        const tac::SourceTypeId type = typeOf(field->type->isArray() ? field->type->element : field->type);
        fields.push_back({std::string(field->name.text()), type, field->offset,
                          field->type->isArray() ? field->length : -1});
    }
    tac::SourceType& record = module_.sourceTypes[records_[source.id]];
    record.fields = std::move(fields);
    if (source.base) record.inner = records_[source.base->id];
}

/// A debugger finds a class by its name, which will not do where two files each have a class of that name.
void Describer::describeTables(MethodTables& methods) {
    std::unordered_map<std::string_view, int> namesakes;
    for (const ast::Class* source : program_.classes) ++namesakes[source->name.text()];
    for (const ast::Class* source : program_.classes)
        if (source->hasTable && source->isInstantiated && namesakes[source->name.text()] == 1)
            module_.symbols.push_back({.name = std::string(source->name.text()),
                                       .type = records_[source->id],
                                       .place = methods.tableOf(*source),
                                       .isAddress = true});
}

void addTableHeaders(tac::Module& module) {
    if (module.symbols.empty()) return;
    const int header = 2 * module.sizeOf(tac::Type::Ptr);
    IdVector<tac::GlobalId, bool> isTable(module.globals.size());
    for (const tac::Symbol& symbol : module.symbols) {
        if (module.sourceTypes[symbol.type].kind != Kind::Record) continue;
        isTable[symbol.place.global()] = true;
        tac::Global& table = module.globals[symbol.place.global()];
        table.size += header;
        for (tac::Relocation& method : table.relocations) method.offset += header;
    }
    for (tac::Function& function : module.functions)
        for (tac::Block& block : function.blocks)
            for (tac::Instruction& instruction : block.code)
                for (tac::Operand& operand : instruction.operands)
                    if (operand.isGlobal() && isTable[operand.global()]) operand = operand.withOffset(header);
}

tac::Symbol Describer::describe(const ast::Variable& variable, const StorageLocation& location) {
    return {.name = std::string(variable.name.text()),
            .type = typeOf(variable.type->isArray() ? variable.type->element : variable.type),
            .place = location.value,
            .isAddress = variable.type->isArray() || !location.value.isVariable(),
            .length = variable.type->isArray() ? location.length : tac::Operand(),
            .isParameter = variable.storage == ast::Storage::Parameter};
}

tac::Symbol Describer::describeSelf(const ast::Class& owner, tac::Operand self) {
    return {.name = "this", .type = typeOf(&owner.type), .place = self, .isParameter = true};
}

tac::SourceTypeId Describer::typeOf(const ast::Type* type) {
    if (const auto known = types_.find(type); known != types_.end()) return known->second;
    const tac::SourceTypeId id = module_.sourceTypes.add(translate(*type));
    return types_[type] = id;
}

tac::SourceType Describer::translate(const ast::Type& type) {
    const ast::Words& words = program_.traits.words;
    const int size = program_.sizeOf(&type);
    const auto pointerTo = [&](Kind kind, int elements, const ast::Type* element) {
        return tac::SourceType{Kind::Pointer, "", size,
                               module_.sourceTypes.add({kind, "", elements, typeOf(element)})};
    };
    switch (type.kind) {
    case ast::Type::Kind::Real: return {Kind::Real, "float", size};
    case ast::Type::Kind::Boolean: return {Kind::Boolean, "boolean", size};
    case ast::Type::Kind::Char: return {Kind::Char, "char", size};
    case ast::Type::Kind::String: return pointerTo(Kind::Text, layout::stringBytesWord * size, ast::charType);
    case ast::Type::Kind::HeapArray: return pointerTo(Kind::Sequence, layout::arrayElements, type.element);
    case ast::Type::Kind::List: return pointerTo(Kind::Sequence, layout::listElements, type.element);
    case ast::Type::Kind::Object: return {Kind::Pointer, "", size, records_[type.objectClass->id]};
    default: return {Kind::Integer, std::string(words.integer), size};
    }
}

} // namespace floorc::lower
