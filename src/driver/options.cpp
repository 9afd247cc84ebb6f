// Boost.Program_options splits the arguments, and each option is then applied in the order given, as gcc
// does.
#include "driver/options.h"

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/option_table.h"
#include "driver/units.h"
#include "languages/language.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <set>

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
        draft.inputs.push_back(given.value[0]);
        return;
    }
    for (const Option& option : optionTable())
        if (!given.unregistered && keyOf(option) == given.string_key)
            return option.apply(draft, given.value.empty() ? "" : given.value[0]);
    if (!applyJoinedOption(draft, given.original_tokens[0])) failUnknown(given.original_tokens[0]);
}

void guardOutput(const Options& options, const std::string& output) {
    for (const std::string& input : options.inputs)
        if (wouldOverwrite(output, input))
            throw Failure(fmt::format("the output '{}' is the {} file; name another with -o", output,
                                      namesObject(input) ? "input" : "source"));
    struct stat existing {};
    if (languages::ofPath(output) && stat(output.c_str(), &existing) == 0)
        throw Failure(
            fmt::format("the output '{}' would overwrite a source file; name another with -o", output));
}

void guardObjects(const Options& options) {
    std::set<std::string> outputs;
    for (const std::string& input : options.inputs) {
        const std::string output = defaultOutput(options, input);
        guardOutput(options, output);
        if (!outputs.insert(output).second)
            throw Failure(fmt::format("two of the files would both be compiled to '{}'", output));
    }
}

void settleOutput(Draft& draft) {
    if (draft.action == Action::Check) return draft.output.clear();
    if (draft.action == Action::Run || draft.action == Action::Interpret || draft.action == Action::Debug) {
        if (!draft.output.empty())
            throw Failure(fmt::format("'{}' writes no file, so it takes no '-o'", draft.actionOption));
        return;
    }
    if (draft.action == Action::Object && draft.inputs.size() > 1) {
        if (!draft.output.empty())
            throw Failure("'-c' makes an object of each file, so with several it takes no '-o'");
        return guardObjects(draft);
    }
    if (draft.output.empty()) draft.output = defaultOutput(draft, draft.inputs.front());
    guardOutput(draft, draft.output);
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
    if (draft.isVerbose && draft.inputs.empty() && draft.actionOption.empty()) draft.action = Action::Version;
    if (draft.action < Action::Help) {
        if (draft.inputs.empty()) throw Failure("no source file is given; see 'floorc --help'");
        if (draft.maxSteps && draft.action != Action::Interpret)
            throw Failure("'--max-steps' needs '--interpret'");
        for (const std::string& input : draft.inputs)
            if (draft.action == Action::Object && namesObject(input))
                throw Failure(fmt::format("'{}' is an object already", input));
        if (draft.action == Action::Debug) draft.hasDebugInfo = true;
        if (draft.action == Action::Debug && !std::exchange(draft.isLevelGiven, true))
            draft.level = opt::Level::O0;
        settleTarget(draft);
        settleOutput(draft);
    }
    return static_cast<Options&&>(draft);
}

std::string defaultOutput(const Options& options, const std::string& input) {
    if (options.action == Action::Emit) return std::string(standardStream);
    std::string stem = input.substr(input.rfind('/') + 1);
    stem = stem.substr(0, stem.rfind('.'));
    const bool isNameless = input == standardStream || stem.empty();
    if (isNameless) stem = "a";
    if (options.action == Action::Assembly) return stem + (options.target->hasTools() ? ".s" : ".asm");
    if (options.action == Action::Object) return stem + ".o";
    return isNameless ? "a.out" : stem == standardStream ? "./-" : stem;
}

std::string helpText() {
    std::string text =
        "Usage: floorc [options] FILE...\n\n"
        "Compiles FILE to a static RISC-V Linux executable, named after it, in the current folder.\n"
        "A FILE of - is standard input, and needs -x. A Floor2009 program may be several sources and "
        "objects.\n";
    const auto usageOf = [](const Option& option) { return fmt::format("{} {}", option.name, option.value); };
    std::size_t width = 0;
    for (const Option& option : optionTable()) width = std::max(width, usageOf(option).size());
    for (const Option& option : optionTable()) {
        if (!option.heading.empty()) text += fmt::format("\n{}:\n", option.heading);
        text += fmt::format("  {:<{}}  {}\n", usageOf(option), width, option.help);
    }
    return text + "\nLanguages:" + languageList() +
           "\n\nExit status: 0 done; 1 the source has errors; 2 wrong usage, or trouble with a file or a\n"
           "tool; 3 a run-time error in the program that was run; 70 a bug in floorc.\n";
}

} // namespace floorc::driver
