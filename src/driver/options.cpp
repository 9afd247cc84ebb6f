// Boost.Program_options splits the arguments, and each option is then applied in the order given, as gcc
// does.
#include "driver/options.h"

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/option_table.h"
#include "languages/language.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/core.h>
#include <sys/stat.h>

namespace floorc::driver {
namespace {

namespace po = boost::program_options;

/// What Boost calls an option: a long one has no dashes.
std::string keyOf(const Option& option) {
    return std::string(option.name.substr(option.name.starts_with("--") ? 2 : 0));
}

[[noreturn]] void failUnknown(const std::string& argument) {
    std::vector<std::string_view> names;
    for (const Option& option : optionTable())
        if (option.name.starts_with("--")) names.push_back(option.name);
    const std::string name = argument.substr(0, argument.find('='));
    const std::string guess =
        name.size() > 2 ? suggestion(name.starts_with("--") ? name : '-' + name, names) : "";
    throw Failure(
        fmt::format("unknown option '{}'{}", argument, guess.empty() ? "; see 'floorc --help'" : guess));
}

std::vector<po::option> split(const std::vector<std::string>& arguments) {
    po::options_description known;
    for (const Option& option : optionTable()) {
        if (!option.apply) continue;
        const std::string name =
            option.name.starts_with("--") ? keyOf(option) : std::string{',', option.name[1]};
        known.add_options()(name.c_str(), new po::untyped_value(option.value.empty()), "");
    }
    using namespace po::command_line_style;
    try {
        return po::command_line_parser(arguments)
            .options(known)
            .style(unix_style & ~allow_guessing & ~allow_sticky)
            .allow_unregistered()
            .run()
            .options;
    } catch (const po::invalid_command_line_syntax& error) {
        const bool isExtra = error.kind() == po::invalid_syntax::extra_parameter;
        std::string name = error.get_option_name();
        // Boost gives a short option two dashes here.
        if (name.size() == 3 && name.starts_with("--")) name.erase(0, 1);
        // It takes -check for -c with a value.
        for (const std::string& argument : arguments)
            if (isExtra && name.size() == 2 && argument.size() > 2 && argument.starts_with(name))
                failUnknown(argument);
        throw Failure(fmt::format("'{}' {}", name, isExtra ? "takes no value" : "needs a value"));
    } catch (const po::error& error) {
        throw Failure(error.what());
    }
}

void apply(Draft& draft, const po::option& given) {
    if (given.position_key >= 0) {
        if (given.value[0].empty()) throw Failure("an empty argument is not a file's name");
        if (!draft.input.empty())
            throw Failure(fmt::format("a program is one source file, but both '{}' and '{}' are given",
                                      draft.input, given.value[0]));
        draft.input = given.value[0];
        return;
    }
    for (const Option& option : optionTable())
        if (!given.unregistered && keyOf(option) == given.string_key)
            return option.apply(draft, given.value.empty() ? "" : given.value[0]);
    if (!applyJoinedOption(draft, given.original_tokens[0])) failUnknown(given.original_tokens[0]);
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

const languages::Language& languageOf(const std::string& input) {
    if (input == standardStream)
        throw Failure("standard input needs '-x LANGUAGE'. The languages are:" + languageList());
    if (const languages::Language* language = languages::ofPath(input)) return *language;
    // A file that cannot be read has a worse problem than its name.
    readInput(input, 1);
    throw Failure(fmt::format("cannot tell the language of '{}' from its extension; name it with -x:{}",
                              input, languageList()));
}

std::string defaultOutput(const Options& options) {
    if (options.action == Action::Emit) return std::string(standardStream);
    std::string stem = options.input.substr(options.input.rfind('/') + 1);
    stem = stem.substr(0, stem.rfind('.'));
    const bool isNameless = options.input == standardStream || stem.empty();
    if (isNameless) stem = "a";
    if (options.action == Action::Assembly) return stem + (options.target->hasTools() ? ".s" : ".asm");
    if (options.action == Action::Object) return stem + ".o";
    return isNameless ? "a.out" : stem == standardStream ? "./-" : stem;
}

void settleOutput(Draft& draft) {
    if (draft.action == Action::Check) return draft.output.clear();
    if (draft.action == Action::Run || draft.action == Action::Interpret || draft.action == Action::Debug) {
        if (!draft.output.empty())
            throw Failure(fmt::format("'{}' writes no file, so it takes no '-o'", draft.actionOption));
        return;
    }
    if (draft.output.empty()) draft.output = defaultOutput(draft);
    if (wouldOverwrite(draft.output, draft.input))
        throw Failure(fmt::format("the output '{}' is the source file; name another with -o", draft.output));
    struct stat existing {};
    if (languages::ofPath(draft.output) && stat(draft.output.c_str(), &existing) == 0)
        throw Failure(
            fmt::format("the output '{}' would overwrite a source file; name another with -o", draft.output));
}

void settleTarget(Draft& draft) {
    draft.settings.target = draft.target->name;
    draft.settings.wordBits = riscv::wordOf(draft.target->machine) == tac::Type::I64 ? 64 : 32;
    if (draft.target->hasTools()) return;
    if (draft.action == Action::Executable) draft.action = Action::Assembly;
    draft.hasDebugInfo = false; // RARS is its own debugger.
    if (draft.action == Action::Object || draft.action == Action::Run || draft.action == Action::Debug)
        throw Failure(fmt::format(
            "'{}' cannot be used with '--target {}', which gives assembly to open in the simulator",
            draft.actionOption, draft.target->name));
}

} // namespace

Options parseOptions(const std::vector<std::string>& arguments) {
    Draft draft;
    for (const po::option& given : split(arguments)) apply(draft, given);
    if (draft.isVerbose && draft.input.empty() && draft.actionOption.empty()) draft.action = Action::Version;
    if (draft.action < Action::Help) {
        if (draft.input.empty()) throw Failure("no source file is given; see 'floorc --help'");
        if (draft.maxSteps && draft.action != Action::Interpret)
            throw Failure("'--max-steps' needs '--interpret'");
        if (!draft.language) draft.language = &languageOf(draft.input);
        if (draft.action == Action::Emit && draft.stage == Stage::C && !draft.language->hasOnlyIntegers)
            throw Failure(
                fmt::format("'--emit c' is for the languages that have only integers, and not for {}",
                            draft.language->traits.name));
        if (draft.action == Action::Debug) draft.hasDebugInfo = true;
        if (draft.action == Action::Debug && !draft.isLevelGiven) draft.level = opt::Level::O0;
        settleTarget(draft);
        settleOutput(draft);
    }
    return static_cast<Options&&>(draft);
}

std::string helpText() {
    std::string text =
        "Usage: floorc [options] FILE\n\n"
        "Compiles FILE to a static RISC-V Linux executable, named after it, in the current folder.\n"
        "A FILE of - is standard input, and needs -x.\n";
    for (const Option& option : optionTable()) {
        if (!option.heading.empty()) text += fmt::format("\n{}:\n", option.heading);
        text += fmt::format("  {:<21} {}\n", fmt::format("{} {}", option.name, option.value), option.help);
    }
    return text + "\nLanguages:" + languageList() +
           "\n\nExit status: 0 done; 1 the source has errors; 2 wrong usage, or trouble with a file or a\n"
           "tool; 3 a run-time error in the program that was run; 70 a bug in floorc.\n";
}

} // namespace floorc::driver
