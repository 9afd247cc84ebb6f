#include "runtime/files.h"

namespace floorc::runtime {
namespace {

struct File {
    std::string_view path;
    std::string_view text;
};

constexpr File files[] = {
#include "runtime_files.inc"
};

} // namespace

std::vector<std::string_view> filesIn(std::string_view folder, std::string_view extension) {
    std::vector<std::string_view> texts;
    for (const auto& [path, text] : files)
        if (path.starts_with(folder) && path.ends_with(extension) &&
            path.find('/', folder.size()) == std::string_view::npos)
            texts.push_back(text);
    return texts;
}

} // namespace floorc::runtime
