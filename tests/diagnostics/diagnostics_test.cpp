// Runs the cases in LANGUAGE/*.txt beside this file. A case is
//
//   === what it is about [--pedantic] [-Werror] [-w] [-Wno-NAME] [--target=rv32] [-c] [--json]
//       [--for-bound=inclusive] [--for-bound=exclusive]
//   the source, with a line of +++ between files
//   ---
//   the messages, exactly
//
// A title that starts with "right:" or "wrong:" also says whether the source must compile, which no update
// changes. `cmake --build build --target update-diagnostics` writes the messages anew.
#include "diag/catalogue.h"
#include "diag/render.h"
#include "languages/language.h"
#include "pipeline/fixes.h"
#include "sema/check.h"
#include "syntax/grammar.h"
#include "syntax/lexer.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <set>
#include <sstream>

namespace floorc {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view nextFile = "+++\n";

struct Case {
    std::string title;
    std::string source{};
    std::string expected{};
};

struct Outcome {
    std::string text;
    std::vector<diag::Diagnostic> messages;
    bool isRefused;
};

Outcome compile(const languages::Language& language, const Case& test) {
    diag::Options options;
    ast::Settings settings;
    std::istringstream words(test.title);
    for (std::string word; words >> word;) {
        options.isPedantic |= word == "--pedantic";
        options.warningsAreErrors |= word == "-Werror";
        options.silencesWarnings |= word == "-w";
        if (word.starts_with("-Wno-")) options.disabledWarnings.push_back(word.substr(5));
        settings.isPartial |= word == "-c";
        if (word == "--for-bound=inclusive") settings.forBound = ast::ForBound::Inclusive;
        if (word == "--for-bound=exclusive") settings.forBound = ast::ForBound::Exclusive;
        if (word == "--target=rv32") settings = {.wordBits = 32, .target = "rv32"};
    }
    Sources sources;
    diag::Engine diagnostics(sources, options);
    ast::Program program(sources, language.traits, settings);
    const std::string extension(language.extensions.empty() ? ".flr" : language.extensions[0]);
    std::string_view rest = test.source;
    bool isLoaded = true;
    for (char name = 'a'; name == 'a' || !rest.empty(); ++name) {
        const std::string_view text = rest.substr(0, rest.find(nextFile));
        rest.remove_prefix(std::min(text.size() + nextFile.size(), rest.size()));
        const SourceFile* file = languages::load(language, name + extension, text, sources, diagnostics);
        if (file) languages::parse(language, *file, program, diagnostics);
        isLoaded &= file != nullptr;
    }
    if (isLoaded) {
        sema::check(program, diagnostics);
        pipeline::withdrawFailingFixes(language, program, diagnostics);
    }
    return {test.title.ends_with("--json") ? diag::renderJson(diagnostics) : diag::render(diagnostics),
            diagnostics.messages(), diagnostics.hasErrors()};
}

std::vector<Case> readCases(const fs::path& path) {
    std::vector<Case> cases;
    std::ifstream in(path);
    bool inSource = false;
    for (std::string line; std::getline(in, line);) {
        if (line.starts_with("=== ")) {
            cases.push_back({line.substr(4)});
            inSource = true;
        } else if (line == "---") {
            inSource = false;
        } else if (!cases.empty() && (inSource || !line.empty())) {
            (inSource ? cases.back().source : cases.back().expected) += line + '\n';
        }
    }
    return cases;
}

/// Calls `action` with each file of cases and its language.
template <class Action>
void forEachFile(Action action) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(CASES_DIR)) {
        const fs::path folder = entry.path().parent_path();
        if (entry.path().extension() != ".txt" || folder == CASES_DIR) continue;
        const languages::Language* language = folder.filename() == "runtime"
                                                  ? &languages::runtimeDialect()
                                                  : languages::withId(folder.filename().string());
        ASSERT_NE(language, nullptr) << folder;
        action(*language, entry.path());
    }
}

/// The sources that a text file cannot hold, or only at great length, and the one error that each must give.
std::vector<std::pair<std::string, diag::Code>> unwieldySources() {
    const auto repeated = [](std::string_view text) {
        std::string result;
        for (int count = 0; count < 2 * maxNesting; ++count) result += text;
        return result;
    };
    using enum diag::Code;
    return {{std::string(maxSourceBytes + 1, ' '), FileTooLarge},
            {std::string("\177ELF\2\1\1\0\0\0\0\0", 12), NotText},
            {"void main() { writeInteger(" + repeated("(") + "1" + repeated(")") + "); }", NestedTooDeeply},
            {"void main() " + repeated("{") + repeated("}"), NestedTooDeeply},
            {"void main() { writeBoolean(" + repeated("!") + "true); }", NestedTooDeeply},
            {"void main() { " + repeated("while (true) ") + "; }", NestedTooDeeply}};
}

