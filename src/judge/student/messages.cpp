#include "judge/student/messages.h"

#include "base/unicode.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::judge::student {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::string_view digits = "0123456789";

// Each list has parts of wordings. A space in one marks the edge of a word.
constexpr std::string_view errorSigns =
    "error| err |exception|expect|invalid|illegal|undeclared|undefined|unknown|unrecogni|missing|duplicate|"
    "redeclar|redefin|already|mismatch|wrong|incorrect| fail|fatal|abort| reject|unsuccess| cannot | can t |"
    " must | should | not declared| not defined| not found| not been | not allowed| not exist| not match|"
    " too many | too few | too long | out of range| out of bounds|σφαλμ|λαθο|λαθη|αναμεν|περιμεν|λειπει|"
    "αγνωστ|αποτυχ|απετυχ| μη εγκυρ| μη αποδεκτ| δεν | ηδη | πρεπει | lathos | sfalma | blad | bład ";
constexpr std::string_view denials =
    " no error| no syntax error| no syntactic error| no lexical error| no semantic error| without error|"
    " without any error| without syntax error| error free| zero error| χωρις σφαλμ| χωρις λαθ|"
    " χωρις συντακτικ| κανενα σφαλμ| κανενα λαθ| δεν βρεθηκαν | δεν υπαρχουν | δεν εντοπιστηκαν |"
    " warning |warning | προειδοποιηση ";
constexpr std::string_view successSigns =
    " success| succes| succeed| ok | complete| finished | done | correct|"
    " accepted | valid | passed | no error| επιτυχ| ολοκληρωθ| σωστ";
constexpr std::string_view startSigns =
    " usage | χρηση |modulenotfounderror|importerror| no module named | can t open file | no such file|"
    "filenotfound| file not found| cannot open | could not open | can t open | unable to open |"
    " command not found| could not find or load main class| unable to access jarfile| cannot find module|"
    "noclassdeffounderror|unsupportedclassversionerror| error while loading shared libraries|"
    " permission denied| extension| file does not exist| unrecognized arguments| unknown option|"
    " δεν βρεθηκε το αρχειο| αρχειο δεν | καταληξη| επεκταση";
/// These are as they are printed.
constexpr std::string_view deathSigns =
    "Exception in thread \"|panicked at|panic: |terminate called|Segmentation fault|core dumped|Assertion `|"
    "Sanitizer: |Fatal error: exception|Unhandled exception|Non-exhaustive patterns|CallStack (from|"
    "Prelude.|Maybe.fromJust|Map.!: |Fatal Python error|\n    at ";

bool hasAny(std::string_view text, std::string_view signs) {
    return std::ranges::any_of(split(signs, '|'),
                               [&](std::string_view sign) { return contains(text, sign); });
}

std::size_t lengthOfRun(std::string_view text, std::string_view characters) {
    return std::min(text.find_first_not_of(characters), text.size());
}

/// The length of the number at the start, if a unit of time follows it. Else 0.
std::size_t lengthOfTiming(std::string_view text) {
    if (!contains(digits, text.substr(0, 1))) return 0;
    const std::size_t length = lengthOfRun(text.substr(0, 32), "0123456789.e-");
    std::string_view unit = text.substr(length, 12);
    if (unit.starts_with(' ')) unit.remove_prefix(1);
    unit = unit.substr(0, lengthOfRun(unit, "abcdefghijklmnopqrstuvwxyz"));
    const bool isFraction = contains(text.substr(0, length), ".");
    return unit == "ms" || unit == "seconds" || unit.starts_with("millis") ||
                   (isFraction && (unit == "s" || unit.starts_with("sec")))
               ? length
               : 0;
}

std::optional<Traceback> findPythonTraceback(std::string_view text) {
    const std::size_t start = text.rfind("Traceback (most recent call last)");
    if (start == none) return std::nullopt;
    // Each frame is a line `File "x.py", line 3, in f` and its statement. The exception is not indented.
    std::string_view frame;
    std::string_view statement;
    std::string_view exception;
    for (const std::string_view line : split(text.substr(start), '\n')) {
        if (line.starts_with("  File \"")) {
            frame = trimmed(line);
            statement = {};
        } else if (line.starts_with(' ')) {
            if (statement.empty()) statement = trimmed(line);
        } else if (!frame.empty()) {
            exception = line.substr(0, line.find(':'));
            break;
        }
    }
    // Where the stack runs out is a matter of chance.
    if (exception == "RecursionError") return Traceback{.place = std::string(exception)};
    return Traceback{.place = fmt::format("{}: {}", frame, exception),
                     .isDeliberate = statement.starts_with("raise "),
                     .isEndOfInput = exception == "EOFError" && !statement.starts_with("raise ")};
}

} // namespace

bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != none;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t place = text.find(from); place != none; place = text.find(from, place + to.size()))
        text.replace(place, from.size(), to);
    return text;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(lengthOfRun(text, blanks));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
        end = std::min(text.find(separator, start), text.size());
        parts.push_back(text.substr(start, end - start));
    }
    return parts;
}

std::vector<std::string_view> linesOf(std::string_view text) {
    std::vector<std::string_view> lines;
    for (const std::string_view line : split(text, '\n'))
        if (!trimmed(line).empty()) lines.push_back(trimmed(line));
    return lines;
}

