// The runtime's three-address code as it is built into floorc. Each function and global is stored on its own,
// with a list of those that it uses, so a program's share is found without reading any code. The tables are
// constants, which precompile/write_index.cpp makes from the compiled module.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace floorc::link {

/// A position in Edition::declarations.
using DeclarationIndex = std::uint16_t;

/// A part of an edition's text or of its uses. With pointers instead, the system's loader would have
/// thousands to relocate each time that floorc starts.
struct Slice {
    std::uint32_t start;
    std::uint32_t size;
};

/// A function or a global.
struct Declaration {
    Slice name;
    Slice code;
    Slice uses;
};

/// The runtime for one kind of program. Every function in it is exported.
struct Edition {
    /// As CMakeLists.txt lists it.
    std::string_view name;
    /// What a module of any of its declarations starts with.
    std::string_view heading;
    std::span<const Declaration> declarations;
    std::string_view text;
    std::span<const DeclarationIndex> uses;

    std::string_view nameOf(const Declaration& of) const { return text.substr(of.name.start, of.name.size); }
    /// In the form that tac::read takes.
    std::string_view codeOf(const Declaration& of) const { return text.substr(of.code.start, of.code.size); }
    /// The declarations that its code names, in the order that it first does.
    std::span<const DeclarationIndex> usesOf(const Declaration& of) const {
        return uses.subspan(of.uses.start, of.uses.size);
    }
};

} // namespace floorc::link
