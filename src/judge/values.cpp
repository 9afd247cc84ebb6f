#include "judge/values.h"

#include <algorithm>
#include <numeric>

namespace floorc::judge {
namespace {

using Values = std::vector<std::string>;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// Whether a character can be neither part of a value nor a mere separator.
bool suggestsPrompt(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || static_cast<unsigned char>(c) >= 0x80 ||
           c == ':' || c == '=';
}

Values wordsIn(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n";
    Values words;
    for (std::size_t start = text.find_first_not_of(spaces); start != text.npos;) {
        const std::size_t end = text.find_first_of(spaces, start);
        words.emplace_back(text.substr(start, end - start));
        start = text.find_first_not_of(spaces, end);
    }
    return words;
}

/// The digits of a name such as T_1 could be told from a value only by guessing, so they count too.
Values numbersIn(std::string_view text) {
    Values numbers;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t start = at++;
        const bool isSign = text[start] == '-' && at < text.size() && isDigit(text[at]);
        if (!isSign && !isDigit(text[start])) continue;
        while (at < text.size() && isDigit(text[at])) at++;
        numbers.emplace_back(text.substr(start, at - start));
    }
    return numbers;
}

/// Some compilers label each value with its operand, as in `T_1: 5` and `7: 7`.
Values lastNumberOfEachLine(std::string_view text) {
    Values last;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find('\n'), text.size() - 1) + 1;
        if (const Values numbers = numbersIn(text.substr(0, length)); !numbers.empty())
            last.push_back(numbers.back());
        text.remove_prefix(length);
    }
    return last;
}

Values numbersFrom(const Execution& execution) {
    if (execution.integers.empty()) return numbersIn(execution.text);
    Values numbers;
    for (const std::int64_t integer : execution.integers) numbers.push_back(std::to_string(integer));
    return numbers;
}

std::string runTogether(const Values& values) {
    return std::accumulate(values.begin(), values.end(), std::string());
}

/// Whether all of `part` is in `whole`, in order, with or without other characters between.
bool isSpreadThrough(std::string_view part, std::string_view whole) {
    for (const char c : whole)
        if (part.starts_with(c)) part.remove_prefix(1);
    return part.empty();
}

Likeness compareIntegers(std::string_view expected, const Execution& execution) {
    const Values right = numbersIn(expected);
    const Values printed = numbersFrom(execution);
    if (printed == right) return Likeness::Same;
    if (!execution.integers.empty()) return Likeness::Different;

    // There is only text to go by, in which 27, 9 and 4 may arrive as 2794.
    if (runTogether(printed) == runTogether(right)) return Likeness::Same;
    const bool hasPrompts = std::ranges::any_of(execution.text, suggestsPrompt);
    if (hasPrompts && lastNumberOfEachLine(execution.text) == right) return Likeness::Same;
    return hasPrompts && isSpreadThrough(runTogether(right), runTogether(printed)) ? Likeness::Unclear
                                                                                   : Likeness::Different;
}

Likeness compareWords(const Program& program, std::string_view expected, const Execution& execution) {
    const std::string right = runTogether(wordsIn(expected));
    const std::string printed = runTogether(wordsIn(execution.text));
    if (printed == right) return Likeness::Same;
    // Only a program that reads has a reason to prompt.
    if (program.input.empty() || !isSpreadThrough(right, printed)) return Likeness::Different;
    return runTogether(numbersIn(printed)) == runTogether(numbersIn(right)) ? Likeness::Same
                                                                            : Likeness::Different;
}

} // namespace

Likeness compareValues(const Program& program, std::string_view expected, const Execution& execution) {
    return program.language->hasOnlyIntegers ? compareIntegers(expected, execution)
                                             : compareWords(program, expected, execution);
}

std::string printedValues(const Program& program, const Execution& execution) {
    if (!program.language->hasOnlyIntegers || execution.integers.empty()) return execution.text;
    std::string lines;
    for (const std::string& number : numbersFrom(execution)) lines.append(number).append("\n");
    return lines;
}

} // namespace floorc::judge
