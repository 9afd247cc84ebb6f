// A ladder is put together from two things: the table, which all languages share and which gives the order
// and the words, and the language's folder, which says what rungs that language has.
#include "judge/ladder.h"

#include "base/decode.h"
#include "system/failure.h"
#include "system/files.h"
#include "system/folders.h"
#include "system/paths.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace floorc::judge {
namespace {

constexpr std::size_t largestFile = 1 << 20;
constexpr std::string_view blanks = " \t";

std::string readWhole(const std::string& path) {
    std::string bytes = system::readInput(path, largestFile + 1);
    if (bytes.size() > largestFile) throw system::Failure(fmt::format("'{}' is larger than 1 MiB", path));
    return bytes;
}

std::string readText(const std::string& path, Alphabet alphabet) {
    std::optional<std::string> text = decode(readWhole(path), alphabet);
    if (!text) throw system::Failure(fmt::format("cannot decode '{}': save it as UTF-8", path));
    return std::move(*text);
}

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::string withoutExtension(const std::string& path) {
    const std::size_t dot = path.find_last_of("./");
    return dot != std::string::npos && path[dot] == '.' ? path.substr(0, dot) : path;
}

bool isSourceOf(const languages::Language& language, const std::string& path) {
    // Editors and archivers leave hidden files beside the real ones, such as ._print.ci.
    if (system::fileNameOf(path).starts_with('.')) return false;
    std::string extension = path.substr(withoutExtension(path).size());
    for (char& letter : extension)
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    return std::ranges::count(language.extensions, extension) > 0;
}

/// Reads the table into a ladder whose rungs have no programs yet.
class TableReader {
public:
    explicit TableReader(std::string path) : path_(std::move(path)) {}

    Ladder read() {
        const std::string text = readText(path_, Alphabet::Greek);
        for (std::size_t start = 0; start < text.size();) {
            const std::size_t end = std::min(text.find('\n', start), text.size());
            ++lineNumber_;
            readLine(std::string_view(text).substr(start, end - start));
            start = end + 1;
        }
        return std::move(stages_);
    }

private:
    [[noreturn]] void fail(std::string_view reason) const {
        throw system::Failure(fmt::format("{}:{}: {}", path_, lineNumber_, reason));
    }

    void readLine(std::string_view line) {
        const std::string_view text = trimmed(line);
        if (text.empty() || text.starts_with('#')) return;
        if (text.starts_with('[')) {
            startStage(text);
            return;
        }
        if (stages_.empty()) fail("expected a stage first, such as '[Print]'");
        const std::size_t colon = text.find(':');
        if (colon == std::string_view::npos) fail("expected a name, a colon and a text");
        const std::string_view key = trimmed(text.substr(0, colon));
        const std::string_view value = trimmed(text.substr(colon + 1));
        const bool isIndented = blanks.find(line.front()) != std::string_view::npos;
        if (isIndented)
            setCause(key, value);
        else
            addRung(key, value);
    }

    void startStage(std::string_view text) {
        if (!text.ends_with(']')) fail("expected ']' after the stage's title");
        const std::string_view title = trimmed(text.substr(1, text.size() - 2));
        if (title.empty()) fail("the stage has no title");
        stages_.push_back({.title = std::string(title)});
        defaults_ = {};
    }

    void addRung(std::string_view name, std::string_view title) {
        if (name.empty() || title.empty()) fail("a rung needs a name before its colon and a title after it");
        if (causeIn(name, defaults_)) fail(fmt::format("'{}:' gives a cause, so it must be indented", name));
        if (!names_.emplace(name).second) fail(fmt::format("the rung '{}' already has a row", name));
        Rung& rung = stages_.back().rungs.emplace_back(defaults_);
        rung.name = name;
        rung.title = title;
    }

    void setCause(std::string_view place, std::string_view sentence) {
        std::vector<Rung>& rungs = stages_.back().rungs;
        std::string* cause = causeIn(place, rungs.empty() ? defaults_ : rungs.back());
        if (!cause)
            fail(fmt::format("an indented line starts with 'front end', 'quads' or 'assembly', not '{}'",
                             place));
        *cause = sentence;
    }

    /// Null if there is no such place.
    static std::string* causeIn(std::string_view place, Rung& rung) {
        if (place == "front end") return &rung.causeInFrontEnd;
        if (place == "quads") return &rung.causeInQuads;
        if (place == "assembly") return &rung.causeInAssembly;
        return nullptr;
    }

    std::string path_;
    int lineNumber_ = 0;
    Ladder stages_;
    /// The causes that the current stage gives its rungs.
    Rung defaults_;
    std::set<std::string> names_;
};

std::string folderNameOf(const languages::Language& language, generator::Edition edition) {
    const bool isOlderEdition = language.id == "cimple" && edition == generator::Edition::Of2021;
    return fmt::format("{}{}", language.id, isOlderEdition ? "-2021" : "");
}

} // namespace

Ladder loadLadder(const std::string& folder, const languages::Language& language,
                  generator::Edition edition) {
    Ladder ladder = TableReader(folder + "/rungs.txt").read();
    std::vector<Rung> unplaced = loadPrograms(folder + "/" + folderNameOf(language, edition), language);
    for (Stage& stage : ladder) {
        std::vector<Rung> rows = std::move(stage.rungs);
        stage.rungs.clear();
        for (Rung& row : rows) {
            const auto file = std::ranges::find(unplaced, row.name, &Rung::name);
            if (file == unplaced.end()) continue;
            row.program = std::move(file->program);
            stage.rungs.push_back(std::move(row));
            unplaced.erase(file);
        }
    }
    ladder.push_back({.title = "More programs", .rungs = std::move(unplaced)});
    std::erase_if(ladder, [](const Stage& stage) { return stage.rungs.empty(); });
    return ladder;
}

std::vector<Rung> loadPrograms(const std::string& folder, const languages::Language& language) {
    if (!system::isFolder(folder)) throw system::Failure(fmt::format("'{}' is not a folder", folder));
    std::vector<Rung> rungs;
    for (const std::string& file : system::filesBelow(folder)) {
        if (!isSourceOf(language, file)) continue;
        Rung& rung = rungs.emplace_back(loadProgram(fmt::format("{}/{}", folder, file), language));
        // Files in different subfolders may have the same name.
        rung.name = withoutExtension(file);
        rung.title = file;
    }
    if (rungs.empty())
        throw system::Failure(fmt::format("'{}' has no {} file", folder, language.extensions.front()));
    return rungs;
}

Rung loadProgram(const std::string& path, const languages::Language& language) {
    const std::string stem = withoutExtension(path);
    Rung rung{.name = std::string(system::fileNameOf(stem)),
              .title = std::string(system::fileNameOf(path)),
              .program = {.language = &language, .source = readText(path, language.legacyAlphabet)}};
    for (const std::string& input : {stem + ".in", stem + ".input"}) {
        if (!system::exists(input)) continue;
        rung.program.input = readText(input, language.legacyAlphabet);
        break;
    }
    return rung;
}

} // namespace floorc::judge
