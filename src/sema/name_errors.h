// These messages are about a name that is wrong. Most of them guess what was meant: a word with nearly the
// same spelling, a word from another language, or two words that lack a space. Their fix mends each of the
// `uses`.
#pragma once

#include "base/spelling.h"
#include "sema/context.h"

namespace floorc::sema {

void reportRedeclared(Context& context, const ast::Decl& first, const ast::Decl& second);
/// `#declare x = 1;` reads as an empty declaration and an assignment. False if the name is not such an `x`.
bool reportInitialised(Context& context, ast::Identifier name);
void reportUnknownType(Context& context, ast::Identifier name);
void reportNoMember(Context& context, const ast::Class& owner, ast::Identifier name);
/// The name is a keyword and another word, with no space between them.
void reportJoined(Context& context, ast::Identifier name, std::string_view keyword,
                  std::span<const Range> uses);
/// False if the name is not one that people bring from other languages.
bool reportHabit(Context& context, ast::Identifier name, diag::Code withGuess, std::span<const Range> uses);
void reportWithGuess(Context& context, ast::Identifier name, const SpellingGuess& guess, diag::Code plain,
                     diag::Code withGuess, std::span<const Range> uses);
/// For a declaration with no type. If it is `floatx` and the program has an `x`, says so and declares that.
bool splitOffType(Context& context, ast::Decl& decl);
/// The language's names for the basic types. One that it lacks is empty.
std::array<std::string_view, 6> typeWords(const ast::Words& words);

} // namespace floorc::sema
