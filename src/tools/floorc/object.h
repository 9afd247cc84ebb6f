// What an object made by -c carries besides its code. floorc optimises a program as a whole, so linking needs
// more than machine code. It takes each object's source, kept in a section of its own, and compiles them
// together. A source means the same to every later release, which an inner form would not.
//
// The section is the line "floorc object VERSION", a line with a checksum of the rest, and then fields, each
// a line "NAME LENGTH" followed by so many bytes and a line end.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace floorc::tools {

using ObjectFields = std::map<std::string, std::string>;

/// Assembly that defines the section.
std::string objectSection(const ObjectFields& fields);

/// Throws a Failure that names the path if the file is foreign, damaged or too new.
ObjectFields readObject(std::string_view path, std::string_view bytes);

} // namespace floorc::tools
