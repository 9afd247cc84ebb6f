#include "generator/features.h"

namespace floorc::generator {
namespace {

struct Row {
    Feature feature;
    std::string_view name;
    std::string_view meaning;
};

constexpr Row rows[] = {
#define FEATURE(enumerator, name, meaning) {Feature::enumerator, name, meaning},
#include "generator/features.def"
#undef FEATURE
};

} // namespace

std::string_view nameOf(Feature feature) {
    return rows[static_cast<std::size_t>(feature)].name;
}

std::string_view meaningOf(Feature feature) {
    return rows[static_cast<std::size_t>(feature)].meaning;
}

std::optional<Feature> featureNamed(std::string_view name) {
    for (const Row& row : rows)
        if (row.name == name) return row.feature;
    return std::nullopt;
}

Features Features::all() {
    Features features;
    for (const Row& row : rows) features.add(row.feature);
    return features;
}

Features Features::without(const Features& others) const {
    Features rest = *this;
    rest.bits_ &= ~others.bits_;
    return rest;
}

std::vector<Feature> Features::list() const {
    std::vector<Feature> features;
    for (const Row& row : rows)
        if (has(row.feature)) features.push_back(row.feature);
    return features;
}

} // namespace floorc::generator
