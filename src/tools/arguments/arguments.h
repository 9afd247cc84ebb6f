// Reads a command line for any of the commands, with gcc's habits. A command lists its options in a table,
// and each is applied in the order given.
//
//     --emit ast   --emit=ast   -o out   -oout      a value is the next argument, or is joined on
//     -S -g        but never -Sg                    short options are not run together
//     -- -odd.flr                                   after --, nothing is an option
//
// getopt_long is not used because it keeps its state in globals, and cannot be told to refuse -Sg or --inter.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace floorc::tools {

/// How an option is written, and what --help says of it.
struct OptionText {
    /// With its dash or dashes.
    std::string_view name;
    /// What the help calls its value; empty if it takes none.
    std::string_view value;
    std::string_view help;
    /// Starts a new part of the help.
    std::string_view heading;
    /// False for a row that is only a line of the help.
    bool isReal;
};

/// One row of a command's table. `Draft` holds the options as far as they have been read.
template <class Draft>
struct Option {
    std::string_view name;
    std::string_view value;
    std::string_view help;
    void (*apply)(Draft& draft, const std::string& value);
    std::string_view heading{};
};

struct Syntax {
    std::string_view command;
    std::vector<OptionText> options;
    /// Whether the start of a long option will do, if no other starts in that way.
    bool allowsAbbreviations = false;
    /// These must be written in full, so that they take no abbreviation away from another option.
    std::vector<std::string_view> neverAbbreviated{};
};

template <class Draft>
Syntax syntaxOf(std::string_view command, std::span<const Option<Draft>> table) {
    Syntax syntax{command, {}};
    for (const Option<Draft>& row : table)
        syntax.options.push_back({row.name, row.value, row.help, row.heading, row.apply != nullptr});
    return syntax;
}

struct Argument {
    enum class Kind : std::uint8_t {
        Option,  ///< One from the table; `text` is its value.
        Operand, ///< Not an option, such as a file's name.
        Unknown, ///< It starts with a dash, but is not in the table.
    };

    Kind kind;
    std::string text;
    /// An option's row in the table.
    std::size_t row = 0;
};

/// Pairs each option with its value. A value that is missing or not wanted throws system::Failure.
std::vector<Argument> splitArguments(const Syntax& syntax, std::span<const std::string> words);

/// Throws system::Failure, with a guess at the option that was meant.
[[noreturn]] void failUnknownOption(const Syntax& syntax, const std::string& word);

/// The position of an option's value among its choices. Any other value throws system::Failure.
std::size_t choose(std::string_view option, const std::string& value,
                   const std::vector<std::string_view>& choices);

/// An option's value as a whole number. Any other value throws system::Failure.
std::uint64_t parseNumber(std::string_view option, std::string_view text, std::uint64_t least = 0,
                          std::uint64_t most = UINT64_MAX);

/// The table as --help shows it.
std::string describeOptions(const Syntax& syntax);

/// "; did you mean 'X'?" for the closest candidate, or nothing.
std::string suggestion(std::string_view written, std::span<const std::string_view> candidates);

} // namespace floorc::tools
