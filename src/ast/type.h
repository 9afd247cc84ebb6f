// Each type of the source languages is one object, so types compare by address.
#pragma once

#include <cstdint>

namespace floorc::ast {

struct Class;

struct Type {
    enum class Kind : std::uint8_t {
        Error, ///< Of something wrong that has been reported. It fits everywhere, so it is reported only
               ///< once.
        Void,
        Integer,
        Real,
        Boolean,
        Char,
        String,
        Null,      ///< Of the literal, which converts to any Object or HeapArray.
        Array,     ///< Of a length fixed by its declaration. It is only ever indexed or passed on.
        HeapArray, ///< A reference to an array on the heap, or null.
        List,      ///< An array that can grow, and is a value: a copy never shares changes with its original.
        Object,    ///< A reference to an object of a class, or null.
    };

    Kind kind = Kind::Error;
    const Type* element = nullptr;
    Class* objectClass = nullptr;

    bool isError() const { return kind == Kind::Error; }
    bool isVoid() const { return kind == Kind::Void; }
    bool isInteger() const { return kind == Kind::Integer; }
    bool isReal() const { return kind == Kind::Real; }
    bool isNumber() const { return isInteger() || isReal(); }
    bool isBoolean() const { return kind == Kind::Boolean; }
    bool isChar() const { return kind == Kind::Char; }
    bool isArray() const { return kind == Kind::Array; }
    bool isString() const { return kind == Kind::String; }
    bool isHeapArray() const { return kind == Kind::HeapArray; }
    bool isList() const { return kind == Kind::List; }
    bool isObject() const { return kind == Kind::Object; }
    bool isNullable() const { return isObject() || isHeapArray(); }
    /// Whether a value of it is the address of something that the collector looks after.
    bool isInHeap() const { return kind >= Kind::String && kind != Kind::Array; }
};

inline constexpr Type basicTypes[] = {{Type::Kind::Error},  {Type::Kind::Void},    {Type::Kind::Integer},
                                      {Type::Kind::Real},   {Type::Kind::Boolean}, {Type::Kind::Char},
                                      {Type::Kind::String}, {Type::Kind::Null}};

constexpr const Type* basicType(Type::Kind kind) {
    return &basicTypes[static_cast<int>(kind)];
}

constexpr const Type* errorType = basicType(Type::Kind::Error);
constexpr const Type* voidType = basicType(Type::Kind::Void);
constexpr const Type* integerType = basicType(Type::Kind::Integer);
constexpr const Type* realType = basicType(Type::Kind::Real);
constexpr const Type* booleanType = basicType(Type::Kind::Boolean);
constexpr const Type* charType = basicType(Type::Kind::Char);
constexpr const Type* stringType = basicType(Type::Kind::String);
constexpr const Type* nullType = basicType(Type::Kind::Null);

/// How far a value of one type is from being one of another: 0 if it is one already, 1 from an integer to a
/// real, the number of steps from a class to a base, and -1 if no conversion is implied.
int conversionCost(const Type* from, const Type* to);

} // namespace floorc::ast
