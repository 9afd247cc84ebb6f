// Compiled code and runtime/ both look inside some objects on the heap, so they must agree on these layouts.
// Offsets are in bytes.
#pragma once

namespace floorc::lower::layout {

/// In an object whose class has a table of methods: the table's address.
constexpr int table = 0;

/// An array: its length, an I32, and its elements.
constexpr int length = 0;
constexpr int arrayElements = 8;

/// A list: its length as above, the number of elements it has room for, its owners (see lists/ownership.h)
/// and its elements.
constexpr int capacity = 4;
constexpr int owners = 8;
constexpr int listElements = 16;

/// A string, in words: its length, the address of its bytes, and the buffer that holds them, or 0.
constexpr int stringBytesWord = 1;
constexpr int stringWords = 3;

} // namespace floorc::lower::layout
