// Reads what a student's compiler prints. No two word it alike, so these functions look for signs, in English
// and Greek, and their callers compare those with what the compiler says of a valid program.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace floorc::judge::student {

bool contains(std::string_view text, std::string_view part);
std::string replaced(std::string text, std::string_view from, std::string_view to);
/// Without the blanks around it.
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
/// Trimmed, and without the empty ones.
std::vector<std::string_view> linesOf(std::string_view text);

/// Takes out colours, and what differs from run to run: these folders' paths, addresses and timings.
std::string scrubbed(std::string_view text, const std::vector<std::string>& folders);
/// The first complaint and the last lines.
std::string shortened(std::string_view text);

/// The words of a line, in small letters and without accents, each with a space on both sides. Numbers and
/// punctuation are left out, so that one message has one wording whatever line it is about.
std::string wordingOf(std::string_view line);
bool soundsLikeError(std::string_view wording);
bool soundsLikeSuccess(std::string_view wording);
/// It has the very word "error", or one as strong.
bool namesAnError(std::string_view wording);
/// Many compilers remark that they write no C for a program with subprograms, which is as the course asks.
bool isAboutC(std::string_view wording);

/// The first line that sounds like an error. Empty if there is none.
std::string_view firstComplaint(std::string_view text);

/// The compiler never got as far as the program: it lacks a module, prints its usage, or finds no file.
bool showsFailureToStart(std::string_view text);

/// What an interpreter or a runtime prints when a program dies.
struct Traceback {
    /// Equal for two deaths at one place.
    std::string place{};
    /// The compiler raised it on purpose, as its way of giving a message.
    bool isDeliberate = false;
    bool isEndOfInput = false;
};

std::optional<Traceback> findTraceback(std::string_view text);

} // namespace floorc::judge::student