TEST(Diagnostics, AreAsTheCasesSay) {
    const bool isUpdating = std::getenv("FLOORC_UPDATE") != nullptr;
    forEachFile([&](const languages::Language& language, const fs::path& path) {
        std::string updated;
        for (const Case& test : readCases(path)) {
            const Outcome outcome = compile(language, test);
            const std::string& text = outcome.text;
            updated += fmt::format("{}=== {}\n{}---\n{}", updated.empty() ? "" : "\n", test.title,
                                   test.source, text);
            if (!isUpdating) {
                EXPECT_EQ(text, test.expected) << path << ": " << test.title;
            }
            const bool isRight = test.title.starts_with("right:");
            if (isRight || test.title.starts_with("wrong:")) {
                EXPECT_EQ(outcome.isRefused, !isRight) << path << ": " << test.title << "\n" << text;
            }
        }
        if (isUpdating) std::ofstream(path) << updated;
    });
}

TEST(Diagnostics, AreOneShortErrorPastALimit) {
    for (const auto& [source, code] : unwieldySources()) {
        const Outcome outcome = compile(*languages::withId("floor2009"), {"", source});
        ASSERT_EQ(outcome.messages.size(), 1U) << outcome.text;
        EXPECT_EQ(outcome.messages[0].code, code) << outcome.text;
        EXPECT_LT(outcome.text.size(), 400U);
    }
}

TEST(Diagnostics, EachHaveACase) {
    // Only a C library that lacks its converters gives this one.
    std::set<diag::Code> seen{diag::Code::UnknownEncoding};
    for (const auto& [source, code] : unwieldySources()) seen.insert(code);
    forEachFile([&](const languages::Language& language, const fs::path& path) {
        for (const Case& test : readCases(path)) {
            for (const diag::Diagnostic& message : compile(language, test).messages) {
                seen.insert(message.code);
                for (const diag::Diagnostic& note : message.notes) seen.insert(note.code);
            }
        }
    });
    for (std::size_t index = 0; index < diag::catalogue().size(); ++index)
        EXPECT_TRUE(seen.contains(static_cast<diag::Code>(index)))
            << diag::catalogue()[index].id << " has no case";
}

/// The source with every fix made that its messages offer.
Case withFixes(Case test, const Outcome& outcome) {
    std::vector<diag::Fix> fixes;
    for (const diag::Diagnostic& message : outcome.messages)
        fixes.insert(fixes.end(), message.fixes.begin(), message.fixes.end());
    std::ranges::stable_sort(fixes, {}, [](const diag::Fix& fix) { return fix.range.begin; });
    // Between two files there is one location, but a whole line of the case.
    const auto offsetOf = [source = test.source](std::size_t location) {
        for (std::size_t at = source.find(nextFile); at < location; at = source.find(nextFile, at + 1))
            location += nextFile.size() - 1;
        return location;
    };
    for (auto fix = fixes.rbegin(); fix != fixes.rend(); ++fix)
        test.source.replace(offsetOf(fix->range.begin), fix->range.end - fix->range.begin, fix->replacement);
    return test;
}

bool hasFix(const diag::Diagnostic& message) {
    return !message.fixes.empty();
}

/// Once the fixes are made, those of warnings too, no errors may be left but the ones that had no fix.
void expectFixesToWork(const languages::Language& language, const Case& test, const Outcome& outcome) {
    if (std::ranges::none_of(outcome.messages, hasFix)) return;
    const auto isError = [](const diag::Diagnostic& message) {
        return message.severity == diag::Severity::Error;
    };
    const auto unfixed = std::ranges::count_if(outcome.messages, [&](const diag::Diagnostic& message) {
        return isError(message) && !hasFix(message);
    });
    const Outcome fixed = compile(language, withFixes(test, outcome));
    if (outcome.messages.size() == diag::Engine::maxErrors) return;
    EXPECT_LE(std::ranges::count_if(fixed.messages, isError), unfixed)
        << test.title << "\n"
        << outcome.text << "and with the fixes:\n"
        << fixed.text;
}