std::string scrubbed(std::string_view text, const std::vector<std::string>& folders) {
    constexpr std::size_t shortestAddress = 9;
    std::string result;
    while (!text.empty()) {
        const std::size_t hexDigits =
            text.starts_with("0x") ? lengthOfRun(text.substr(2), "0123456789abcdefABCDEF") : 0;
        std::size_t length = 1;
        if (text.starts_with("\x1b[")) {
            length = std::min(3 + lengthOfRun(text.substr(2), "0123456789;?"), text.size());
        } else if (hexDigits >= shortestAddress) {
            result += "0x...";
            length = 2 + hexDigits;
        } else if (const std::size_t timing = lengthOfTiming(text)) {
            result += "...";
            length = timing;
        } else if (text.front() != '\r') {
            result += text.front();
        }
        text.remove_prefix(length);
    }
    for (const std::string& folder : folders)
        for (const char slash : {'/', '\\'}) {
            // A program on Windows may write the folder in either way.
            const std::string written = replaced(folder, "/", {&slash, 1});
            result = replaced(std::move(result), fmt::format("{}{}", written, slash), "");
            result = replaced(std::move(result), written, ".");
        }
    return result;
}

std::string shortened(std::string_view text) {
    constexpr std::size_t linesOfComplaint = 6;
    constexpr std::size_t lastLines = 12;
    constexpr std::size_t longestLine = 300;
    const std::vector<std::string_view> lines = split(trimmed(text), '\n');
    const auto complaint =
        std::ranges::find_if(lines, [](auto line) { return !firstComplaint(line).empty(); });
    const auto first = static_cast<std::size_t>(complaint == lines.end() ? 0 : complaint - lines.begin());
    std::string result;
    bool isSkipping = false;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const bool isKept = (i >= first && i < first + linesOfComplaint) || i + lastLines >= lines.size();
        std::size_t length = std::min(lines[i].size(), longestLine);
        while (length > 0 && length < lines[i].size() && isContinuationByte(lines[i][length])) --length;
        if (isKept)
            result +=
                fmt::format("{}{}\n", lines[i].substr(0, length), length < lines[i].size() ? "..." : "");
        if (!isKept && !isSkipping) result += "...\n";
        isSkipping = !isKept;
    }
    return std::string(trimmed(result));
}

std::string wordingOf(std::string_view line) {
    const bool isText = isUtf8(line);
    std::string wording = " ";
    while (!line.empty()) {
        char32_t letter = static_cast<unsigned char>(line.front());
        if (isText && letter >= 0x80) {
            letter = lowerCase(baseLetter(takeCharacter(line)));
        } else {
            line.remove_prefix(1);
            if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
        }
        // The Latin, Greek and Cyrillic letters lie below the symbols and the emoji.
        if ((letter >= 'a' && letter <= 'z') || (letter >= 0xC0 && letter < 0x2000))
            appendCharacter(wording, letter);
        else if (wording.back() != ' ')
            wording += ' ';
    }
    if (wording.back() != ' ') wording += ' ';
    return wording;
}

bool soundsLikeError(std::string_view wording) {
    static const std::vector<std::string_view> signs = split(errorSigns, '|');
    return std::ranges::any_of(signs, [&](std::string_view sign) { return contains(wording, sign); }) &&
           !hasAny(wording, denials) && !isAboutC(wording);
}

bool namesAnError(std::string_view wording) {
    return hasAny(wording, "error|exception|fatal|σφαλμ|λαθο");
}

bool isAboutC(std::string_view wording) {
    return hasAny(wording,
                  " c file| c code| c equivalent| to c | in c | ansi c | αρχειο c | κωδικας c | σε c ") &&
           !namesAnError(wording);
}

bool soundsLikeSuccess(std::string_view wording) {
    return hasAny(wording, successSigns) && !soundsLikeError(wording) && !contains(wording, " not ");
}

std::string_view firstComplaint(std::string_view text) {
    for (const std::string_view line : linesOf(text)) {
        const bool countsNone =
            line.starts_with("0 ") || contains(line, " 0 error") || line.ends_with("rrors: 0");
        if (!countsNone && soundsLikeError(wordingOf(line))) return line;
    }
    return {};
}

bool showsFailureToStart(std::string_view text) {
    const std::vector<std::string_view> lines = linesOf(text);
    if (lines.empty()) return false;
    // Python shows a mistake in the script itself with a frame that is in no function.
    const auto frame =
        std::find_if(lines.rbegin(), lines.rend(), [](auto line) { return line.starts_with("File \""); });
    const std::string_view exception = lines.back().substr(0, lines.back().find(':'));
    if (frame != lines.rend() && contains(*frame, ".py\"") && !contains(*frame, ", in ") &&
        hasAny(exception, "SyntaxError|IndentationError|TabError"))
        return true;
    if (exception == "IndexError" && contains(text, "argv[")) return true;
    if (lines.front().starts_with("SyntaxError: Non-")) return true;
    return std::ranges::any_of(lines, [](auto line) { return hasAny(wordingOf(line), startSigns); });
}

std::optional<Traceback> findTraceback(std::string_view text) {
    if (std::optional<Traceback> traceback = findPythonTraceback(text)) return traceback;
    if (!hasAny(text, deathSigns)) return std::nullopt;
    const std::vector<std::string_view> lines = linesOf(text);
    auto line = std::ranges::find_if(lines, [](auto each) { return each.starts_with("at "); });
    if (line != lines.end())
        return Traceback{.place = std::string(*line),
                         .isEndOfInput = contains(text, "java.util.Scanner.next")};
    line = std::ranges::find_if(lines, [](auto each) { return hasAny(each, deathSigns); });
    return Traceback{.place = wordingOf(line == lines.end() ? lines.back() : *line)};
}

} // namespace floorc::judge::student
