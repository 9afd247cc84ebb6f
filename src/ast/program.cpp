// These functions say how types convert, how large they are, and how a language writes them.
#include "ast/program.h"

namespace floorc::ast {

int Class::distanceTo(const Class& ancestor) const {
    int distance = 0;
    for (const Class* step = this; step; step = step->base, ++distance)
        if (step == &ancestor) return distance;
    return -1;
}

int conversionCost(const Type* from, const Type* to) {
    if (from == to || from->isError() || to->isError()) return 0;
    if (from == nullType && to->isNullable()) return 0;
    if (from->isObject() && to->isObject()) return from->objectClass->distanceTo(*to->objectClass);
    return from->isInteger() && to->isReal() ? 1 : -1;
}

const Type* Program::arrayOf(const Type* element, Type::Kind container) {
    if (element->isError()) return errorType;
    return &arrayTypes_.try_emplace({element, container}, Type{container, element}).first->second;
}

int Program::sizeOf(const Type* type) const {
    switch (type->kind) {
    case Type::Kind::Integer: return integerBits() / 8;
    case Type::Kind::Real: return 8;
    default: return type->isInHeap() ? settings.wordBits / 8 : 1;
    }
}

std::int64_t Program::sizeOf(const Variable& variable) const {
    const Type* type = variable.type;
    return type->isArray() ? std::max<std::int64_t>(variable.length, 0) * sizeOf(type->element)
                           : sizeOf(type);
}

std::string Program::spell(const Type* type) const {
    switch (type->kind) {
    case Type::Kind::Error: break;
    case Type::Kind::Void: return std::string(traits.words.noResult);
    case Type::Kind::Integer: return std::string(traits.words.integer);
    case Type::Kind::Real: return std::string(traits.words.real);
    case Type::Kind::Boolean: return std::string(traits.words.boolean);
    case Type::Kind::Char: return std::string(traits.words.character);
    case Type::Kind::String: return std::string(traits.words.string);
    case Type::Kind::Null: return "null";
    case Type::Kind::Array:
    case Type::Kind::HeapArray: return spell(type->element) + "[]";
    case Type::Kind::List: return "[" + spell(type->element) + "]";
    case Type::Kind::Object: return std::string(type->objectClass->name.text());
    }
    return "?";
}

std::string Program::spell(const Function& function) const {
    std::string text(function.name.text());
    text += '(';
    for (const Variable* parameter : function.parameters) {
        if (parameter != function.parameters.front()) text += ", ";
        const std::string_view mode = traits.words.parameterModes[static_cast<int>(parameter->mode)];
        // Where no type is written, the mode and the name are all that there is to a parameter.
        if (parameter->typeName.name.range.empty() && function.builtin == Builtin::None)
            text.append(mode).append(mode.empty() ? "" : " ").append(parameter->name.text());
        else
            text.append(spell(parameter->type)).append(mode);
    }
    return text + ')';
}

std::string Program::heading(const Function& function) const {
    std::string text = spell(function.result).append(" ").append(function.name.text()).append("(");
    for (const Variable* parameter : function.parameters) {
        if (parameter != function.parameters.front()) text += ", ";
        const bool isArray = parameter->type->isArray();
        text.append(spell(isArray ? parameter->type->element : parameter->type))
            .append(" ")
            .append(traits.words.parameterModes[static_cast<int>(parameter->mode)])
            .append(parameter->name.text())
            .append(isArray ? "[]" : "");
    }
    return text + ')';
}

} // namespace floorc::ast
