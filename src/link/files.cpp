#include "link/files.h"

#include "base/internal_error.h"

namespace floorc::link {
namespace {

using namespace std::string_view_literals;

struct File {
    std::string_view name;
    std::string_view text;
};

constexpr File assemblyFiles[] = {
#include "assembly_files.inc"
};

#include "editions.inc"

} // namespace

std::vector<std::string_view> assemblyIn(std::string_view folder) {
    std::vector<std::string_view> texts;
    for (const auto& [path, text] : assemblyFiles)
        if (path.starts_with(folder)) texts.push_back(text);
    return texts;
}

const Edition& editionNamed(std::string_view name) {
    for (const Edition& edition : editions)
        if (edition.name == name) return edition;
    internalError("the runtime has no such edition");
}

} // namespace floorc::link
