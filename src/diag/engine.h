// The engine collects a program's messages. The stages find mistakes in their own order, so nothing is
// printed as it is found: messages are kept as data, sorted by place, and rendered at the end (see render.h).
#pragma once

#include "base/source.h"

#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace floorc::diag {

/// Which message; catalogue.h lists them.
enum class Code : std::uint16_t;

enum class Severity : std::uint8_t { Note, Warning, Error };

struct Options {
    bool silencesWarnings = false;  ///< -w
    bool warningsAreErrors = false; ///< -Werror
    bool isPedantic = false;        ///< --pedantic: tolerated forms are errors.
    /// The NAME of each -Wno-NAME.
    std::vector<std::string> disabledWarnings{};
};

/// Every name that -Wno-NAME takes, sorted.
std::vector<std::string_view> warningNames();

/// An edit that would put the mistake right.
struct Fix {
    Range range;
    std::string replacement;
};

struct Diagnostic {
    Code code{};
    Severity severity = Severity::Error;
    Range range{};
    std::string text{};
    /// The option that controls it, such as "-Wunused-variable"; empty for a plain error.
    std::string option{};
    /// In source order, and to be made together.
    std::vector<Fix> fixes{};
    std::vector<Diagnostic> notes{};
};

/// Adds to the message just reported. It is valid until the next one is.
class Report {
public:
    explicit Report(Diagnostic* diagnostic) : diagnostic_(diagnostic) {}

    Report& fix(Range range, std::string_view replacement);
    template <class... Arguments>
    Report& note(Code code, Range range, const Arguments&... arguments) {
        return addNote(code, range, fmt::make_format_args(arguments...));
    }

private:
    Report& addNote(Code code, Range range, fmt::format_args arguments);

    /// Null when the message is not going to be shown.
    Diagnostic* diagnostic_;
};

class Engine {
public:
    static constexpr std::size_t maxErrors = 20;
    static constexpr std::size_t maxWarnings = 100;

    explicit Engine(const Sources& sources, Options options = {})
        : sources_(sources), options_(std::move(options)) {}

    /// The arguments fill the catalogue's text for the code.
    template <class... Arguments>
    Report report(Code code, Range range, const Arguments&... arguments) {
        return add(code, range, fmt::make_format_args(arguments...));
    }

    /// Drops later reports that start in the range, where they would only echo a mistake already reported.
    void mute(Range range);
    /// Whether there are already more errors before this place than are shown.
    bool isFullAt(Location location) const {
        return hasMoreErrors_ && location >= errors_.back().range.begin;
    }
    /// Whether an error here would be shown. Worth asking before working out a costly suggestion.
    bool wantsErrorAt(Location location) const;
    /// Takes over the messages of an engine with the same sources and options.
    void merge(Engine&& other);
    /// Takes back the fixes of the message with this index in `messages()`.
    void withdrawFixes(std::size_t index) { (errors_.empty() ? warnings_ : errors_)[index].fixes.clear(); }

    /// Whether the program must be refused. Warnings count under -Werror.
    bool hasErrors() const { return !errors_.empty() || (options_.warningsAreErrors && !warnings_.empty()); }
    /// How often an error has been reported, shown or not.
    std::size_t errorCount() const { return errorCount_; }

    /// What to show, in source order: the errors, or if there are none the warnings. While a program is
    /// wrong, most warnings about it are only effects of that.
    const std::vector<Diagnostic>& messages() const { return errors_.empty() ? warnings_ : errors_; }
    /// Whether there were more messages than are shown.
    bool isCutShort() const { return errors_.empty() ? hasMoreWarnings_ : hasMoreErrors_; }

    const Sources& sources() const { return sources_; }
    const Options& options() const { return options_; }

private:
    Report add(Code code, Range range, fmt::format_args arguments);
    Diagnostic* keep(Diagnostic diagnostic, bool isWarning);
    bool isMuted(Location location) const;

    const Sources& sources_;
    Options options_;
    std::vector<Diagnostic> errors_;
    std::vector<Diagnostic> warnings_;
    std::vector<Range> muted_;
    std::size_t errorCount_ = 0;
    bool hasMoreErrors_ = false;
    bool hasMoreWarnings_ = false;
};

} // namespace floorc::diag