/// The expected messages come from floorc, so this is the independent check on them.
TEST(Diagnostics, OfferFixesThatWork) {
    forEachFile([&](const languages::Language& language, const fs::path& path) {
        for (const Case& test : readCases(path)) expectFixesToWork(language, test, compile(language, test));
    });
}

/// Calls `action` with the language and the text of each sample that is one file.
template <class Action>
void forEachSample(Action action) {
    for (const languages::Language* language : languages::all()) {
        for (const fs::directory_entry& entry :
             fs::directory_iterator(fs::path(SAMPLES_DIR) / language->id)) {
            if (languages::ofPath(entry.path().string()) != language) continue;
            std::ostringstream text;
            text << std::ifstream(entry.path()).rdbuf();
            action(*language, text.str());
        }
    }
}

syntax::Tokens tokensOf(const languages::Language& language, const std::string& source) {
    Sources sources;
    NameTable names;
    diag::Engine unheard(sources);
    return syntax::scan(language.grammar, language.traits, sources.add("sample", source), names, unheard)
        .tokens;
}

/// The cases hold only the mistakes that someone has thought of, so this makes others at random.
TEST(Diagnostics, OfferFixesThatWorkInDamagedSamples) {
    const char* wanted = std::getenv("FLOORC_MUTANTS");
    const int mutants = wanted ? std::stoi(wanted) : 18;
    std::ptrdiff_t offered = 0;
    forEachSample([&](const languages::Language& language, const std::string& source) {
        const syntax::Tokens tokens = tokensOf(language, source);
        std::minstd_rand random(source.size());
        const auto textOf = [&](Range range) { return source.substr(range.begin, range.end - range.begin); };
        for (int count = 0; count < mutants; ++count) {
            const std::size_t index = random() % (tokens.size() - 1);
            const Range range{tokens[index].range.begin, tokens[index + 1].range.begin};
            const std::string word = textOf(tokens[index].range);
            const std::string gap = textOf({tokens[index].range.end, range.end});
            const std::string other = textOf(tokens[random() % tokens.size()].range);
            // Dropped, doubled, joined to the next, misspelt, replaced, or with a stray token before it.
            const std::array changes{gap,         fmt::format("{0} {0}{1}", word, gap),
                                     word,        fmt::format("{}s{}", word, gap),
                                     other + gap, fmt::format("{} {}{}", other, word, gap)};
            Case test{"damaged", source};
            test.source.replace(range.begin, range.end - range.begin, changes[count % changes.size()]);
            const Outcome outcome = compile(language, test);
            offered += std::ranges::count_if(outcome.messages, hasFix);
            expectFixesToWork(language, test, outcome);
        }
    });
    EXPECT_GT(offered, 2 * mutants);
}

TEST(Diagnostics, PartAKeywordFromTheNameAfterIt) {
    std::set<std::pair<const languages::Language*, syntax::TokenKind>> tried;
    forEachSample([&](const languages::Language& language, const std::string& source) {
        const syntax::Tokens tokens = tokensOf(language, source);
        for (std::size_t index = 0; index + 1 < tokens.size(); ++index) {
            const syntax::Token& keyword = tokens[index];
            const syntax::Token& name = tokens[index + 1];
            if (!language.grammar.isKeyword(keyword.kind) || name.range.begin != keyword.range.end + 1 ||
                language.grammar.spell(name.kind) != syntax::aName || source[keyword.range.end] != ' ' ||
                !tried.emplace(&language, keyword.kind).second)
                continue;
            Case test{"joined", source};
            test.source.erase(keyword.range.end, 1);
            const Outcome outcome = compile(language, test);
            EXPECT_EQ(outcome.messages.size(), 1U) << outcome.text;
            EXPECT_TRUE(withFixes(test, outcome).source == source) << outcome.text;
        }
    });
    EXPECT_GT(tried.size(), 30U);
}

TEST(Diagnostics, AreNoneForAVeryLongConstantCondition) {
    constexpr std::size_t length = 50'000;
    std::string sum = R"("a")";
    for (std::size_t count = 1; count < length; ++count) sum += R"(+"a")";
    const auto isRefused = [&](const std::string& text) {
        const Case test{"", fmt::format(R"(int main() {{ if ({} == "{}") return 0; }})", sum, text)};
        return compile(*languages::withId("latte"), test).isRefused;
    };
    EXPECT_FALSE(isRefused(std::string(length, 'a')));
    EXPECT_TRUE(isRefused(std::string(length - 1, 'a') + 'b'));
}

} // namespace
} // namespace floorc
