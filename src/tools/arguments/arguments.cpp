#include "tools/arguments/arguments.h"

#include "base/spelling.h"
#include "system/failure.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <optional>

namespace floorc::tools {
namespace {

using system::Failure;

std::optional<std::size_t> findRow(const Syntax& syntax, std::string_view name) {
    std::vector<std::size_t> longer;
    for (std::size_t row = 0; row < syntax.options.size(); ++row) {
        const OptionText& option = syntax.options[row];
        if (option.isReal && option.name == name) return row;
        if (std::ranges::count(syntax.neverAbbreviated, option.name) > 0) continue;
        if (option.isReal && name.size() > 2 && option.name.starts_with(name)) longer.push_back(row);
    }
    if (syntax.allowsAbbreviations && longer.size() == 1) return longer.front();
    return std::nullopt;
}

[[noreturn]] void failWithoutValue(std::string_view name) {
    throw Failure(fmt::format("'{}' needs a value", name));
}

/// Takes an option from the front of the words, with its value.
Argument takeOption(const Syntax& syntax, std::span<const std::string>& words) {
    const std::string& word = words.front();
    words = words.subspan(1);
    const bool isLong = word.starts_with("--");
    const std::string name = word.substr(0, isLong ? word.find('=') : 2);
    const bool hasJoinedValue = word.size() > name.size();
    const std::string joined = hasJoinedValue ? word.substr(name.size() + (isLong ? 1 : 0)) : "";
    if (hasJoinedValue && joined.empty()) failWithoutValue(name);

    const std::optional<std::size_t> row = findRow(syntax, name);
    if (!row) return {Argument::Kind::Unknown, word};
    const bool takesValue = !syntax.options[*row].value.empty();
    if (hasJoinedValue && !takesValue) {
        // A word such as -check is not -c with a value.
        if (!isLong) failUnknownOption(syntax, word);
        throw Failure(fmt::format("'{}' takes no value", name));
    }
    if (hasJoinedValue || !takesValue) return {Argument::Kind::Option, joined, *row};

    // In `-o -S`, the path has more likely been forgotten than been meant to be "-S".
    if (words.empty() || (words.front().size() == 2 && findRow(syntax, words.front())))
        failWithoutValue(name);
    const std::string& value = words.front();
    words = words.subspan(1);
    return {Argument::Kind::Option, value, *row};
}

} // namespace

std::vector<Argument> splitArguments(const Syntax& syntax, std::span<const std::string> words) {
    std::vector<Argument> arguments;
    bool mayBeOption = true;
    while (!words.empty()) {
        const std::string& word = words.front();
        if (mayBeOption && word.size() > 1 && word.starts_with('-') && word != "--") {
            arguments.push_back(takeOption(syntax, words));
            continue;
        }
        if (mayBeOption && word == "--")
            mayBeOption = false;
        else
            arguments.push_back({Argument::Kind::Operand, word});
        words = words.subspan(1);
    }
    return arguments;
}

void failUnknownOption(const Syntax& syntax, const std::string& word) {
    std::vector<std::string_view> names;
    for (const OptionText& option : syntax.options)
        if (option.name.starts_with("--")) names.push_back(option.name);
    const std::string name = word.substr(0, word.find('='));
    std::string advice = name.size() > 2 ? suggestion(name.starts_with("--") ? name : '-' + name, names) : "";
    if (advice.empty()) advice = fmt::format("; see '{} --help'", syntax.command);
    throw Failure(fmt::format("unknown option '{}'{}", word, advice));
}

std::size_t choose(std::string_view option, const std::string& value,
                   const std::vector<std::string_view>& choices) {
    const auto found = std::ranges::find(choices, value);
    if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
    const std::string guess = suggestion(value, choices);
    throw Failure(
        fmt::format("'{}' does not take '{}'{}", option, value,
                    guess.empty() ? fmt::format("; it takes {}", fmt::join(choices, ", ")) : guess));
}

std::uint64_t parseNumber(std::string_view option, std::string_view text, std::uint64_t least,
                          std::uint64_t most) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || value < least || value > most)
        throw Failure(fmt::format("{} takes a number from {} to {}, not '{}'", option, least, most, text));
    return value;
}

std::string describeOptions(const Syntax& syntax) {
    const auto usageOf = [](const OptionText& option) {
        return fmt::format("{} {}", option.name, option.value);
    };
    std::size_t width = 0;
    for (const OptionText& option : syntax.options) width = std::max(width, usageOf(option).size());
    std::string text;
    for (const OptionText& option : syntax.options) {
        if (!option.heading.empty()) text += fmt::format("\n{}:\n", option.heading);
        text += fmt::format("  {:<{}}  {}\n", usageOf(option), width, option.help);
    }
    return text;
}

std::string suggestion(std::string_view written, std::span<const std::string_view> candidates) {
    SpellingGuess guess(written);
    for (const std::string_view candidate : candidates) guess.consider(candidate);
    std::string_view best = guess.best();
    // Failing that, it may have been cut short.
    for (const std::string_view candidate : candidates)
        if (best.empty() && written.size() > 3 && candidate.starts_with(written)) best = candidate;
    return best.empty() ? "" : fmt::format("; did you mean '{}'?", best);
}

} // namespace floorc::tools
