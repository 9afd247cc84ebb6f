// The tree has three families of nodes: expressions, statements and declarations. All nodes live in
// an arena and are plain data. A parser fills in what was written; the fields under "Checked" are sema's.
#pragma once

#include "ast/type.h"
#include "base/arena.h"
#include "base/name.h"
#include "base/source.h"

namespace floorc::ast {

struct Expr;
struct Stmt;
struct Variable;
struct Function;
struct Class;

/// A name where it is written.
struct Identifier {
    Name name;
    Range range;

    std::string_view text() const { return name.text(); }
    explicit operator bool() const { return static_cast<bool>(name); }
};

/// A type as it is written: a basic type or the name of a class, inside some levels of array.
struct TypeName {
    const Type* basic = nullptr;
    Identifier name{};
    Type::Kind container = Type::Kind::HeapArray;
    int levels = 0;
};

/// How an argument reaches its parameter.
enum class Mode : std::uint8_t {
    Value,
    Reference,
    Copy, ///< Copied in at the call, and back at the return.
};

/// The root of a family of nodes, which tells its members apart by their kind.
template <class Kind>
struct Node {
    Kind kind{};
    /// The levels of nesting inside it, which the builder holds to `maxNesting`.
    std::uint16_t depth = 0;
    Range range;

    template <class T>
    bool is() const {
        return kind == T::ownKind;
    }
    /// Null if it is some other kind of node.
    template <class T>
    T* as() {
        return is<T>() ? static_cast<T*>(this) : nullptr;
    }
    template <class T>
    const T* as() const {
        return is<T>() ? static_cast<const T*>(this) : nullptr;
    }
    /// For when the kind is known.
    template <class T>
    T& to() {
        return static_cast<T&>(*this);
    }
    template <class T>
    const T& to() const {
        return static_cast<const T&>(*this);
    }
};

/// The base of the node of one kind.
template <class Family, auto OwnKind>
struct NodeOf : Family {
    static constexpr auto ownKind = OwnKind;
    NodeOf() { this->kind = OwnKind; }
};

} // namespace floorc::ast
