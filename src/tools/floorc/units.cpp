#include "tools/floorc/units.h"

#include "languages/language.h"
#include "system/failure.h"
#include "system/files.h"
#include "tools/floorc/object.h"

#include <algorithm>
#include <utility>

namespace floorc::tools {
namespace {

using system::Failure;
using system::readInput;

constexpr std::size_t maxObjectBytes = std::size_t{1} << 30;

class UnitReader {
public:
    explicit UnitReader(Options& options) : options_(options), givenLanguage_(options.language) {
        options.language = nullptr;
    }

    std::vector<Unit> read() {
        std::vector<Unit> units;
        for (const std::string& path : options_.inputs)
            units.push_back(namesObject(path) ? readFromObject(path) : readSource(path));
        if (!options_.isLevelGiven) options_.level = lowestLevel_;
        options_.settings.hasChecks &= wantsChecks_;
        return units;
    }

private:
    Unit readSource(const std::string& path) {
        const bool isStream = path == system::standardStream;
        if (isStream && !givenLanguage_)
            throw Failure("standard input needs '-x LANGUAGE'. The languages are:" + languageList());
        // A file that cannot be read has a worse problem than its name.
        Unit unit{isStream ? "<stdin>" : path, readInput(path, maxSourceBytes + 1)};
        const languages::Language* language =
            givenLanguage_ ? givenLanguage_ : pipeline::languageOf(path, unit.bytes);
        if (!language)
            throw Failure(
                fmt::format("cannot tell the language of '{}' from its extension; name it with -x:{}", path,
                            languageList()));
        join(*language, path);
        options_.mayFallBack = !givenLanguage_;
        lowestLevel_ = std::min(lowestLevel_, options_.level);
        wantsChecks_ = true;
        return unit;
    }

    Unit readFromObject(const std::string& path) {
        ObjectFields fields = readObject(path, readInput(path, maxObjectBytes));
        const languages::Language* language = languages::withId(fields["language"]);
        if (!language)
            throw Failure(fmt::format("'{}' is in a language that this floorc does not have", path));
        if (fields["target"] != options_.target->name)
            throw Failure(fmt::format(
                "'{0}' was compiled for {1}, not for {2}; give '--target {1}', or compile its source again",
                path, fields["target"], options_.target->name));
        join(*language, path);

        ast::Settings& settings = options_.settings;
        for (const opt::Level level : {opt::Level::O0, opt::Level::Os, opt::Level::O1})
            if (fields.contains(opt::nameOf(level))) lowestLevel_ = std::min(lowestLevel_, level);
        wantsChecks_ |= !fields.contains("--no-checks");
        options_.hasDebugInfo |= fields.contains("-g");
        options_.mayFallBack = !fields.contains("-x");
        settings.isPedantic |= fields.contains("--pedantic");
        settings.repeatUntil &= !fields.contains("--repeat-until=false");
        if (settings.forBound == ast::ForBound::Unstated && fields.contains("--for-bound=inclusive"))
            settings.forBound = ast::ForBound::Inclusive;
        if (settings.division == ast::Division::Unstated && fields.contains("--division=truncate"))
            settings.division = ast::Division::Truncate;
        return {fields["name"], std::move(fields["source"])};
    }

    void join(const languages::Language& language, const std::string& path) {
        const languages::Language* const earlier = std::exchange(options_.language, &language);
        if (!earlier) return;
        const std::string& first = options_.inputs.front();
        if (earlier != &language)
            throw Failure(fmt::format("a program is in one language, but '{}' is {} and '{}' is {}", first,
                                      earlier->traits.name, path, language.traits.name));
        if (!language.traits.allowsSeveralFiles)
            throw Failure(fmt::format("a {} program is one file, but both '{}' and '{}' are given",
                                      language.traits.name, first, path));
    }

    Options& options_;
    const languages::Language* givenLanguage_;
    opt::Level lowestLevel_ = opt::Level::O2;
    bool wantsChecks_ = false;
};

} // namespace

bool namesObject(std::string_view path) {
    return path.ends_with(".o");
}

std::vector<Unit> readUnits(Options& options) {
    return UnitReader(options).read();
}

std::string sectionFor(const Unit& unit, const languages::Language& language, const Options& options) {
    ObjectFields fields{{"name", unit.name},
                        {"source", unit.bytes},
                        {"language", std::string(language.id)},
                        {"target", std::string(options.target->name)}};
    // An option that was in force is an empty field.
    const auto record = [&](const char* option, bool isInForce) {
        if (isInForce) fields[option] = "";
    };
    record(opt::nameOf(options.level), options.level != opt::Level::O2);
    record("-g", options.hasDebugInfo);
    record("-x", !options.mayFallBack);
    record("--no-checks", !options.settings.hasChecks);
    record("--pedantic", options.settings.isPedantic);
    record("--repeat-until=false", !options.settings.repeatUntil);
    record("--for-bound=inclusive", options.settings.forBound == ast::ForBound::Inclusive);
    record("--division=truncate", options.settings.division == ast::Division::Truncate);
    return objectSection(fields);
}

std::string languageList() {
    std::string text;
    for (const languages::Language* language : languages::all()) {
        std::string extensions;
        for (const std::string_view extension : language->extensions)
            extensions += fmt::format(" {}", extension);
        text += fmt::format("\n  {:<12} -x {:<12}{}", language->traits.name, language->id, extensions);
    }
    return text;
}

} // namespace floorc::tools
